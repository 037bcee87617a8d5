/** What a host says of one argument, in any language. */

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

export const literal = (text: string): Expression => ({ text, maker: text });
