/** How Octave writes a call. What the user is to paste is MATLAB too. */
import { STRING_OR_NAME } from '../binder/given-args.js';
import { literal } from '../binder/argument.js';
import { filledOnly, withoutTrailingGaps, wrapperLine, type Syntax } from '../binder/syntax.js';
import { placeInWords } from '../hosts/arrays.js';
import { byColumn, slotFor } from '../hosts/thin-host.js';
import { vectorMakers } from '../hosts/vector-syntax.js';
import { Unusable } from '../probe/unusable.js';
import { isRecord } from '../read-value.js';

/** In single quotes, where a backslash is no escape. */
export function stringInOctave(text: string): string {
  const quoted = `'${text.replaceAll("'", "''")}'`;
  const unbroken = quoted.replace(/[\r\n]/g, (it) => `', char(${it.charCodeAt(0)}), '`);
  return unbroken === quoted ? quoted : `[${unbroken}]`;
}

export function valueInOctave(value: unknown): string {
  if (typeof value === 'number') return `(${String(value).replace('Infinity', 'Inf')})`;
  if (typeof value === 'string') return stringInOctave(value);
  if (Array.isArray(value)) {
    if (isRecord(value[0])) return valueInOctave(byColumn(value));
    return `[${value.map(valueInOctave).join(',')}]`;
  }
  if (!isRecord(value)) return '[]';
  const fields = Object.entries(value).flat().map(valueInOctave);
  return `struct(${fields.join(',')})`;
}

/** A quote after a value transposes it, and starts no string. */
const NAME_OUTSIDE_STRINGS = new RegExp(
  STRING_OR_NAME.source.replace("|'", "|(?<![\\w)\\]}.'])'"),
  'g',
);

export const octaveSyntax: Syntax = {
  language: 'Octave',
  make: {
    ...vectorMakers,
    perQuote: (value) => `repmat(${value},size(${slotFor('strikes')}))`,
    byOption: (call, put) => `merge(strcmp(${slotFor('option')},'call'),${call},${put})`,
    expression: (text, inputFor) =>
      `(${text
        .replace(NAME_OUTSIDE_STRINGS, (name) => inputFor(name) ?? name)
        .replace(/\n/g, ' ')
        .replace(/\.?\*\*/g, '.^')})`,
  },
  say: {
    list: (items) => (items.length === 1 ? items[0] : `[${items.join(', ')}]`),
    rows: (columns) => `transpose([${columns.join('; ')}])`,
    volAtForward: 'interp1(strikes,vols,forward)',
    many: (call, count) =>
      `cell2mat(arrayfun(@(~) reshape(${call}, [], 1), 1:${count}, 'UniformOutput', false))`,
    place: placeInWords,
    input: (id) => id,
    wrapper: ({ inputs, call, rules }) =>
      wrapperLine(
        [...rules, ...(inputs.includes('option') ? ["option is 'call' or 'put'"] : [])],
        `function value = wrapper(${inputs.join(', ')}), value = ${call}; end`,
      ),
  },
  string: (word) => literal(stringInOctave(word)),
  truth: (value) => literal(String(value)),
  nothing: literal('[]'),
  broadcasts: true,
  transposed: ({ text, maker }) => ({ text: `${text}'`, maker: `transpose(${maker})` }),
  record({ shape }, fields, purpose) {
    const entries = filledOnly(fields).map(({ field: { name }, value }) => {
      if (shape !== 'tuple') return `'${name}', ${value}`;
      return purpose === 'text' ? `${name}=${value}` : value;
    });
    return shape === 'tuple' ? `[${entries.join(', ')}]` : `struct(${entries.join(', ')})`;
  },
  call({ name, maker }, fields, purpose) {
    const list = withoutTrailingGaps(fields).map(({ field, value = field.default?.text }) => {
      // It would be counted by nargin, and so get no default.
      if (value === undefined && purpose !== 'source') {
        throw new Unusable(
          `${field.name} needs a value, as a later argument is passed; give it with --arg ${field.name}=VALUE`,
        );
      }
      // Octave passes `K=strike` by its position, and so lets the name be shown.
      return purpose === 'text' ? `${field.name}=${value}` : (value ?? '...');
    });
    return purpose === 'maker' ? `${maker},{${list.join(',')}}` : `${name}(${list.join(', ')})`;
  },
  misuse: /cannot be indexed|out of bound|invalid use of/,
};
