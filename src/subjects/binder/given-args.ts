/** Reads `--arg NAME=VALUE`. A value is an input's name, a constant or an expression. */
import { invalid } from '../../core/errors.js';
import type { Leaf } from './leaves.js';
import { literal, type Expression } from './argument.js';
import type { Syntax } from './syntax.js';
import { COLUMNS } from './vocabulary.js';

export interface Given extends Expression {
  /** The inputs that it mentions. */
  readonly inputs: readonly string[];
  readonly number?: number;
  /** From `call:X,put:Y`. */
  readonly spelling?: { readonly call: Expression; readonly put: Expression };
}

/** The `--arg` that says how to read what is returned. */
export const RETURN_ARG = 'return';

/** Quotes may share an expiry, a forward or a discount, but never these. */
const NEVER_SHARED = ['strike', 'vol', 'price'];

/** A calibrator's `vol` and `vols` are both one number in a field of each quote, and else all. */
function inputMaker(
  { make }: Syntax,
  name: string,
  inputs: readonly string[],
  isPerQuote = false,
): string {
  const field = Object.keys(COLUMNS).find((each) => [each, COLUMNS[each]].includes(name));
  if (field === undefined || !inputs.includes(COLUMNS[field])) return make.input(name);
  if (isPerQuote) return make.input(field);
  return name === field && !NEVER_SHARED.includes(name)
    ? make.input(name)
    : make.column(COLUMNS[field]);
}

/** A name before `=` is a keyword's, and one after a dot a field's. */
export const STRING_OR_NAME = /"[^"]*"|'[^']*'|(?<![\w.])[A-Za-z_]\w*\b(?!\s*=[^=])/g;

export function splitArgs(args: readonly string[]): Map<string, string> {
  const values = new Map<string, string>();
  for (const arg of args) {
    const [, name, value] = /^\s*([^=\s]+)\s*=\s*(\S.*?)\s*$/s.exec(arg) ?? [];
    if (name === undefined) {
      throw invalid('--arg', arg, 'must be NAME=VALUE, as in sigma=xi or n_paths=50000');
    }
    if (values.has(name)) throw invalid('--arg', arg, `${name} is already set`);
    values.set(name, value);
  }
  return values;
}

/** `inputs` are the names that a value may mention, and `globals` those of the user's module. */
export function readGiven(
  syntax: Syntax,
  text: string,
  argument: Leaf | undefined,
  inputs: readonly string[],
  globals: readonly string[],
): Given {
  const [, call, put] = /^call:(.+),\s*put:(.+)$/.exec(text) ?? [];
  if (call !== undefined) {
    const [ofCall, ofPut] = [call, put].map((part) =>
      readGiven(syntax, part, argument, [], globals),
    );
    return { ...literal(text), inputs: ['option'], spelling: { call: ofCall, put: ofPut } };
  }
  const number = /^[-+.\d][\d_.e+-]*$/i.test(text) ? Number(text.replaceAll('_', '')) : NaN;
  if (!Number.isNaN(number)) {
    // 1e5 paths are a count, and Python would make a float of them.
    const isCount = Number.isSafeInteger(number) && !text.includes('.');
    return { ...literal(isCount ? String(number) : text), inputs: [], number };
  }
  if (/^(none|null)$/i.test(text)) return { ...syntax.nothing, inputs: [] };
  if (/^(true|false)$/i.test(text)) {
    return { ...syntax.truth(/true/i.test(text), argument), inputs: [] };
  }
  const mentioned = (text.match(STRING_OR_NAME) ?? []).filter((name) => inputs.includes(name));
  const takesText = typeof argument?.default?.value === 'string';
  const isWord = mentioned.length === 0 && /^[A-Za-z][\w-]*$/.test(text);
  if (isWord && (takesText || !(globals.includes(text) || /^inf$/i.test(text)))) {
    return { ...syntax.string(text, argument), inputs: [] };
  }
  const maker = syntax.make.expression(text, (name) =>
    inputs.includes(name) ? inputMaker(syntax, name, inputs, argument?.isPerQuote) : undefined,
  );
  return { text, maker, inputs: mentioned };
}
