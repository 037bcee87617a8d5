/** Why a solver's vols are wrong: a known mistake that gives the same numbers, or else a guess. */
import type { Finding } from '../finding.js';
import { roundTo } from '../locate.js';
import { intrinsicValue, marketOf } from '../pricers/sheet.js';
import type { Inversion } from './compare.js';
import type { Question } from './questions.js';
import type { SolverStandard } from './standard.js';

/** Each gives the question that the mistaken code answers in place of the one asked. */
const MISTAKES: Readonly<Record<string, (asked: Question) => Partial<Question>>> = {
  'the price is taken as undiscounted': ({ market }) => ({ market: { ...market, discount: 1 } }),
  'the dividend is left out': ({ market: { spot, rate, expiry } }) => ({
    market: marketOf(spot, rate, 0, expiry),
  }),
  'the rate is left out': ({ market: { spot, dividend, expiry } }) => ({
    market: marketOf(spot, 0, dividend, expiry),
  }),
  'the spot is taken for the forward': ({ market }) => ({
    market: { ...market, forward: market.spot },
  }),
  'a put is taken for a call, or a call for a put': ({ contract }) => ({
    contract: { ...contract, option: contract.option === 'put' ? 'call' : 'put' },
  }),
  'the vol is not divided by the root of the expiry': ({ market }) => ({
    market: { ...market, expiry: 1 },
  }),
  ...Object.fromEntries(
    [252, 360].map((days) => [
      `a year is taken as ${days} days`,
      ({ market }: Question) => ({ market: { ...market, expiry: (market.expiry * 365) / days } }),
    ]),
  ),
};

/** A mistake must account for all but this share of the error. */
const UNEXPLAINED = 0.01;

/** Where the mistaken question has no vol, the code's answer could be anything. */
function explains(
  { quoting }: SolverStandard,
  mistake: (typeof MISTAKES)[string],
  failures: readonly Inversion[],
): boolean {
  const matches = failures.flatMap((seen) => {
    const { market, contract, price } = { ...seen, ...mistake(seen) };
    const value = price / market.discount - intrinsicValue(market.forward, contract);
    const vol = quoting.impliedVol(market.forward, contract.strike, market.expiry, value);
    const answer = Number(seen.answer);
    return vol > 0 ? Math.abs(answer - vol) < UNEXPLAINED * Math.abs(answer - seen.vol) : [];
  });
  return 2 * matches.filter(Boolean).length > matches.length;
}

/** With a price gap under this share of the forward, the search was near the root when it stopped. */
const NEAR_ROOT = 1e-3;

function suspectOf({ answer, vol, priceGap, market, price }: Inversion): string {
  if (
    typeof answer !== 'string' &&
    answer > 0 &&
    Math.abs(roundTo(answer, 1) / answer - 1) < 1e-4
  ) {
    return 'a bracket that does not hold the root, or a search that never leaves its first guess';
  }
  const isNear = Math.abs(priceGap) < Math.max(NEAR_ROOT * Math.abs(market.forward), price / 10);
  return isNear || Math.abs(Number(answer) / vol - 1) < 0.1
    ? 'a stopping rule on the price or the step that is too loose, or too few steps'
    : 'Newton steps from a fixed guess, which diverge where vega is small, or a bracket that does not hold the root';
}

/** `failures` start with the example. */
export function diagnose(
  standard: SolverStandard,
  failures: readonly Inversion[],
): Pick<Finding, 'cause' | 'suspect'> {
  const cause = Object.keys(MISTAKES).find((name) => explains(standard, MISTAKES[name], failures));
  return cause ? { cause } : { suspect: suspectOf(failures[0]) };
}
