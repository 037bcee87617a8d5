/** One option: the pricer's answer against the reference's, with the noise of both respected. */
import { getModel } from '../../models/index.js';
import type { Outcome } from '../claim.js';
import type { Tally } from '../finding.js';
import type { Reading } from './readings.js';
import { intrinsicValue, type Contract, type Sheet } from './sheet.js';
import type { Standard } from './standard.js';
import { basisPointOn, impliedVolOf, priceFloor, type Truth } from './truth.js';

export interface Comparison {
  readonly sheet: Sheet;
  readonly contract: Contract;
  readonly truth: Truth;
  readonly reading: Reading | string;
  readonly status: Outcome['status'];
  /** Why it is unresolved. */
  readonly doubt?: string;
  /** The error in multiples of all that is allowed; Infinity if there is no value. */
  readonly severity: number;
  /** The part of `severity` that the reference's error bar could explain. */
  readonly noise: number;
  /** Signed. NaN where a price has no vol, or where the error is within the price tolerance. */
  readonly basisPoints: number;
  /** How many standard errors the price lies above and below its tolerance band. */
  readonly scores?: { readonly above: number; readonly below: number };
}

/** A normal variable passes this once in 1e10, which leaves room for a skewed one. */
export const STANDARD_ERRORS = 6.5;

/** Rounding past this many tolerances, taken at the money, leaves too much unseen for a pass. */
const COARSEST_ROUNDING = 10;

/** Of the price at the money. A cheaper option pays on too few paths for its standard error to hold. */
const CHEAPEST_SIMULATED = 0.1;

/** An estimate that is low by luck has a low standard error too, as a count has. */
function soundStandardError(
  sheet: Sheet,
  contract: Contract,
  truth: Truth,
  reading: Reading,
): number {
  const intrinsic = intrinsicValue(sheet.market.forward, contract);
  const ratio = (truth.price + intrinsic) / Math.max(reading.price + intrinsic, 0);
  return reading.standardError * Math.sqrt(Math.min(Math.max(ratio, 1), 4));
}

function isTooCoarse(standard: Standard, sheet: Sheet, truth: Truth, rounding: number): boolean {
  const { forward, expiry } = sheet.market;
  const vol = impliedVolOf(standard, sheet.market, forward, truth.atTheMoney);
  const vega = getModel(standard.model).quoting.vega(forward, forward, expiry, vol);
  return (
    rounding >
    COARSEST_ROUNDING *
      Math.max(vega * standard.basisPoints * basisPointOn(standard, sheet), truth.above)
  );
}

export function compare(
  standard: Standard,
  sheet: Sheet,
  contract: Contract,
  truth: Truth,
  reading: Reading | string,
): Comparison {
  const blank = { sheet, contract, truth, reading, severity: 0, noise: 0, basisPoints: NaN };
  const inDoubt = (doubt: string): Comparison => ({ ...blank, status: 'unresolved', doubt });
  const floor = priceFloor(standard, sheet);
  if (!Number.isFinite(truth.price + truth.error)) {
    return inDoubt(`the reference has no price (${truth.reason})`);
  }
  if (typeof reading === 'string') {
    // Every small vol prices such an option well enough, so code that gives vols may decline.
    const isWorthless = standard.returns !== 'price' && truth.price <= floor + truth.error;
    return isWorthless
      ? { ...blank, status: 'pass' }
      : { ...blank, status: 'fail', severity: Infinity };
  }
  const isSimulated = standard.sampling !== 'none';
  if (isSimulated && !(truth.price >= CHEAPEST_SIMULATED * truth.atTheMoney && truth.remote >= 0)) {
    return inDoubt('the option is too far from the money for a simulation');
  }

  const gap = reading.price - truth.price;
  const spread = isSimulated ? soundStandardError(sheet, contract, truth, reading) : 0;
  const above = truth.above + reading.rounding;
  const below = truth.below + reading.rounding + truth.remote;
  const allowed = (gap > 0 ? above : below) + STANDARD_ERRORS * spread;
  const [severity, noise] = [Math.abs(gap) / allowed, truth.error / allowed];
  const volOf = (price: number): number =>
    impliedVolOf(standard, sheet.market, contract.strike, price);
  const hasSize = Math.abs(gap) > floor + reading.rounding && truth.price > floor + truth.error;
  const measured = {
    ...blank,
    severity,
    noise,
    basisPoints: hasSize
      ? (volOf(reading.price) - volOf(truth.price)) / basisPointOn(standard, sheet)
      : NaN,
    ...(spread > 0 && {
      scores: {
        above: (gap - above - truth.error) / spread,
        below: (-gap - below - truth.error) / spread,
      },
    }),
  };
  if (severity - noise > 1) return { ...measured, status: 'fail' };

  const doubt =
    (severity + noise > 1 && "the reference's error bar leaves room for either verdict") ||
    (isTooCoarse(standard, sheet, truth, reading.rounding) && 'the answer has too few digits') ||
    (STANDARD_ERRORS * spread > truth.atTheMoney &&
      'the simulation is too noisy to show any error');
  return doubt ? { ...measured, status: 'unresolved', doubt } : { ...measured, status: 'pass' };
}

export function tallyOf(comparisons: readonly Comparison[]): Tally {
  const judged = comparisons.filter(({ status }) => status !== 'unresolved');
  const sizes = judged.map(({ basisPoints }) => Math.abs(basisPoints)).filter(Number.isFinite);
  return {
    judged: judged.length,
    failed: judged.filter(({ status }) => status === 'fail').length,
    unresolved: comparisons.length - judged.length,
    ...(sizes.length > 0 && { worstBasisPoints: Math.max(...sizes) }),
  };
}
