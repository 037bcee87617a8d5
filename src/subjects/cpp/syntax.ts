/** How C++ writes a call, and the lines that serve what cannot be called. Makers are for wire.ts. */
import { withListing } from '../../core/errors.js';
import { packageFile } from '../../package-info.js';
import { literal } from '../binder/argument.js';
import { withoutTrailingGaps } from '../binder/syntax.js';
import type { Filled, Purpose, Syntax, WrapperParts } from '../binder/syntax.js';
import type { Declaration } from '../declaration.js';
import { placeInWords } from '../hosts/arrays.js';
import { Unusable } from '../probe/unusable.js';
import { asScript, constantIn, MATH_FUNCTIONS, type Constants } from './arithmetic.js';
import { GAP } from './wire.js';

export const HEADER_FOLDER = packageFile('assets/cpp');

/** The members of smilecheck.hpp's `Option`. Any other input is a parameter. */
const MEMBERS = ['spot', 'forward', 'strike', 'expiry', 'rate', 'dividend', 'price'];

const input = (id: string): string => `inputs.${id}`;

const madeList = (fields: readonly Filled[]): string =>
  fields
    .map(({ field: { name, annotation }, value }) =>
      value === undefined ? `"${GAP}"` : `pass(${JSON.stringify(name)}, "${annotation}", ${value})`,
    )
    .join(', ');

const shownList = (fields: readonly Filled[], purpose: Purpose): string =>
  withoutTrailingGaps(fields)
    .map(({ field, value = field.default?.text }) =>
      purpose === 'text' || value === '...' ? `/*${field.name}=*/${value}` : value,
    )
    .join(', ');

function inWrapper(id: string, { givesPaths, target }: Declaration): string {
  if (givesPaths) return id;
  if (target.role === 'calibrator')
    return /^(spot|rate|dividend)$/.test(id) ? '...' : `quotes.${id}`;
  return MEMBERS.includes(id) ? `o.${id}` : `o["${id}"]`;
}

function wrapperFor(include: readonly string[], parts: WrapperParts): string {
  const { inputs, call, declaration } = parts;
  if (declaration.givesPaths) {
    const header = `auto wrapper(${inputs.map((id) => `double ${id}`).join(', ')}) {`;
    const lines = [...include, header, `  return ${call};`, '}'];
    return withListing(`check a wrapper instead (${parts.rules.join('; ')})`, lines.join('\n'));
  }
  const isFit = declaration.target.role === 'calibrator';
  const lambda = isFit
    ? [
        '[](const smilecheck::Quotes& quotes) {',
        `    auto fit = ${call};`,
        '    return smilecheck::Values{{"NAME", ...}, ...};',
      ]
    : ['[](const smilecheck::Option& o) {', `    return ${call};`];
  const lines = [
    `// c++ -O2 -I"${HEADER_FOLDER}" serve.cpp -o serve`,
    '#include "smilecheck.hpp"',
    ...include,
    'int main() {',
    `  return smilecheck::serve(${lambda.join('\n')}`,
    '  });',
    '}',
  ];
  // A command is told every input, so one that it drops must be held.
  const rates = !isFit && inputs.includes('spot') ? ['rate', 'dividend'] : [];
  const held = rates.filter((id) => !call.includes(`o.${id}`));
  const flags = ['--command ./serve', ...held.map((id) => `--range ${id}=0`)].join(' ');
  const rules =
    'fill in each ...; times are in years; --range holds each input that the lines do not pass';
  return withListing(
    `build these lines as serve.cpp, and pass ${flags} in place of --subject (${rules})`,
    lines.join('\n'),
  );
}

/** `include` are the lines that bring the user's file into a wrapper. */
export function cppSyntax(constants: Constants, include: readonly string[]): Syntax {
  return {
    language: 'C++',
    make: {
      input,
      column: input,
      array: (list) => list,
      single: (value) => `[${value}]`,
      perQuote: (value) => `${input('strikes')}.map(() => ${value})`,
      real: String,
      byOption: (call, put) => `(${input('option')} === "call" ? ${call} : ${put})`,
      generator: input('seed'),
      ownRecord: (index) => `${input('args')}[${index}]`,
      expression(text, inputFor) {
        const script = asScript(text, (name) => inputFor(name) ?? constantIn(constants, name));
        if (script !== undefined) return script;
        const allowed = `inputs, the file's constants and ${MATH_FUNCTIONS.join(', ')}`;
        throw new Unusable(`--arg ${text}: for C++ it must be arithmetic on ${allowed}`);
      },
    },
    say: {
      list: (items) => `{${items.join(', ')}}`,
      rows: (columns) => `{${columns.join(', ')}}`,
      many: (call, count) =>
        `[&] { std::vector<decltype(${call})> paths; for (int i = 0; i < ${count}; ++i) paths.push_back(${call}); return paths; }()`,
      place: placeInWords,
      input: inWrapper,
      byOption: (call, put) => (call === 'true' ? 'o.is_call' : `o.is_call ? ${call} : ${put}`),
      wrapper: (parts) => wrapperFor(include, parts),
    },
    string: (word, argument) =>
      literal(
        argument?.annotation === 'char' && /^\w$/.test(word) ? `'${word}'` : JSON.stringify(word),
      ),
    truth: (value, argument) =>
      literal(String(argument?.annotation === 'bool' ? value : Number(value))),
    nothing: { text: '{}', maker: 'null' },
    record({ shape, name = '' }, fields, purpose) {
      if (purpose === 'maker') {
        return shape === 'tuple'
          ? `[${fields.map(({ value }) => value)}]`
          : `struct([${madeList(fields)}])`;
      }
      const list = shownList(fields, purpose);
      return shape === 'class' ? `${name}(${list})` : `${name}{${list}}`;
    },
    call({ name, maker, owner: holder }, fields, purpose, owner) {
      if (purpose === 'maker') return `[${maker}, ${madeList(fields)}]`;
      const method = name === holder?.name ? '' : `.${name.split('::').at(-1)}`;
      const callee = owner === undefined ? name : owner + method;
      return `${callee}(${shownList(fields, purpose)})`;
    },
  };
}
