/** What can be passed for a C++ type. */
import { entriesFrom } from '../hosts/usage.js';
import { constantValue, type Constants } from './arithmetic.js';
import { qualifiedName, type CppClass, type CppEnum, type Declarations } from './declarations.js';

export type CppType =
  | { readonly kind: 'double' | 'int' | 'bool' | 'char' | 'string' | 'generator' }
  | { readonly kind: 'enum'; readonly name: string; readonly members: Constants }
  | { readonly kind: 'vector'; readonly of: CppType }
  | { readonly kind: 'struct'; readonly struct: CppClass }
  /** Nothing that we have can be passed for it. */
  | { readonly kind: 'object'; readonly struct?: CppClass };

const OBJECT: CppType = { kind: 'object' };

/** How many aliases in a row are followed. */
const MAX_ALIASES = 8;

export const ENGINES = [
  'mt19937',
  'mt19937_64',
  'default_random_engine',
  'minstd_rand',
  'minstd_rand0',
  'ranlux24',
  'ranlux48',
  'knuth_b',
];

const PLAIN: readonly (readonly [RegExp, CppType])[] = [
  [/^(long )?double$|^float$|^auto$/, { kind: 'double' }],
  [/^bool$/, { kind: 'bool' }],
  [/^char$/, { kind: 'char' }],
  [/^char\*$|^string(_view)?$/, { kind: 'string' }],
  [/^((un)?signed|short|long|int| )+$|^(s?size|ptrdiff|u?int\w*\d)_t$/, { kind: 'int' }],
  [new RegExp(`^(${ENGINES.join('|')})$`), { kind: 'generator' }],
];

/** With no const, reference or namespace. */
export const bareType = (type: string): string =>
  type
    .replace(/\b(const|volatile|struct|class|enum|typename)\b|&|\w*::/g, '')
    .replace(/\s*\*\s*/g, '*')
    .trim();

function membersIn(list: string): Constants {
  const members: Record<string, number> = {};
  let next = 0;
  for (const entry of entriesFrom(list).filter(Boolean)) {
    const [name, given] = entry.split(/\s*=(.*)/s);
    const value = given === undefined ? next : constantValue(given, members);
    if (!Number.isNaN(value)) members[name] = value;
    next = value + 1;
  }
  return members;
}

export class Types {
  /** `output` is all that the preprocessor wrote, in which a library's typedefs are looked up. */
  constructor(
    private readonly declared: Declarations,
    private readonly output: string,
    private readonly scope: readonly string[] = [],
  ) {}

  /** As they are seen from inside a namespace or a class. */
  within(scope: readonly string[]): Types {
    return new Types(this.declared, this.output, scope);
  }

  /** A template's `generics` are taken to be doubles. */
  of(written: string, generics: readonly string[] = [], depth = MAX_ALIASES): CppType {
    const type = bareType(written);
    if (depth === 0) return OBJECT;
    if (generics.includes(type)) return { kind: 'double' };
    const [, holder, held] = /^(\w+)<(.*)>$/.exec(type) ?? [];
    if (holder !== undefined) {
      const of = this.of(entriesFrom(held)[0], generics, depth - 1);
      if (holder === 'optional') return of;
      const isList = /^(vector|array|valarray|deque)$/.test(holder) && of.kind !== 'object';
      return isList ? { kind: 'vector', of } : OBJECT;
    }
    const [meant, rival] = this.meantBy(type, written);
    // Their fields or members may be in another order.
    if (rival) return OBJECT;
    if (meant && 'list' in meant) {
      return { kind: 'enum', name: qualifiedName(meant), members: membersIn(meant.list) };
    }
    if (meant) return { kind: this.isRecord(meant, depth) ? 'struct' : 'object', struct: meant };
    const alias = this.declared.aliases.get(type);
    if (alias !== undefined) return this.of(alias, [], depth - 1);
    const plain = PLAIN.find(([pattern]) => pattern.test(type));
    return plain?.[1] ?? this.fromLibrary(type, written, depth);
  }

  classNamed(name: string | undefined): CppClass | undefined {
    return this.declared.classes.find((it) => it.name === name);
  }

  /** The numbers that the file names: its constants, and its enums' members. */
  constants(): { readonly numbers: Constants; readonly members: Constants } {
    const numbers: Record<string, number> = {};
    for (const { name, type, initial } of this.declared.variables) {
      const value = initial === undefined ? NaN : constantValue(initial, numbers);
      if (Number.isFinite(value) && /double|int/.test(this.of(type).kind)) numbers[name] = value;
    }
    // Two enums may share a member's name.
    const members = this.declared.enums.flatMap(({ name: title, list }) =>
      Object.entries(membersIn(list)).flatMap(([name, value]) => [
        [name, value] as const,
        [`${title}::${name}`, value] as const,
      ]),
    );
    return { numbers, members: Object.fromEntries(members) };
  }

  /** The one that is found first from the scope outwards, or else all that a `using` might bring in. */
  private meantBy(name: string, written: string): (CppClass | CppEnum)[] {
    const path = written.match(/\w+(::\w+)*/g)?.find((it) => `::${it}`.endsWith(`::${name}`));
    const { classes, enums } = this.declared;
    const all = [...classes, ...enums].filter((it) => it.name === name);
    for (let depth = this.scope.length; depth >= 0; depth--) {
      const whole = [...this.scope.slice(0, depth), path].join('::');
      const found = all.find((it) => qualifiedName(it) === whole);
      if (found) return [found];
    }
    const fitting = all.filter((it) => `::${qualifiedName(it)}`.endsWith(`::${path}`));
    return fitting.length > 0 ? fitting : all;
  }

  /** It can be made empty, and then filled field by field. */
  private isRecord({ name, scope, fields, isOpaque }: CppClass, depth: number): boolean {
    const builders = this.declared.functions.filter((it) => it.name === name && it.returns === '');
    const canBeEmpty =
      builders.length === 0 ||
      builders.some(({ parameters }) => parameters.every(({ initial }) => initial !== undefined));
    const inside = this.within([...scope, name]);
    const canBeSet = fields.every(
      ({ type }) =>
        !/^const\b(?!.*\*)|&/.test(type) && inside.of(type, [], depth - 1).kind !== 'object',
    );
    return !isOpaque && fields.length > 0 && canBeEmpty && canBeSet;
  }

  /** Such as QuantLib's `Real` and `Option::Type`, or Eigen's `VectorXd`. */
  private fromLibrary(name: string, written: string, depth: number): CppType {
    if (!/^\w+$/.test(name)) return OBJECT;
    if (/^(Vector|Array)Xd$/.test(name)) return { kind: 'vector', of: { kind: 'double' } };
    const [, holder] = new RegExp(`(\\w+)::${name}\\b`).exec(written) ?? [];
    const start = holder
      ? this.output.search(new RegExp(`(class|struct) ${holder}\\b[^;{]*\\{`))
      : -1;
    const text = this.output.slice(Math.max(start, 0));
    const [, members] = new RegExp(`enum (?:class )?${name}\\b[^;{]*\\{([^}]*)`).exec(text) ?? [];
    if (members !== undefined) {
      const title = start < 0 ? name : `${holder}::${name}`;
      return { kind: 'enum', name: title, members: membersIn(members.replace(/^#.*/gm, '')) };
    }
    const typedef = new RegExp(`typedef ([\\w: ]+) ${name};|using ${name} = ([\\w: ]+);`);
    const [, old, modern] = typedef.exec(text) ?? [];
    const alias = old ?? modern;
    return alias === undefined ? OBJECT : this.of(alias, [], depth - 1);
  }
}
