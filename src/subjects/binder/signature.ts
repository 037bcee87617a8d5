/** What a host says of a function, in any language. */
import type { Argument, RecordShape } from './argument.js';
import type { Syntax } from './syntax.js';

export interface Signature {
  readonly syntax: Syntax;
  readonly name: string;
  readonly maker: string;
  readonly arguments: readonly Argument[];
  /** The class to build first, if it is a method. */
  readonly owner: RecordShape | null;
  readonly takesAnyKeyword: boolean;
  /** Why its host cannot call it, so that it needs a wrapper. */
  readonly obstacle?: string;
  /** For the user, if it is the one that is taken. */
  readonly notes?: readonly string[];
  /** The file's others are there to serve it. */
  readonly isMain?: boolean;
  /** Tells it from others of the same name, as in "on line 12". */
  readonly where?: string;
  /** The short strings in its source. */
  readonly words: readonly string[];
  /** The names in each tuple that it returns, and in each that it unpacks. */
  readonly returned: readonly (readonly string[])[];
  readonly unpacked: readonly (readonly string[])[];
  /** The numbers that it reads from its body, its module, its closure or its object. */
  readonly globals: Readonly<Record<string, number>>;
}

export interface Description {
  readonly functions: readonly Signature[];
  /** The module's global names. */
  readonly names: readonly string[];
  readonly notes: readonly string[];
  readonly versions: Readonly<Record<string, string>>;
}
