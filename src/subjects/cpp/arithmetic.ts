/**
 * C++ arithmetic as JavaScript. An `--arg` is worked out here and not by the compiler, so that a
 * new one needs no new build. Every number is a double, so 1/2 is 0.5, and `**` is a power.
 */

export type Constants = Readonly<Record<string, number>>;

const PART =
  /"(?:[^"\\]|\\["\\nt])*"|'[^'\\]'|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?[flu]*|(?:\w*::)*\w+|[<>=!]=|\*\*|\S/gi;
const OPERATOR = /^([-+*/(),?:<>]|[<>=!]=|\*\*)$/;

/** After these, a minus is a sign, and a factor of -1 is the same. JavaScript refuses `-x ** 2`. */
const BEFORE_SIGN = /^[-+*({,?:]?$/;

export const MATH_FUNCTIONS = [
  'sqrt',
  'exp',
  'log',
  'pow',
  'abs',
  'min',
  'max',
  'floor',
  'ceil',
  'round',
];

const WORDS: Readonly<Record<string, string>> = {
  ...{ '{': '[', '}': ']', true: 'true', false: 'false', M_PI: 'Math.PI', INFINITY: 'Infinity' },
  ...Object.fromEntries(MATH_FUNCTIONS.map((name) => [name, `Math.${name}`])),
};

function parses(script: string): boolean {
  try {
    return Boolean(new Function(`return ${script}`));
  } catch {
    return false;
  }
}

/** Undefined if it is more than arithmetic. `nameFor` gives the script for a name. */
export function asScript(
  text: string,
  nameFor: (name: string) => string | undefined,
): string | undefined {
  const parts = (text.match(PART) ?? []).map((part, i, all) => {
    if (part === '-' && BEFORE_SIGN.test(all[i - 1] ?? '')) return '(-1) *';
    if (/^["']/.test(part) || OPERATOR.test(part)) return part;
    if (/^[\d.]/.test(part)) return String(parseFloat(part));
    const [name, holder] = part.split('::').reverse();
    const word = Object.hasOwn(WORDS, name) ? WORDS[name] : undefined;
    return nameFor(`${holder}::${name}`) ?? nameFor(name) ?? word;
  });
  const script = `(${parts.join(' ')})`;
  return parts.includes(undefined) || !parses(script) ? undefined : script;
}

export const constantIn = (constants: Constants, name: string): string | undefined =>
  Object.hasOwn(constants, name) ? `(${constants[name]})` : undefined;

/** NaN unless it is arithmetic on numbers, characters and the constants. */
export function constantValue(text: string, constants: Constants): number {
  const codes = text.replace(/'(.)'/g, (_, letter: string) => String(letter.charCodeAt(0)));
  const script = asScript(codes, (name) => constantIn(constants, name));
  try {
    return script === undefined ? NaN : Number(new Function(`return ${script}`)());
  } catch {
    return NaN;
  }
}
