/**
 * Orders as limits. An error has order p in a step h when error / h^q tends to zero for every
 * power q below p. Two-point slopes cannot show this: they settle slowly, errors cross zero, and a
 * slightly wrong coefficient hides behind the next term until h is tiny.
 */
import { median } from '../numerics/statistics.js';
import type { Ladder, Outcome } from './claim.js';
import { extrapolateToZero, type Limit } from '../numerics/extrapolate.js';
import { brief, unresolved } from './outcomes.js';

export interface OrderTest {
  readonly order: number;
  /**
   * The gap between the powers the error may hold, counted down from `order`: 1 for a series in
   * the step, 0.5 for one in its square root. Default 1.
   */
  readonly spacing?: number;
  /** The step at which the expansion's terms are of like size. Default 1. */
  readonly stepScale?: number;
  /** The size of the quantity whose error this is. Default 1. */
  readonly errorScale?: number;
  /** A case passes only if a term this large, in those two scales, would have been seen. */
  readonly resolution?: number;
  /** A term up to this large, in those two scales, counts as zero. */
  readonly negligible?: number;
  /** A term is present only at this many times its uncertainty. Default 1. */
  readonly margin?: number;
  /** An error in the reader's unit, as in "3 bp". Default: the bare number. */
  readonly show?: (error: number) => string;
}

/** In natural scales coefficients are about 0.01 to 0.1, so this is a tenth of a percent of one. */
const DEFAULT_RESOLUTION = 5e-5;

/** Of the resolution. Far below a wrong coefficient; it guards against estimates that agree by accident. */
const NEGLIGIBLE_SHARE = 1 / 50;

/** Rungs give a slope only where the error stands this far above its noise. */
const SLOPE_SIGNAL = 30;

/** The log-log slope at the fine end: the median of the last three, as errors can cross zero. */
export function observedOrder({ steps, errors, noise }: Ladder): number | undefined {
  const clear = (i: number): boolean => Math.abs(errors[i]) > SLOPE_SIGNAL * noise[i];
  const slopes: number[] = [];
  for (let i = 1; i < steps.length; i++) {
    if (!clear(i - 1) || !clear(i)) continue;
    slopes.push(Math.log(Math.abs(errors[i] / errors[i - 1])) / Math.log(steps[i] / steps[i - 1]));
  }
  return slopes.length > 0 ? median(slopes.slice(-3)) : undefined;
}

function withoutGaps(ladder: Ladder): Ladder {
  const usable = (_: number, i: number): boolean =>
    Number.isFinite(ladder.errors[i] + ladder.noise[i]);
  return {
    ...ladder,
    steps: ladder.steps.filter(usable),
    errors: ladder.errors.filter(usable),
    noise: ladder.noise.filter(usable),
  };
}

/** The limit of error / step^power, in the test's scales. */
function coefficientOf(power: number, ladder: Ladder, test: OrderTest): Limit {
  const { spacing = 1, stepScale = 1, errorScale = 1 } = test;
  const steps = ladder.steps.map((step) => step / stepScale);
  const scaled = (value: number, i: number): number => value / errorScale / steps[i] ** power;
  return extrapolateToZero({
    steps: steps.map((step) => step ** spacing),
    values: ladder.errors.map(scaled),
    noise: ladder.noise.map(scaled),
  });
}

/** Rising powers below the order. One negative power is included, to tell divergence apart. */
function powersBelow({ order, spacing = 1 }: OrderTest): number[] {
  const powers: number[] = [];
  for (let n = 1; powers.length === 0 || powers[0] >= 0; n++) powers.unshift(order - n * spacing);
  return powers;
}

const stepText = ({ stepName, steps }: Ladder, i: number): string =>
  `${stepName} = ${brief(steps[i])}`;

/** Judges a ladder of signed errors, steps falling. Rungs with no finite error are left out. */
export function judgeOrder(rungs: Ladder, test: OrderTest): Outcome {
  const {
    order,
    resolution = DEFAULT_RESOLUTION,
    negligible = NEGLIGIBLE_SHARE * resolution,
    stepScale = 1,
    errorScale = 1,
    margin = 1,
    show = brief,
  } = test;
  const ladder = withoutGaps(rungs);
  if (ladder.steps.length < 3) return unresolved('the reference resolves fewer than three steps');

  const slope = observedOrder(ladder);
  const evidence = { ladder, ...(slope !== undefined && { observedOrder: slope }) };
  const expected = `expected order ${order}`;
  const slopeText = slope === undefined ? 'error at the noise floor' : `slope ${slope.toFixed(2)}`;

  const terms = powersBelow(test).map((power) => {
    const { value, uncertainty, misfit } = coefficientOf(power, ladder, test);
    const name = `scaled error term of order ${power}`;
    const measure = { name, value: Math.abs(value), limit: negligible, noise: uncertainty };
    return { power, measure, misfit, size: `${brief(value)} ± ${brief(uncertainty)}` };
  });
  const present = terms.find(
    ({ measure }) => measure.value > measure.limit + margin * measure.noise,
  );
  if (present) {
    const { power, measure } = present;
    const size = show(measure.value * errorScale * (ladder.steps[0] / stepScale) ** power);
    const detail = `${expected}, observed a term of order ${power}, worth ${size} at ${stepText(ladder, 0)}`;
    // The term is the evidence: a larger one of higher order may still set the slope.
    return { status: 'fail', detail, measure, ladder, observedOrder: power };
  }

  // A pole, or a wrong branch close to the limit, leaves the coarse steps looking right.
  if (terms.some(({ misfit, measure }) => misfit > resolution + measure.limit)) {
    const last = ladder.steps.length - 1;
    const detail = `${expected}, observed an error that stops converging at the finest steps: ${show(Math.abs(ladder.errors[last]))} at ${stepText(ladder, last)} (${slopeText})`;
    return { status: 'fail', detail, ...evidence };
  }

  const { power, measure, size } = terms[terms.length - 1];
  const resolved = terms.every((term) => term.measure.noise <= resolution);
  const detail = resolved
    ? `${expected}, observed no lower term (order ${power}: ${size}; ${slopeText})`
    : `${expected}, but lower terms are not resolved to ${brief(resolution)} (order ${power}: ${size})`;
  return { status: resolved ? 'pass' : 'unresolved', detail, measure, ...evidence };
}

/** `count` steps falling from `first` by a constant ratio. */
export function geometricSteps(first: number, ratio: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => first * ratio ** i);
}
