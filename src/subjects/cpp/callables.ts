/** Chooses the functions of a C++ file that might be meant, and describes them to the binder. */
import type { Argument, RecordShape } from '../binder/argument.js';
import type { Signature } from '../binder/signature.js';
import { noSuchFunction } from '../hosts/language.js';
import { defaultOf, exactly, Usage, type Idioms, type Routine } from '../hosts/usage.js';
import type { Constants } from './arithmetic.js';
import {
  qualifiedName,
  type CppClass,
  type CppFunction,
  type Declarations,
  type Variable,
} from './declarations.js';
import { bareType, type CppType, type Types } from './types.js';

export interface Parameter extends Variable {
  readonly takes: CppType;
  /** A reference or a pointer through which the function gives a result. */
  readonly isOutput: boolean;
}

export interface Callable extends CppFunction {
  readonly parameters: readonly Parameter[];
  /** Set for a method that needs an object. */
  readonly owner?: CppClass;
  /** Set for one that does not. */
  readonly isClassFunction: boolean;
  readonly obstacle?: string;
}

/** Plain data, which is kept with the build. */
export interface CppDescription {
  readonly functions: readonly Omit<Signature, 'syntax'>[];
  /** The numbers that an `--arg` may name. */
  readonly constants: Constants;
  readonly hasMain: boolean;
}

/** With fewer, a function cannot take a strike, an expiry and the rest. */
const MIN_INPUTS = 3;

const IDIOMS: Idioms = {
  name: String.raw`[A-Za-z_]\w*`,
  assignment: '=(?!=)',
  firstIndex: 0,
  entry: (it) => String.raw`${it}(?:\[|\.at\()(\d+)[\])]`,
  // Its type says what an argument holds.
  fields: () => [],
  iterated: () => '(?!)',
  list: String.raw`return[\w:<>, ]*[{(]([^(){}]*)[})];`,
};

const routineOf = ({ name, parameters, body = '' }: CppFunction): Routine => ({
  ...{ name, body, parameters: parameters.map((it) => it.name) },
});

/** A functor goes by its class's name, which needs no quotes in a shell. */
const titleOf = (it: CppFunction): string => qualifiedName(it).replace(/::operator\(\)$/, '');

/** Its first use sets it, and does not read it. */
function isSetFirst({ name, type }: Variable, body = ''): boolean {
  if (!/[&*]$/.test(type) || /\bconst\b/.test(type) || name === '') return false;
  const uses = body.split(new RegExp(String.raw`(?<![\w.]|->)${name}\b`)).slice(1);
  // A pointer may be tested before it is written through.
  const first = uses.findIndex((after) => !type.endsWith('*') || !/^(\)|!=)/.test(after));
  const setting = /^((\[[^\]]*\]|\.\w+)?=(?!=)|\.(resize|clear|assign|reserve|\w+_back)\()/;
  const isReadToo = first < uses.length - 1 && !uses[first]?.includes(';');
  return setting.test(uses[first] ?? '') && !isReadToo;
}

function parameterOf(variable: Variable, { body, generics }: CppFunction, types: Types): Parameter {
  const pointed = types.of(variable.type.replace(/\*$/, ''), generics);
  const isOutput =
    isSetFirst(variable, body) &&
    (variable.type.endsWith('*')
      ? pointed.kind === 'double' && !body?.includes(`${variable.name}[`)
      : pointed.kind !== 'object');
  return { ...variable, isOutput, takes: isOutput ? pointed : types.of(variable.type, generics) };
}

/** Beside outputs, a whole number or a truth is no result. */
export const returnsStatus = ({ returns, parameters }: Callable): boolean =>
  /^(bool|int)$/.test(returns) && parameters.some(({ isOutput }) => isOutput);

function obstacleOf({ name, parameters, returns, owner }: Callable): string | undefined {
  if (owner) return `${name} is a method of ${owner.name}`;
  const objects = parameters.filter((it) => it.takes.kind === 'object' && it.initial === undefined);
  if (objects.length > 0) {
    return `no input can stand for ${objects.map((it) => `${it.type} ${it.name}`.trim()).join(', ')}`;
  }
  const isMute = returns === 'void' && !parameters.some(({ isOutput }) => isOutput);
  return isMute ? `${name} returns nothing` : undefined;
}

/** `name` may leave out namespaces, or be a class's. With none, all of the file's own are given. */
export function callablesIn(declared: Declarations, types: Types, name?: string): Callable[] {
  const all = declared.functions.filter((it) => it.returns !== '' && it.name !== 'main');
  const defined = all.filter(({ body }) => body !== undefined);
  const own = defined.some(({ isOwn }) => isOwn) ? defined.filter(({ isOwn }) => isOwn) : defined;
  const isNamed = (path: string): boolean =>
    `::${path}`.endsWith(`::${name?.replace(/^::/, '').replaceAll('.', '::')}`);
  const [meant] = [
    name ? all.filter((it) => qualifiedName(it) === name) : own,
    name ? all.filter((it) => isNamed(qualifiedName(it))) : [],
    all.filter(({ scope }) => types.classNamed(scope.at(-1)) && name && isNamed(scope.join('::'))),
  ].filter(({ length }) => length > 0);
  if (!meant) throw noSuchFunction(name, own.map(titleOf));
  const callables = meant.map((it) => {
    const parameters = it.parameters.map((each) => parameterOf(each, it, types.within(it.scope)));
    const holder = types.classNamed(it.scope.at(-1));
    const isClassFunction =
      it.isStatic && holder?.isBase === true && !types.classNamed(it.scope.at(-2));
    const callable = {
      ...it,
      parameters,
      isClassFunction,
      owner: isClassFunction ? undefined : holder,
    };
    return { ...callable, obstacle: obstacleOf(callable) };
  });
  const mayPrice = ({ parameters, owner }: Callable): boolean =>
    owner !== undefined ||
    parameters.length >= MIN_INPUTS ||
    parameters.some(({ takes }) => 'struct' in takes);
  const likely = callables.some(mayPrice) ? callables.filter(mayPrice) : callables;
  // Of overloads, the first that suits is taken.
  const rank = ({ obstacle, parameters }: Callable): number =>
    2 * Number(obstacle !== undefined) +
    Number(parameters.some(({ type }) => /\bfloat\b/.test(type)));
  return likely.toSorted((a, b) => rank(a) - rank(b));
}

/** What src/subjects/cpp/wire.ts needs to pass a value. */
function annotationOf(type: CppType): string {
  if (type.kind === 'enum') return `enum ${Object.values(type.members).join(' ')}`;
  return type.kind === 'vector' ? `vector ${annotationOf(type.of)}` : type.kind;
}

class Describer {
  constructor(
    private readonly declared: Declarations,
    private readonly types: Types,
    private readonly usage: Usage,
    private readonly isForWrapper: boolean,
  ) {}

  /** By the constructor that takes the most. */
  builtBy(struct: CppClass, isNested = false): RecordShape {
    const { name } = struct;
    const [builder] = this.declared.functions
      .filter((it) => it.name === name && it.returns === '')
      .filter(({ parameters }) => !parameters.some(({ type }) => bareType(type) === name))
      .toSorted((a, b) => b.parameters.length - a.parameters.length);
    const fields = (builder?.parameters ?? []).map((it, i) =>
      this.argument(it, i, this.typeIn(struct, it), isNested),
    );
    return { shape: 'class', name: qualifiedName(struct), fields };
  }

  argument({ name, initial }: Variable, index: number, type: CppType, isNested = false): Argument {
    const { comparedWith = [], record } = name ? this.usage.hintsFor(name) : {};
    const members = type.kind === 'enum' ? Object.entries(type.members) : [];
    // The host cannot build an object, so one with a default keeps it whole.
    const isKept = type.kind === 'object' && initial !== undefined && !this.isForWrapper;
    return {
      name: name || `argument${index + 1}`,
      isRequired: initial === undefined,
      annotation: annotationOf(type),
      isIterated: type.kind === 'vector',
      isObject: type.kind === 'object',
      comparedWith: [...comparedWith, ...members.map(([member]) => member)],
      members: members.map(([member, value]) => ({
        text: `${'name' in type ? type.name : ''}::${member}`,
        maker: `(${value})`,
      })),
      ...(!isKept && { record: type.kind === 'vector' ? record : this.recordOf(type, isNested) }),
      ...(initial !== undefined && { default: defaultOf(initial) }),
    };
  }

  private typeIn({ scope, name }: CppClass, { type }: Variable): CppType {
    return this.types.within([...scope, name]).of(type);
  }

  private recordOf(type: CppType, isNested: boolean): RecordShape | undefined {
    if (type.kind === 'object')
      return type.struct && !isNested ? this.builtBy(type.struct, true) : undefined;
    if (type.kind !== 'struct') return undefined;
    const described = type.struct.fields.map((it, i) =>
      this.argument(it, i, this.typeIn(type.struct, it), true),
    );
    return { shape: 'dict', name: qualifiedName(type.struct), fields: described };
  }
}

/** The globals that it reads, and that only functions which it never calls set. */
function setElsewhere(usage: Usage, { variables, functions }: Declarations): string[] {
  return variables.flatMap(({ name }) => {
    const it = String.raw`(?<!\w )${exactly(name)}`;
    const setting = new RegExp(
      String.raw`${it}(\[[^\]]*\]|\.\w+)*([-+*/]?=(?!=)|\.(resize|assign|\w+_back)\()|cin[^;]*>>${it}`,
    );
    const isSet = usage.mentions(name) && functions.some(({ body = '' }) => setting.test(body));
    return isSet && !usage.matches(setting) ? name : [];
  });
}

function notesOn(callable: Callable, usage: Usage, declared: Declarations): string[] {
  const unset = setElsewhere(usage, declared).join(', ');
  const notes = unset
    ? [`it reads ${unset}, set by code that is not run; a wrapper can run that first`]
    : [];
  if (returnsStatus(callable)) notes.push(`the ${callable.returns} that it returns is ignored`);
  return notes;
}

export function describeCpp(
  callables: readonly Callable[],
  declared: Declarations,
  types: Types,
): CppDescription {
  const { numbers, members } = types.constants();
  const defined = declared.functions.filter(({ body }) => body !== undefined);
  const routines = new Map(defined.map((it) => [it.name, routineOf(it)]));
  const functions = callables.map((callable, index) => {
    const { parameters, owner, obstacle, line } = callable;
    const usage = new Usage(routineOf(callable), (name) => routines.get(name), IDIOMS);
    const describer = new Describer(declared, types, usage, obstacle !== undefined);
    const summary = usage.summary(numbers);
    const outputs = parameters.filter(({ isOutput }) => isOutput).map(({ name }) => name);
    return {
      ...{
        name: titleOf(callable),
        maker: String(index),
        where: `on line ${line}`,
        obstacle,
        notes: notesOn(callable, usage, declared),
      },
      ...{ ...summary, returned: [outputs, ...summary.returned], takesAnyKeyword: false },
      owner: owner ? describer.builtBy(owner) : null,
      // A wrapper must pass its outputs too.
      arguments: parameters.flatMap((it, i) =>
        it.isOutput && obstacle === undefined ? [] : describer.argument(it, i, it.takes),
      ),
    };
  });
  const hasMain = declared.functions.some((it) => qualifiedName(it) === 'main');
  return { functions, constants: { ...numbers, ...members }, hasMain };
}
