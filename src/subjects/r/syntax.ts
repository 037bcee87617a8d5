/** How R writes a call. */
import { literal } from '../binder/argument.js';
import { filledOnly, OPTION_IN_WORDS, wrapperLine } from '../binder/syntax.js';
import type { Filled, Syntax } from '../binder/syntax.js';
import { placeInWords } from '../hosts/arrays.js';
import { byColumn, slotFor } from '../hosts/thin-host.js';
import { forAllQuotes, vectorMakers } from '../hosts/vector-syntax.js';
import { isRecord } from '../read-value.js';

const STRING_OR_NAME = /"[^"]*"|'[^']*'|(?<![\w.$])[A-Za-z][\w.]*(?![\w.]|\s*=[^=]|\()/g;

const symbolOf = (name: string): string =>
  /^(\p{L}|\.(?!\d))[\p{L}\w.]*$/u.test(name) ? name : `\`${name.replace(/[`\\]/g, '\\$&')}\``;

/** R reads decimals to within an ulp or so, but a whole number and a power of two exactly. */
function numberInR(value: number): string {
  if (!Number.isFinite(value)) return String(value).replace('Infinity', 'Inf');
  if (Number.isSafeInteger(value)) return String(value);
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, Math.abs(value));
  const bits = view.getBigUint64(0).toString(16).padStart(16, '0');
  const exponent = parseInt(bits.slice(0, 3), 16);
  if (exponent === 0) return String(value);
  return `${value < 0 ? '-' : ''}0x1.${bits.slice(3)}p${exponent - 1023}`;
}

const recordInR = (maker: string, record: object): string =>
  `base::${maker}(${Object.entries(record)
    .map(([name, part]) => `${symbolOf(name)} = ${valueInR(part)}`)
    .join(', ')})`;

export function valueInR(value: unknown): string {
  if (typeof value === 'number') return value < 0 ? `(${numberInR(value)})` : numberInR(value);
  if (typeof value === 'string') return JSON.stringify(value);
  if (isRecord(value)) return recordInR('list', value);
  if (!Array.isArray(value)) return 'NULL';
  if (isRecord(value[0])) return recordInR('data.frame', byColumn(value));
  return `base::c(${value.map(valueInR).join(', ')})`;
}

const byName = (fields: readonly Filled[]): string =>
  filledOnly(fields)
    .map(({ field, value }) => `${symbolOf(field.name)} = ${value}`)
    .join(', ');

export const rSyntax: Syntax = {
  language: 'R',
  make: {
    ...vectorMakers,
    perQuote: (value) => `base::rep(${value}, base::length(${slotFor('strikes')}))`,
    byOption: (call, put) => `(if (${slotFor('option')} == "call") ${call} else ${put})`,
    expression: (text, inputFor) =>
      `(${text.replace(STRING_OR_NAME, (name) => inputFor(name) ?? name).replace(/\n/g, ' ')})`,
  },
  say: {
    list: (items) => (items.length === 1 ? items[0] : `c(${items.join(', ')})`),
    rows: (columns) => `cbind(${columns.join(', ')})`,
    volAtForward: 'approx(strikes,vols,forward)$y',
    many: (call, count) => `replicate(${count}, ${call})`,
    place: placeInWords,
    input: (id) => id,
    wrapper: ({ inputs, call, rules }) =>
      wrapperLine(
        [...rules, ...(inputs.includes('option') ? [OPTION_IN_WORDS] : [])],
        `wrapper <- function(${inputs.join(', ')}) ${call}`,
      ),
  },
  string: (word) => literal(JSON.stringify(word)),
  truth: (value) => literal(value ? 'TRUE' : 'FALSE'),
  nothing: literal('NULL'),
  broadcasts: true,
  record({ shape, maker = 'list', rows }, fields, purpose) {
    const from = purpose === 'maker' ? 'base::' : '';
    if (rows) return forAllQuotes(`${from}data.frame(${byName(fields)})`);
    if (shape !== 'tuple') return `${from}${maker}(${byName(fields)})`;
    // Names on its entries would turn up on the result.
    const values = filledOnly(fields).map(({ value }) => value);
    return `${from}c(${purpose === 'maker' ? values.join(', ') : byName(fields)})`;
  },
  call: ({ name }, fields) => `${symbolOf(name)}(${byName(fields)})`,
  misuse: /operator is invalid|out of bounds|non-numeric argument|number of dimensions/,
};
