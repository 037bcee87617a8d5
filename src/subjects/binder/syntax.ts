/** All that the binder needs of a language: how it writes values, calls and wrappers. */
import type { Declaration } from '../declaration.js';
import type { Argument, Expression, RecordShape } from './argument.js';

/** For the user to read, for the host to evaluate, or for the user to paste into a wrapper. */
export type Purpose = keyof Expression | 'source';

/** An argument or a field, and what is written for it. Undefined leaves it at its default. */
export interface Filled {
  readonly field: Argument;
  readonly value: string | undefined;
}

export interface Callee {
  readonly name: string;
  readonly maker: string;
  readonly owner: RecordShape | null;
}

/** Steps from a result down to one of its arrays: keys, indices, and objects that transpose. */
export type Route = readonly (string | number | object)[];

export interface WrapperParts {
  /** The inputs that it takes. */
  readonly inputs: readonly string[];
  readonly call: string;
  /** What its author must know. */
  readonly rules: readonly string[];
  readonly declaration: Declaration;
}

/** These write for the host. Their arguments are makers too. */
export interface Makers {
  input(id: string): string;
  /** An array of inputs, on which arithmetic is by entry. */
  column(id: string): string;
  /** A list of inputs, as the kind of array that the argument takes. */
  array(list: string, argument: Argument): string;
  single(value: string): string;
  perQuote(value: string): string;
  real(value: number): string;
  byOption(call: string, put: string): string;
  readonly generator: string;
  /** One of the two records of smilecheck's own form. */
  ownRecord(index: number): string;
  /** An `--arg`. `inputFor` gives the maker for a name that is an input's. */
  expression(text: string, inputFor: (name: string) => string | undefined): string;
}

/** These write for the user. */
export interface Phrases {
  list(items: readonly string[]): string;
  /** One row for each quote, from arrays. */
  rows(columns: readonly string[]): string;
  /** The quotes' vol at the forward. Absent where an `--arg` cannot say it. */
  readonly volAtForward?: string;
  /** Many results of a call that simulates one path. */
  many(call: string, count: number): string;
  place(route: Route): string;
  /** An input, inside a wrapper. */
  input(id: string, declaration: Declaration): string;
  /** Set where a wrapper is given no word for the option's type, and so must spell it. */
  byOption?(call: string, put: string): string;
  wrapper(parts: WrapperParts): string;
}

export interface Syntax {
  readonly language: string;
  readonly make: Makers;
  readonly say: Phrases;
  string(word: string, argument?: Argument): Expression;
  truth(value: boolean, argument?: Argument): Expression;
  readonly nothing: Expression;
  /** Arithmetic on arrays of different shapes raises no error. */
  readonly broadcasts?: boolean;
  /** Set if an array is a row unless it is transposed. */
  transposed?(array: Expression): Expression;
  record(shape: RecordShape, fields: readonly Filled[], purpose: Purpose): string;
  /** `owner` is the object of a method, as `record` wrote it. */
  call(callee: Callee, fields: readonly Filled[], purpose: Purpose, owner?: string): string;
  /** In the reason for an error, it suggests that an argument wants something other than a number. */
  readonly misuse?: RegExp;
}

export const filledOnly = (fields: readonly Filled[]): { field: Argument; value: string }[] =>
  fields.flatMap(({ field, value }) => (value === undefined ? [] : { field, value }));

/** For a call by position: up to the last argument that is given. */
export const withoutTrailingGaps = (fields: readonly Filled[]): readonly Filled[] =>
  fields.slice(0, fields.findLastIndex(({ value }) => value !== undefined) + 1);

export const wrapperLine = (rules: readonly string[], source: string): string =>
  `check a wrapper instead (${rules.join('; ')}): ${source}`;

export const OPTION_IN_WORDS = 'option is "call" or "put"';
