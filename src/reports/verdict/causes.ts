/** Causes and shapes of errors, in words. */
import type { Bias, Cause, Scope, Shape } from '../../properties/examiner/assessment.js';
import { models } from '../../models/index.js';
import { conversionOf, settlementOf } from '../../subjects/conventions.js';
import { formatNumber } from '../html/format.js';
import { counted, listed } from '../verdict-text.js';
import { basisPointsText, valueText } from './examples.js';

const PLACES: Readonly<Record<string, string>> = {
  drift: ' in the drift',
  discount: ' in the discount factor',
  carry: ' in the drift and the discount factor',
  volatility: ', but not in the drift or the discount factor',
};

const FORMS: Readonly<Record<string, string>> = {
  'two-integrals': "Heston's two integrals",
  lewis: "Lewis's integral",
  attari: "Attari's integral",
  'carr-madan': "Carr and Madan's integral",
  'root-expiry': 'roots of the expiry',
  log: 'interpolated linearly in log strike',
  linear: 'interpolated linearly',
  nearest: 'read at the nearest',
};

/** Inputs that are words, and so take an article. Parameters and Greeks are symbols. */
const NAMES: Readonly<Record<string, string>> = {
  ...Object.fromEntries(
    ['spot', 'forward', 'strike', 'expiry', 'rate', 'dividend', 'price', 'vol'].map((name) => [
      name,
      `the ${name}`,
    ]),
  ),
  carry: 'the rate less the dividend',
  discount: 'the discount factor',
  option: 'the type of option',
};

const nameOf = (input: string): string => NAMES[input] ?? input;

/** Factors that are a convention, and what each is a sign of. */
const CONVENTIONS: readonly (readonly [input: RegExp, factor: number, sign: string])[] = [
  ...[252, 360, 365.25, 366].flatMap((days) =>
    [365 / days, days / 365].map(
      (factor) => [/^expiry$/, factor, `a year of ${days} days`] as const,
    ),
  ),
  [/^(delta|gamma|d[A-Z])/, 0.01, 'per percentage point'],
  [/^dExpiry$/, 1 / 365, 'per day'],
  [/^dExpiry$/, -1 / 365, "a trader's theta per day"],
];

export function powerText(base: string, power: number): string {
  return power === 1 ? base : `${base}^${formatNumber(power, 4)}`;
}

/** The exponent p + q x. */
function exponentText(p: number, q: number, x: string): string {
  const times = (size: number, text: string): string =>
    ({ 1: '', '-1': '-' })[size]?.concat(text) ?? `${size} ${text}`;
  if (p === -q) return { 1: `1 - ${x}`, '-1': `${x} - 1` }[p] ?? times(p, `(1 - ${x})`);
  return p === 0 ? times(q, x) : `${p} ${q < 0 ? '-' : '+'} ${times(Math.abs(q), x)}`;
}

/** A base may come twice, as `F` and `F^beta`. */
function productText(factor: number, powers: Cause['values']): string {
  const names = Object.keys(powers).map((name) => name.split('^'));
  const parts = [...new Set(names.map(([base]) => base))].map((base) => {
    const [, x] = names.find(([own, exponent]) => own === base && exponent) ?? [];
    return x
      ? `${base}^(${exponentText(powers[base] ?? 0, powers[`${base}^${x}`], x)})`
      : powerText(base, powers[base]);
  });
  return [...(factor === 1 ? [] : [formatNumber(factor, 7)]), ...parts].join(' × ');
}

function scaledText(input: string, { factor, ...powers }: Cause['values']): string {
  if (Object.keys(powers).length > 0) return `is multiplied by ${productText(factor, powers)}`;
  if (factor === 0 || factor === -1) return factor === 0 ? 'is left out' : 'has the wrong sign';
  const sign = CONVENTIONS.find(
    ([names, usual]) =>
      names.test(input) && Math.abs(factor / usual - 1) < 5e-5 + 3e-3 * Number(input !== 'expiry'),
  );
  return `is multiplied by ${formatNumber(factor, 6)}${sign ? ` (${sign[2]})` : ''}`;
}

/** What is done to one input, or undefined for a cause of another kind. */
function changeText({ id, inputs: [input], values, form }: Cause): string | undefined {
  const shown = (value: number): string => valueText(input, value, 4);
  const isRate = input === 'rate' || input === 'dividend';
  const texts: Record<string, () => string> = {
    ignored: () => 'is ignored',
    negated: () => 'has the wrong sign',
    squared: () => 'is squared',
    rooted: () => 'is replaced by its square root',
    capped: () => `is capped at ${shown(values.cap)}`,
    floored: () => `is floored at ${shown(values.floor)}`,
    fixed: () =>
      form === 'result'
        ? `stays at ${shown(values.value)} whatever the quotes`
        : `is fixed at ${shown(values.value)}${isRate ? ` (${formatNumber(100 * values.value)}%)` : ''}`,
    scaled: () => scaledText(input, values),
    'negated-for-puts': () => 'has the wrong sign for puts',
    'negated-for-calls': () => 'has the wrong sign for calls',
    'not-discounted': () => 'is not discounted',
    'no-dividend-discount': () => "lacks the dividend's discount factor",
    'in-the-forward': () => 'is taken in the forward, not the spot',
  };
  return Object.hasOwn(texts, id) ? texts[id]() : undefined;
}

const COMPENSATORS: Readonly<Record<string, string>> = {
  missing: 'is missing, so the forward is no martingale',
  negated: 'has the wrong sign',
  'no-intensity': 'is not multiplied by lambda',
  'mean-log-jump': 'takes muJ for the mean jump, which is exp(muJ + sigmaJ^2 / 2) - 1',
  'log-of-mean-jump': 'takes muJ + sigmaJ^2 / 2 for the mean jump, which is its exponential less 1',
  'no-jump-variance': 'lacks the sigmaJ^2 / 2 of the mean jump, exp(muJ + sigmaJ^2 / 2) - 1',
  'whole-jump-variance': 'has sigmaJ^2 in place of sigmaJ^2 / 2',
  'no-minus-one': 'lacks the - 1 of the mean jump, exp(muJ + sigmaJ^2 / 2) - 1',
  'no-variance': 'lacks the last term of ln(1 - theta nu - sigma^2 nu / 2) / nu',
  'whole-variance': 'has sigma^2 nu in place of sigma^2 nu / 2',
  'variance-added': 'adds the sigma^2 nu / 2 that it should take away',
  'not-over-nu': 'is not divided by nu',
  brownian: 'is -theta - sigma^2 / 2, which holds only as nu goes to 0',
  lognormal: "is Black and Scholes's -sigma^2 / 2",
};

function conventionText(id: string, scope?: Scope): string {
  const convention = models
    .flatMap(({ conventions = [] }) => conventions)
    .find((each) => each.id === id);
  if (!convention) return `it follows the convention ${id}`;
  if (scope?.role === 'calibrator')
    return `${convention.meaning}; if that is meant, ${conversionOf(convention)}`;
  if (scope?.role !== 'pricer' || scope.rows) return convention.meaning;
  return `${convention.meaning}; if that is meant, ${settlementOf(convention, scope.argumentNames)}`;
}

/** A clause, as in "xi is capped at 1". A later version's cause is given by its id and numbers. */
export function causeText(cause: Cause, scope?: Scope): string {
  const { id, inputs, form = '', values } = cause;
  const change = changeText(cause);
  const subject = form === 'result' ? `the fitted ${inputs[0]}` : nameOf(inputs[0]);
  if (change) return `${subject} ${change}${PLACES[form] ?? ''}`;
  const number = (name: string): string => formatNumber(values[name], 4);
  const steps = `about ${values.steps} Euler steps${form === 'per-year' ? ' a year' : ''}`;
  const damped = values.damping === undefined ? '' : `, with a damping of ${number('damping')}`;
  const range = (): string =>
    `a range of ${number('width')} ${FORMS[form] ?? 'standard deviations'} each way`;
  const texts: Record<string, () => string> = {
    swapped: () => `${subject} and ${nameOf(inputs[1])} are swapped`,
    'calls-and-puts-swapped': () => 'calls and puts are swapped',
    'puts-as-calls': () => 'a put is taken for a call',
    'calls-as-puts': () => 'a call is taken for a put',
    'discounted-at-carry': () => 'the price is discounted at the rate less the dividend',
    'annual-compounding': () => 'rates compound once a year',
    mirrored: () =>
      "the smile is mirrored about the forward, as by a wrong sign in the transform or the strike's logarithm",
    formula: () =>
      `it is the approximation ${form}, not the model's price; check it with --as ${form}`,
    stale: () =>
      `it repeats its last answer when only ${listed(inputs.map(nameOf), 'or')} changes, as a cache with too short a key does`,
    'strikes-sorted': () => 'the strikes are sorted, and the answers are not put back in order',
    truncated: () => 'answers are cut to whole numbers when inputs are integers',
    cancellation: () =>
      `digits are lost as ${subject} goes to 0: its rounding noise grows as 1 / ${inputs[0]}${values.power > 1 ? `^${values.power}` : ''}`,
    'integral-cut': () => `the integral is cut off at ${number('limit')} (${FORMS[form]}${damped})`,
    'laguerre-nodes': () =>
      `Gauss and Laguerre's rule has only ${values.nodes} nodes, the last at ${values.limit} (${FORMS[form]})`,
    'integral-start': () => `the integral starts at ${number('start')}, not at 0 (${FORMS[form]})`,
    'principal-logarithm': () =>
      `the principal logarithm jumps its branch, in Heston's 1993 form of the transform (${FORMS[form]})`,
    damping: () =>
      `Carr and Madan's damping of ${number('damping')} needs a moment that is infinite here`,
    'fft-step': () =>
      `the FFT's step of ${number('step')} is too coarse for its damping of ${number('damping')}`,
    'fft-grid': () =>
      `the FFT's strikes are ${number('spacing')} apart in logarithm, and ${FORMS[form]}`,
    'cosine-terms': () =>
      `the cosine series has only ${values.terms} terms and ${range()}; one or both must grow`,
    'cosine-range': () => `the cosine series has only ${range()}`,
    convention: () => conventionText(form, scope),
    compensator: () => `the drift's compensator ${COMPENSATORS[form] ?? `is wrong (${form})`}`,
    'series-cut': () =>
      `the series over the number of jumps stops after ${counted(values.terms, 'term')}`,
    'series-stops': () =>
      'the series stops at its first tiny weight, though later ones are larger; sum outward from the largest',
    'weights-underflow': () =>
      "the series' first weight, exp(-lambda T), underflows to 0; work the weights out in logarithms",
    'series-weights': () =>
      "the series' weights use lambda, where its terms need lambda times the mean factor of a jump",
    'no-ito-term': () => "the drift of the log price lacks Ito's term, minus half the variance",
    'euler-steps': () => `it takes ${steps}, which are sound but too few`,
    'variance-absorbed': () =>
      `a negative variance is stored as 0, over ${steps}; floor it only where it is used`,
    'variance-reflected': () =>
      `a negative variance is reflected, over ${steps}; floor it only where it is used`,
  };
  return Object.hasOwn(texts, id)
    ? texts[id]()
    : [id, ...inputs, ...Object.entries(values).flat()].join(' ');
}

const percent = (share: number): string => `${formatNumber(100 * Math.abs(share), 2)}%`;

export function shapeText({ sign, basisPoints, share, trend }: Shape, isFit: boolean): string {
  if (sign === 'no-value') return 'it gives no value';
  const way = { high: 'too high', low: 'too low', both: 'too high or too low' }[sign];
  const growth = trend
    ? `, the more so for ${trend.side === 'above' ? 'higher' : 'lower'} ${trend.input}`
    : '';
  if (isFit)
    return `its fits miss the quotes${basisPoints === undefined ? growth : ` by about ${basisPointsText(basisPoints)}`}`;
  if (basisPoints !== undefined)
    return `its answers are ${way} by about ${basisPointsText(basisPoints)} of vol`;
  return share === undefined
    ? `its answers are ${way}${growth}`
    : `its answers are ${way} by about ${percent(share)}`;
}

const POOLS: Readonly<Record<string, string>> = {
  all: 'options',
  'low-strikes': 'options struck below the forward',
  'high-strikes': 'options struck above the forward',
};

export function biasText({ pool, options, score, basisPoints, share }: Bias): string {
  const inVol = basisPoints === undefined ? '' : ` (${basisPointsText(basisPoints)} of vol)`;
  const size = `${formatNumber(Math.abs(score), 2)} standard errors`;
  return `over ${options} ${POOLS[pool] ?? pool} its prices are too ${score > 0 ? 'high' : 'low'} by about ${percent(share)}${inVol}, or ${size}`;
}
