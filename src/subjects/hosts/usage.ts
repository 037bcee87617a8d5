/** What a function's source shows of its arguments. It finds hints, which trying the code confirms. */
import type { Argument, RecordShape } from '../binder/argument.js';
import type { Signature } from '../binder/signature.js';

export interface Routine {
  readonly name: string;
  readonly parameters: readonly string[];
  /** With no comments. */
  readonly body: string;
}

/** Sources of regular expressions. `it` matches the argument's name. */
export interface Idioms {
  readonly name: string;
  readonly assignment: string;
  readonly firstIndex: number;
  /** Captures a literal index. */
  entry(it: string): string;
  /** Each captures a field's name. */
  fields(it: string): readonly string[];
  iterated(it: string): string;
  /** Captures the entries of an array that is written out. */
  readonly list: string;
}

export type RoutineFinder = (name: string) => Routine | undefined;

/** How many calls deep an argument is followed. */
const MAX_DEPTH = 3;

/** A local `q` or `r` that is larger is something else. */
const MAX_RATE = 0.2;

const MAX_WORD_LENGTH = 20;

const WORD = String.raw`["']([\w -]{1,${MAX_WORD_LENGTH}})["']`;
export const NUMBER = String.raw`[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`;

/** The name alone: no part of another, and no field. */
export const exactly = (name: string): string =>
  String.raw`(?<![\w.$]|->)${name.replace(/\W/g, '\\$&')}(?!\w)`;

export const capturesOf = (text: string, pattern: string): string[][] =>
  Array.from(text.matchAll(new RegExp(pattern, 'gm')), (match) => match.slice(1));

/** The entries of the list that starts at `start`, up to the bracket that closes it. */
export function entriesFrom(text: string, start = 0): string[] {
  const entries = [''];
  let depth = 0;
  for (let i = start; i < text.length; i++) {
    if ('([{'.includes(text[i])) depth++;
    if (')]}'.includes(text[i]) && --depth < 0) break;
    if (text[i] === ',' && depth === 0) entries.push('');
    else entries[entries.length - 1] += text[i];
  }
  return entries.map((entry) => entry.trim());
}

/** A body, and the pattern for what the argument is called there. */
type View = readonly [body: string, it: string];

export class Usage {
  /** The function, and all that it calls. */
  private readonly reached: Routine[];

  constructor(
    private readonly routine: Routine,
    find: RoutineFinder,
    private readonly idioms: Idioms,
  ) {
    const reached = new Map([[routine.name, routine]]);
    for (const { body } of reached.values()) {
      for (const name of new Set(body.match(new RegExp(idioms.name, 'g')))) {
        const other = reached.has(name) ? undefined : find(name);
        if (other) reached.set(name, other);
      }
    }
    this.reached = [...reached.values()];
  }

  /** Whether the function, or one that it calls, has the name. */
  mentions(name: string): boolean {
    const pattern = new RegExp(exactly(name));
    return this.reached.some(
      ({ body, parameters }) => !parameters.includes(name) && pattern.test(body),
    );
  }

  matches(pattern: RegExp): boolean {
    return this.reached.some(({ body }) => pattern.test(body));
  }

  shows(parameter: string, pattern: (it: string) => string): boolean {
    return this.found(parameter, pattern).length > 0;
  }

  hintsFor(parameter: string): Pick<Argument, 'isIterated' | 'comparedWith' | 'record'> {
    const comparisons = [
      (it: string) => String.raw`${it}(?:\[0\]|\(1\))?\)*\s*(?:[=!~]=|%in%\s*c\()\s*${WORD}`,
      (it: string) => String.raw`${WORD}\s*[=!~]=\s*${it}`,
      (it: string) => String.raw`(?:cmpi?|identical)\s*\(\s*(?:\w+\()?${it}\)?\s*,\s*${WORD}`,
      (it: string) => String.raw`switch\s*\(?(?:\w+\()?${it}\)*[\s{,;]*case\s*\{?${WORD}`,
    ];
    return {
      isIterated: this.shows(parameter, this.idioms.iterated),
      comparedWith: comparisons.flatMap((pattern) => this.found(parameter, pattern).flat()),
      record: this.recordFor(parameter),
    };
  }

  /** `numbers` are the file's own, of which it may read some in place of arguments. */
  summary(
    numbers: Readonly<Record<string, number>>,
  ): Pick<Signature, 'words' | 'returned' | 'unpacked' | 'globals'> {
    const { name, list } = this.idioms;
    const text = this.reached.map(({ body }) => body).join('\n');
    const isName = new RegExp(`^${name}$`);
    const read = Object.entries(numbers).filter(([each]) => this.mentions(each));
    const unpacked = this.reached.flatMap(({ body }) => {
      const holders = new Set(capturesOf(body, this.idioms.entry(`(${name})`)).map(([it]) => it));
      return [...holders].map((holder) => this.unpackedIn([body, exactly(holder)]));
    });
    return {
      words: [...new Set(capturesOf(text, WORD).flat())],
      returned: capturesOf(this.routine.body, list)
        .map(([entries]) => entries.trim().split(/[\s,;]+/))
        .filter((names) => names.length > 1 && names.every((each) => isName.test(each))),
      unpacked: unpacked.filter((names) => names.length > 0),
      globals: Object.fromEntries([...read, ...this.smallConstants()]),
    };
  }

  /** Locals that are set once, to a number that could be a rate. */
  private smallConstants(): [string, number][] {
    const { name, assignment } = this.idioms;
    const { body, parameters } = this.routine;
    const isSetOnce = (each: string): boolean =>
      capturesOf(body, String.raw`${exactly(each)}\s*[-+*/]?${assignment}`).length === 1;
    return capturesOf(body, String.raw`(${name})\s*${assignment}\s*(${NUMBER})[ \t]*(?:[;,]|$)`)
      .map(([each, value]): [string, number] => [each, Number(value)])
      .filter(([each, value]) => Math.abs(value) < MAX_RATE && !parameters.includes(each))
      .filter(([each]) => isSetOnce(each));
  }

  /** The names that its entries are given, in order. Empty unless all up to the last have one. */
  private unpackedIn([body, it]: View): string[] {
    const { name, assignment, entry, firstIndex } = this.idioms;
    const taking = String.raw`(${name})\s*${assignment}\s*(?:as\.\w+\(|unname\()?${entry(it)}\)?[ \t]*(?:[;,]|$)`;
    const names: string[] = [];
    for (const [each, index] of capturesOf(body, taking))
      names[Number(index) - firstIndex] ??= each;
    return names.length > 1 && new Set(names.filter(Boolean)).size === names.length ? names : [];
  }

  private recordFor(parameter: string): RecordShape | undefined {
    const views = this.viewsOf(this.routine, parameter);
    const keysBy = (suffix: string): string[] =>
      views.flatMap(([body, it]) =>
        this.idioms.fields(it).flatMap((field) => capturesOf(body, field + suffix).flat()),
      );
    const written = keysBy(String.raw`\s*${this.idioms.assignment}`);
    const guarded = this.found(parameter, (it) => String.raw`isfield\(\s*${it}\s*,\s*${WORD}`);
    const fields = [...new Set(keysBy(''))].map((name) => ({
      name,
      isRequired: !written.includes(name) && !guarded.flat().includes(name),
    }));
    if (fields.length > 0) return { shape: 'dict', fields };
    const names = views.map((view) => this.unpackedIn(view)).find(({ length }) => length > 0);
    return names && { shape: 'tuple', fields: names.map((name) => ({ name, isRequired: true })) };
  }

  private found(parameter: string, pattern: (it: string) => string): string[][] {
    return this.viewsOf(this.routine, parameter).flatMap(([body, it]) =>
      capturesOf(body, pattern(it)),
    );
  }

  private viewsOf({ body }: Routine, parameter: string, depth = MAX_DEPTH): View[] {
    const own: View = [body, exactly(parameter)];
    if (depth === 0) return [own];
    const handedOn = this.reached.flatMap((callee) => {
      const calls = [...body.matchAll(new RegExp(String.raw`${exactly(callee.name)}\s*\(`, 'g'))];
      const names = calls.flatMap((call) =>
        entriesFrom(body, call.index + call[0].length).flatMap((entry, position) => {
          const [value, keyword] = entry.split(/\s*=\s*/).reverse();
          return value === parameter ? (keyword ?? callee.parameters[position] ?? []) : [];
        }),
      );
      return [...new Set(names)].flatMap((name) => this.viewsOf(callee, name, depth - 1));
    });
    return [own, ...handedOn];
  }
}

/** What a default's text stands for, where that is plain. */
export function defaultOf(text: string): NonNullable<Argument['default']> {
  const [, word] = /^["'](.*)["']$/.exec(text) ?? [];
  const [, number] = new RegExp(`^(${NUMBER})[fFlLuU]*$`).exec(text) ?? [];
  const truth = /^(true|false)$/i.test(text) ? /true/i.test(text) : undefined;
  const value = word ?? truth ?? (number === undefined ? undefined : Number(number));
  return { text, maker: text, value };
}
