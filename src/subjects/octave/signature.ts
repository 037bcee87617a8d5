/** What a MATLAB-style function takes, from its header and its body. */
import type { Argument } from '../binder/argument.js';
import type { Signature } from '../binder/signature.js';
import { capturesOf, defaultOf, NUMBER, type Idioms, type Usage } from '../hosts/usage.js';
import type { OctaveFunction } from './read-file.js';
import { octaveSyntax, stringInOctave } from './syntax.js';

export const IDIOMS: Idioms = {
  name: String.raw`[A-Za-z]\w*`,
  assignment: '=(?!=)',
  firstIndex: 1,
  entry: (it) => String.raw`${it}\(\s*(\d+)\s*\)`,
  fields: (it) => [String.raw`${it}\.([A-Za-z]\w*)\b`],
  iterated: (it) => String.raw`(?:length|numel|size)\s*\(\s*${it}\s*[,)]|${it}\(`,
  list: String.raw`=\s*\[([^\]]*)\]`,
};

/** These use generators beside `rand` and `randn`, which cost a fifth of a call to seed. */
const RARER_DRAWS = /\b(rand[egp]|\w+rnd|random|addpath|pkg)\b/;

const LITERAL = new RegExp(
  String.raw`^(${NUMBER}(\s*[*/^]\s*${NUMBER})*|'[^']*'|"[^"]*"|true|false|\[\])$`,
);

const asColumn = (it: string): string =>
  String.raw`size\(\s*${it}\s*,\s*1\s*\)|${it}\(\s*\w+\s*,\s*[:1]\s*\)|(?:zeros|ones|nan)\(\s*(?:length|numel)\(${it}\)\s*,\s*1\s*\)`;

/** The fewest arguments that a test of `nargin` allows for, other than by raising an error. */
function fewestArguments({ body, parameters }: OctaveFunction): number {
  const tests = capturesOf(
    body,
    String.raw`nargin\s*(<=|>=|==|<|>)\s*(\d+)\b(?![^\n;]*\s*(?:error|print_usage)\b)`,
  );
  const allowed = tests.map(([test, count]) => Number(count) - Number(['<', '>='].includes(test)));
  const checked = capturesOf(body, String.raw`narginchk\(\s*(\d+)`)
    .flat()
    .map(Number);
  if (checked.length > 0) return checked[0];
  // With none, such a function runs an example.
  return Math.min(parameters.length, ...allowed.filter((count) => count > 0));
}

/** What stands for the argument being left out, if the body shows it. */
function defaultIn(body: string, name: string): string | undefined {
  const [[first] = []] = capturesOf(body, String.raw`(?<![\w.])${name}\s*=(?!=)\s*([^;,\n]*)`);
  if (LITERAL.test(first?.trim() ?? '')) return first.trim();
  return new RegExp(String.raw`isempty\s*\(\s*${name}\s*\)`).test(body) ? '[]' : undefined;
}

function argumentOf(own: OctaveFunction, index: number, usage: Usage): Argument {
  const name = own.parameters[index];
  if (name === '~') return { name: `~${index + 1}`, isRequired: false, default: defaultOf('[]') };
  const mayBeAbsent =
    index >= fewestArguments(own) ||
    new RegExp(String.raw`exist\s*\(\s*['"]${name}['"]`).test(own.body);
  const given = own.defaults[index] ?? (mayBeAbsent ? defaultIn(own.body, name) : '');
  return {
    ...{ name, isRequired: !mayBeAbsent && !given, ...usage.hintsFor(name) },
    isColumn: usage.shows(name, asColumn),
    ...(given && { default: defaultOf(given) }),
  };
}

/** `index` is that of its handle in the host, from 1. */
export function octaveSignature(
  own: OctaveFunction,
  index: number,
  usage: Usage,
  numbers: Readonly<Record<string, number>>,
): Signature {
  const { name, parameters, outputs } = own;
  const summary = usage.summary(numbers);
  const asked = outputs.filter((output, i) => output !== 'varargout' || i === 0);
  return {
    ...{ syntax: octaveSyntax, name, owner: null, takesAnyKeyword: false, ...summary },
    maker: `${index},{${asked.map(stringInOctave).join(',')}},${Number(usage.matches(RARER_DRAWS))}`,
    arguments: parameters.flatMap((each, i) =>
      each === 'varargin' ? [] : argumentOf(own, i, usage),
    ),
    returned: [outputs, ...summary.returned],
    ...(outputs.length === 0 && { obstacle: `${name} returns nothing` }),
  };
}
