/**
 * The sum over the number of lognormal jumps, of Merton (1976). It departs from print by starting
 * at the likeliest number, since exp(-lambda T) underflows from lambda T = 746, and by going on
 * each way until the weight left is negligible beside the sum, however small that is.
 */
import type { Side } from '../../core/transform.js';
import type { JumpParams } from '../../models/jumps.js';
import type { Estimate } from '../../numerics/estimate.js';
import type { MixtureSide } from './mixture-smile.js';

/** The diffusion between jumps. */
export interface BetweenJumps {
  /** The mean number of jumps past which the series would take too long. */
  readonly mostJumps: number;
  /** A put per unit strike, with normal noise of this variance added. It may err by `allowed`. */
  put(distance: Estimate, variance: number, allowed: number): Estimate;
  work(): number;
}

/** Of the sum. */
const NEGLIGIBLE = 1e-17;

/** Denormal weights stop falling, so the tables end here. */
const LEAST_WEIGHT = 1e-307;

/** Poisson's weights from `first` on, in one direction, given the weight there. */
function weightsFrom(first: number, weight: number, mean: number, direction: number): number[] {
  const weights: number[] = [];
  for (let n = first, w = weight; n >= 0 && w > LEAST_WEIGHT; n += direction) {
    weights.push(w);
    w *= direction > 0 ? mean / (n + 1) : n / mean;
  }
  return weights;
}

/** From each index to the end. */
function tailSums(weights: readonly number[]): Float64Array {
  const sums = new Float64Array(weights.length + 1);
  for (let i = weights.length - 1; i >= 0; i--) sums[i] = sums[i + 1] + weights[i];
  return sums;
}

export function poissonSeries(
  { lambda, muJ, sigmaJ }: JumpParams,
  expiry: number,
  side: Side,
  { mostJumps, put, work }: BetweenJumps,
): MixtureSide {
  const count = lambda * expiry;
  // The log of a jump's mean factor, and the size of what cancels in it.
  const growth = muJ + (sigmaJ * sigmaJ) / 2;
  const growthSize = Math.abs(muJ) + (sigmaJ * sigmaJ) / 2;
  const compensator = count * Math.expm1(growth);
  const compensatorSize = Math.abs(compensator) + count * Math.exp(growth) * growthSize;
  const mean = side > 0 ? count * Math.exp(growth) : count;
  if (!(mean <= mostJumps)) {
    const name = side > 0 ? 'lambda expiry times the mean jump factor' : 'lambda expiry';
    const reason = `${name} is ${mean.toPrecision(3)}, past the ${mostJumps} that is summed`;
    return { shareAt: () => reason, work };
  }
  const mode = Math.floor(mean);
  const arms = [
    { first: mode, direction: 1, weights: weightsFrom(mode, 1, mean, 1) },
    { first: mode - 1, direction: -1, weights: weightsFrom(mode - 1, mode / mean, mean, -1) },
  ].map((arm) => ({ ...arm, tails: tailSums(arm.weights) }));
  const total = arms[0].tails[0] + arms[1].tails[0];
  // In epsilons, for each step from the mode: the recurrence's own, and the mean's.
  const stepRounding = side > 0 ? 2 + growthSize : 1;

  const shareAt = (x: number): Estimate => {
    let [sum, lost, error] = [0, 0, 0];
    // Both arms step together, so that neither runs far before the other has shown the sum's size.
    for (let i = 0, isOpen = true; isOpen; i++) {
      isOpen = false;
      for (const { first, direction, weights, tails } of arms) {
        if (!(tails[i] > NEGLIGIBLE * sum)) continue;
        isOpen = true;
        const n = first + direction * i;
        const distance = {
          value: x - side * (n * growth - compensator),
          error: 2 * Number.EPSILON * (x + n * growthSize + compensatorSize),
        };
        const term = put(distance, n * sigmaJ * sigmaJ, (NEGLIGIBLE * sum) / weights[i]);
        // Kahan's summation, since there may be a million terms.
        const added = weights[i] * term.value - lost;
        lost = sum + added - sum - added;
        sum += added;
        error += weights[i] * (term.error + Number.EPSILON * stepRounding * (i + 1) * term.value);
      }
    }
    return { value: sum / total, error: (error + arms.length * NEGLIGIBLE * sum) / total };
  };
  return { shareAt, work };
}
