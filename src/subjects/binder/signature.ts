/** What a host says of a function, in any language. */
import type { Syntax } from './syntax.js';

/** A value: how to show it, and an expression that the host can evaluate. */
export interface Expression {
  readonly text: string;
  readonly maker: string;
}

export interface Argument {
  readonly name: string;
  readonly isRequired: boolean;
  readonly isPositional?: boolean;
  readonly annotation?: string;
  /** The source loops over it, indexes it or takes its length. */
  readonly isIterated?: boolean;
  /** The source makes an array of it, so it may be one. */
  readonly isVectorised?: boolean;
  /** The source takes it for a column, and not a row. */
  readonly isColumn?: boolean;
  /** Its class, or the methods called on it, show that it is no number. */
  readonly isObject?: boolean;
  /** The strings that the source compares it with. */
  readonly comparedWith?: readonly string[];
  /** Absent for a key of a dict, whose default is unknown. */
  readonly default?: Expression & { readonly value?: unknown };
  /** Members of the enums that it might take. */
  readonly members?: readonly Expression[];
  readonly record?: RecordShape | null;
}

/** An argument that holds several inputs. */
export interface RecordShape {
  readonly shape: 'class' | 'dict' | 'tuple';
  readonly name?: string;
  readonly maker?: string;
  readonly fields: readonly Argument[];
  /** Set if the argument holds one such record for each quote. */
  readonly rows?: 'list' | 'frame';
}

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

export const literal = (text: string): Expression => ({ text, maker: text });
