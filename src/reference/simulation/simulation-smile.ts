/** A simulation's sums as a smile with error bars. */
import { blackVega } from '../../core/black.js';
import type { ReferenceSmile, SmileRequest } from '../../core/method.js';
import { smileFromPrices } from '../../core/smile-from-prices.js';
import type { Estimate } from './coupled-run.js';

/** Each error bar is 4 standard errors plus the bias bound. Noise alone passes it 6 times in 1e5. */
export const STANDARD_ERRORS = 4;

export interface SimulationSmile extends ReferenceSmile {
  /** One standard error of each vol; NaN where there is no vol. */
  readonly standardErrors: Float64Array;
  /** A bound on each vol's time-step bias, from a coupled run with half the steps. */
  readonly biases: Float64Array;
  /** Those of the final run. */
  readonly paths: number;
  readonly steps: number;
}

/** With fewer effective paths, the sample variance misses the rare paths that make the price. */
const MIN_EFFECTIVE_PATHS = 100;
/** If halving the steps moves a price by more than this share, its order cannot be relied on. */
export const MAX_STEP_CHANGE = 0.1;
/** An event with more expected hits than this is missed 5 times in 1e5. */
const UNSEEN_HITS = 10;
/** The step change is itself estimated, so its bound adds this many of its standard errors. */
const CHANGE_ERRORS = 2;
/** A bias of order p is the step change over 2^p - 1. Near a boundary p can fall to about 3/4. */
const ORDER_MARGIN = 1.5;

/** The part of an error bar that more paths would shrink. */
export function noiseOf({ price, stepChange }: Estimate): number {
  return STANDARD_ERRORS * price.standardError + CHANGE_ERRORS * stepChange.standardError;
}

/** The part that more steps would shrink. */
export function stepErrorOf({ stepChange }: Estimate): number {
  return ORDER_MARGIN * Math.abs(stepChange.value);
}

function biasOf(estimate: Estimate): number {
  return stepErrorOf(estimate) + CHANGE_ERRORS * estimate.stepChange.standardError;
}

export function isReached(estimate: Estimate): boolean {
  return estimate.effectivePaths >= MIN_EFFECTIVE_PATHS;
}

function whyUnresolved(estimate: Estimate, paths: number, steps: number): string | undefined {
  const { price, stepChange } = estimate;
  if (!isReached(estimate)) return `too few of ${paths} paths reach this strike to resolve a vol`;
  if (!(noiseOf(estimate) < 0.5 * price.value)) {
    return `the price is lost in the noise of ${paths} paths`;
  }
  if (Math.abs(stepChange.value) > MAX_STEP_CHANGE * price.value) {
    return `the price has not settled at ${steps} time steps`;
  }
  return undefined;
}

export function simulationSmile(
  request: SmileRequest,
  estimates: readonly Estimate[],
  run: { paths: number; steps: number; tolerance: number; work: number },
): SimulationSmile {
  const { forward, expiry, strikes } = request;
  const { paths, steps } = run;
  const doubts = estimates.map((estimate) => whyUnresolved(estimate, paths, steps));
  const prices = Float64Array.from(estimates, ({ price }) => forward * price.value);
  const priceErrors = Float64Array.from(estimates, (estimate, k) => {
    const bar = forward * (noiseOf(estimate) + stepErrorOf(estimate));
    const unseen = (UNSEEN_HITS * strikes[k]) / paths;
    return doubts[k] ? bar + unseen + Math.abs(prices[k]) : bar;
  });
  // Controls can take a price that is all noise below zero; its error bar then covers zero.
  const smile = smileFromPrices(
    request,
    prices.map((price) => Math.max(price, 0)),
    priceErrors,
    run,
  );
  const inVol = (measure: (estimate: Estimate) => number): Float64Array =>
    smile.vols.map((vol, k) =>
      vol > 0
        ? (forward * measure(estimates[k])) / blackVega(forward, strikes[k], expiry, vol)
        : NaN,
    );
  return {
    ...smile,
    reasons: smile.reasons.map((reason, k) => doubts[k] ?? reason),
    standardErrors: inVol(({ price }) => price.standardError),
    biases: inVol(biasOf),
    paths,
    steps,
  };
}
