/** What the host says of a Python function. assets/python/smilecheck_host/signature.py writes it. */

/** A Python value: how to show it, and an expression that the host can evaluate. */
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
  readonly name: string;
  readonly maker: string;
  readonly arguments: readonly Argument[];
  /** The class to build first, if it is a method. */
  readonly owner: RecordShape | null;
  readonly takesAnyKeyword: boolean;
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

/** JSON's strings are Python's too. */
export const quoted = (word: string): Expression => literal(JSON.stringify(word));

/** The variable that holds an input in the host. `lambda` is a keyword there. */
export const variableOf = (input: string): string => (input === 'lambda' ? 'lambda_' : input);
