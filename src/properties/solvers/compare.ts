/** A solver's vol against the true one, as far as the price can determine that. */
import { roundingOf } from '../../core/implementation.js';
import type { JudgeContext, Outcome } from '../claim.js';
import type { Example } from '../finding.js';
import { roundTo } from '../locate.js';
import { brief, unresolved } from '../outcomes.js';
import { inputsText, pairText } from '../pricers/describe.js';
import { intrinsicValue } from '../pricers/sheet.js';
import { BASIS_POINT } from '../pricers/standard.js';
import { solveAll, type Question } from './questions.js';
import type { SolverStandard } from './standard.js';

export interface Inversion extends Question {
  readonly answer: number | string;
  /** The error in multiples of what is allowed: above 1 it fails. */
  readonly severity: number;
  /** Undiscounted: the price at its vol, less the price given. */
  readonly priceGap: number;
  /** The error in vol, unless the price tolerance excuses it. */
  readonly basisPoints?: number;
}

/** Stands for an error with no size, since results are stored as JSON. */
const NO_VALUE_SEVERITY = 1e6;

/**
 * Eight roundings of a float. Answers that scatter by more say nothing of the code's prices: they
 * may be the midpoints of a bisection that stops early.
 */
const SINGLE_ARITHMETIC = 2 ** -21;

const timeValueOf = ({ market, contract, price }: Question): number =>
  price / market.discount - intrinsicValue(market.forward, contract);

/** The price tolerance, and the rounding that a time value keeps from the terms it is made of. */
function allowedGap(
  { quoting, priceShare, precision }: SolverStandard,
  question: Question,
): number {
  const { market, contract, vol } = question;
  // A forward that can be zero is no scale, so one deviation stands in.
  const deviation = quoting.floor === 0 ? 0 : (vol || 0) * Math.sqrt(market.expiry);
  const scale = Math.max(Math.abs(market.forward), deviation);
  const arithmetic = precision.inArithmetic
    ? Math.min(precision.relative, SINGLE_ARITHMETIC)
    : 4 * Number.EPSILON;
  return priceShare * scale + arithmetic * Math.max(scale, Math.abs(contract.strike));
}

/** Within the allowed gap of either bound, a whole half-line of vols gives the price. */
export function determinesVol(standard: SolverStandard, question: Question): boolean {
  const value = timeValueOf(question);
  const ceiling = standard.quoting.ceiling(question.market.forward, question.contract.strike);
  return Math.min(value, ceiling - value) > allowedGap(standard, question);
}

export function compare(
  standard: SolverStandard,
  question: Question,
  answer: number | string,
): Inversion {
  if (typeof answer === 'string')
    return { ...question, answer, severity: NO_VALUE_SEVERITY, priceGap: NaN };
  const { market, contract, vol } = question;
  const gapAt = (at: number): number =>
    standard.quoting.price(market.forward, contract.strike, market.expiry, Math.max(at, 0)) -
    timeValueOf(question);
  const error = Math.abs(answer - vol);
  // The answer may have been rounded away from a vol that is nearer.
  const beyondRounding = Math.max(error - roundingOf(standard.precision, vol), 0);
  const inVol = beyondRounding / (standard.basisPoints * BASIS_POINT);
  const nearest = vol + Math.sign(answer - vol) * beyondRounding;
  const inPrice = Math.abs(gapAt(nearest)) / allowedGap(standard, question);
  const severity = Math.min(inVol, inPrice);
  return {
    ...{ ...question, answer, priceGap: gapAt(answer) },
    severity: severity < NO_VALUE_SEVERITY ? severity : NO_VALUE_SEVERITY,
    ...(!(inPrice <= 1) &&
      Number.isFinite(error / BASIS_POINT) && { basisPoints: error / BASIS_POINT }),
  };
}

/** Only prices that determine a vol are asked. */
export function invert(
  standard: SolverStandard,
  questions: readonly Question[],
  context: JudgeContext,
): Inversion[] {
  const asked = questions.filter((question) => determinesVol(standard, question));
  return solveAll(asked, context).map((answer, i) => compare(standard, asked[i], answer));
}

export function exampleOf({ quoting }: SolverStandard, inversion: Inversion): Example {
  const { market, contract, price, vol, answer, priceGap, basisPoints } = inversion;
  const inputs = `${inputsText({ params: {}, market, contracts: [] }, contract)}, price ${roundTo(price, 12)}`;
  if (typeof answer === 'string') {
    return {
      inputs,
      result: `no value (${answer}); the true ${quoting.volName} is ${roundTo(vol, 6)}`,
    };
  }
  const size = `${brief(Math.abs(answer - vol) / BASIS_POINT)} bp too ${answer > vol ? 'high' : 'low'}`;
  const money = Number.isFinite(priceGap)
    ? `, or ${brief(market.discount * Math.abs(priceGap))} in price`
    : '';
  return {
    inputs,
    result: `${quoting.volName} ${pairText(answer, vol)}: ${size}${money}`,
    basisPoints,
  };
}

export function worstOf(seen: readonly Inversion[]): Inversion {
  return seen.reduce((worst, next) => (next.severity > worst.severity ? next : worst));
}

export function outcomeOf(standard: SolverStandard, seen: readonly Inversion[]): Outcome {
  if (seen.length === 0)
    return unresolved('no price here is far enough from its bounds to determine a vol');
  const worst = worstOf(seen);
  const { inputs, result } = exampleOf(standard, worst);
  const sizes = seen.flatMap(({ basisPoints }) => basisPoints ?? []);
  return {
    status: worst.severity > 1 ? 'fail' : 'pass',
    detail: `${inputs}: ${result}`,
    measure: { name: 'error over tolerance', value: worst.severity, limit: 1, noise: 0 },
    options: {
      judged: seen.length,
      failed: seen.filter(({ severity }) => severity > 1).length,
      ...(sizes.length > 0 && { worstBasisPoints: sizes.reduce((a, b) => Math.max(a, b)) }),
    },
  };
}
