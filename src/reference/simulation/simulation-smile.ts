/** A simulation's sums as a smile with error bars. */
import type { ReferenceSmile, SmileRequest } from '../../core/method.js';
import { quotingOf, type VolType } from '../../core/quoting.js';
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

/** The price is then still known to lie between zero and a wide bound. */
function whyTooNoisy(estimate: Estimate, paths: number): string | undefined {
  if (!isReached(estimate)) return `too few of ${paths} paths reach this strike to resolve a vol`;
  if (!(noiseOf(estimate) < 0.5 * estimate.price.value)) {
    return `the price is lost in the noise of ${paths} paths`;
  }
  return undefined;
}

/** Nothing is then known of the price's error, so no price is given. */
function whyUnknown(estimate: Estimate, steps: number): string | undefined {
  const { price, stepChange, missesTail } = estimate;
  if (missesTail) return 'the tails are too heavy: a control variate is far from its known mean';
  if (Math.abs(stepChange.value) > MAX_STEP_CHANGE * price.value) {
    return `the price has not settled at ${steps} time steps`;
  }
  return undefined;
}

export function withheldSmile(
  { strikes }: SmileRequest,
  reason: string,
  steps: number,
): SimulationSmile {
  const none = (): Float64Array => new Float64Array(strikes.length).fill(NaN);
  return {
    ...{ vols: none(), volErrors: none(), prices: none(), priceErrors: none() },
    ...{ standardErrors: none(), biases: none(), paths: 0, steps, work: 0 },
    reasons: Array.from(strikes, () => reason),
    toleranceMet: strikes.length === 0,
  };
}

export function simulationSmile(
  request: SmileRequest,
  estimates: readonly Estimate[],
  run: { paths: number; steps: number; tolerance: number; work: number; volType?: VolType },
): SimulationSmile {
  const { forward, expiry, strikes } = request;
  const { paths, steps } = run;
  const noisy = estimates.map((estimate) => whyTooNoisy(estimate, paths));
  const unknown = estimates.map((estimate, k) =>
    noisy[k] ? undefined : whyUnknown(estimate, steps),
  );
  // Controls can take a price that is all noise below zero; its error bar then covers zero.
  const prices = Float64Array.from(estimates, ({ price }, k) =>
    unknown[k] ? NaN : forward * Math.max(price.value, 0),
  );
  const priceErrors = Float64Array.from(estimates, (estimate, k) => {
    if (unknown[k]) return NaN;
    const bar = forward * (noiseOf(estimate) + stepErrorOf(estimate));
    const unseen = (UNSEEN_HITS * strikes[k]) / paths;
    return noisy[k] ? bar + unseen + forward * Math.abs(estimate.price.value) : bar;
  });
  const smile = smileFromPrices(request, prices, priceErrors, run);

  // The caller turns the vols into the kind asked for; the parts of their bars must follow.
  const quoting = quotingOf(run.volType ?? 'black');
  const { vols } = smileFromPrices(request, prices, priceErrors, { ...run, quoting });
  const inVol = (measure: (estimate: Estimate) => number): Float64Array =>
    vols.map((vol, k) =>
      vol > 0
        ? (forward * measure(estimates[k])) / quoting.vega(forward, strikes[k], expiry, vol)
        : NaN,
    );
  return {
    ...smile,
    reasons: smile.reasons.map((reason, k) => noisy[k] ?? unknown[k] ?? reason),
    standardErrors: inVol(({ price }) => price.standardError),
    biases: inVol(biasOf),
    paths,
    steps,
  };
}
