/** How Python writes a call. The names with an underscore are in the host's scope.py. */
import { STRING_OR_NAME } from '../binder/given-args.js';
import { literal, type RecordShape } from '../binder/argument.js';
import { filledOnly, OPTION_IN_WORDS, wrapperLine } from '../binder/syntax.js';
import type { Filled, Purpose, Syntax } from '../binder/syntax.js';
import { COLUMNS } from '../binder/vocabulary.js';

/** `lambda` is a keyword. */
export const variableOf = (input: string): string => (input === 'lambda' ? 'lambda_' : input);

const FOR_EACH_QUOTE = `for ${Object.keys(COLUMNS).join(', ')} in zip(${Object.values(COLUMNS).join(', ')})`;

function record(
  { shape, name = '', maker = '', rows }: RecordShape,
  fields: readonly Filled[],
  purpose: Purpose,
): string {
  const isMaker = purpose === 'maker';
  const list = filledOnly(fields)
    .map(({ field, value }) => {
      if (shape === 'dict') return `${JSON.stringify(field.name)}: ${value}`;
      return isMaker && (field.isPositional || shape === 'tuple')
        ? value
        : `${field.name}=${value}`;
    })
    .join(', ');
  const madeTuple = rows ? `(${list},)` : `_array([${list}])`;
  const one = {
    class: `${isMaker ? maker : name}(${list})`,
    dict: `{${list}}`,
    tuple: isMaker ? madeTuple : `(${list})`,
  }[shape];
  if (!rows) return one;
  const all = `[${one} ${isMaker ? FOR_EACH_QUOTE : 'for each quote'}]`;
  return rows === 'frame' ? `${isMaker ? '_frame' : 'DataFrame'}(${all})` : all;
}

export const pythonSyntax: Syntax = {
  language: 'Python',
  make: {
    input: variableOf,
    column: (id) => `_column(${id})`,
    array: (list, { annotation = '' }) =>
      /^[^|]*\blist\b/i.test(annotation) ? list : `_array(${list})`,
    single: (value) => `[${value}]`,
    perQuote: (value) => `[${value}] * len(quotes)`,
    real: (value) => `float(${value})`,
    byOption: (call, put) => `(${call} if option == "call" else ${put})`,
    generator: '_generator(seed)',
    ownRecord: (index) => `args[${index}]`,
    expression: (text, inputFor) =>
      `(${text.replace(STRING_OR_NAME, (name) => inputFor(name) ?? name)})`,
  },
  say: {
    list: (items) => `[${items.join(', ')}]`,
    rows: (columns) => `list(zip(${columns.join(', ')}))`,
    volAtForward: 'np.interp(forward,strikes,vols)',
    many: (call, count) => `[${call} for _ in range(${count})]`,
    place: (route) =>
      `result${route.map((step) => (typeof step === 'object' ? '.T' : `[${JSON.stringify(step)}]`)).join('')}`,
    input: variableOf,
    wrapper: ({ inputs, call, rules }) =>
      wrapperLine(
        [...rules, ...(inputs.includes('option') ? [OPTION_IN_WORDS] : [])],
        `def wrapper(${inputs.map(variableOf).join(', ')}): return ${call}`,
      ),
  },
  // JSON's strings are Python's too.
  string: (word) => literal(JSON.stringify(word)),
  truth: (value) => literal(value ? 'True' : 'False'),
  nothing: literal('None'),
  record,
  call({ name, maker }, fields, purpose, owner) {
    const list = record({ shape: 'class', fields: [] }, fields, purpose);
    if (owner !== undefined) return `${owner}.${name.split('.').at(-1)}${list}`;
    return `${purpose === 'maker' ? maker : name}${list}`;
  },
  misuse: /raised (Type|Attribute|Key|Index)Error/,
};
