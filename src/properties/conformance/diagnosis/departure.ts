/** What a formula's own structure says of a difference from it, beyond where the examiner finds it. */
import { BASIS_POINT } from '../../../core/implementation.js';
import { nearestIn } from '../../../core/ranges.js';
import type { Cause, Departure } from '../../examiner/assessment.js';
import type { Case } from '../../regime.js';
import { isApart, sizeOf } from '../comparer.js';
import { deviationOf, moneynessRange } from '../options.js';
import { boundariesOf } from './boundaries.js';
import { concentrationOf } from './concentration.js';
import type { Difference } from './difference.js';
import { growthOf } from './growth.js';

const SHOWN = { expiries: [1, 10], deviations: [-2, -1, 0, 1, 2] };

/**
 * A real difference that changes sign looks like scatter, and wide scatter can look real. So each is
 * told only while there are this many of the one for each of the other.
 */
const SCATTERED_PER_REAL = { least: 0.1, most: 2 };

/** A real difference is probed once it has been seen this often. */
const LEAST_SEEN = 3;

const NO_GROWTH = { zeros: [], powers: [], hasAllPowers: false, foreign: [] };

function sizesOf(difference: Difference): Departure['sizes'] {
  const { ordinary, regime } = difference;
  const expiries = new Set(SHOWN.expiries.map((expiry) => nearestIn(regime.ranges.expiry, expiry)));
  return [...expiries].flatMap((expiry) => {
    const point = { ...ordinary, expiry };
    const sizes = SHOWN.deviations
      .map((z) => nearestIn(moneynessRange(regime, point), z * deviationOf(regime.model, point)))
      .map((moneyness) => difference.at({ ...point, moneyness }))
      .filter(isApart)
      .map(sizeOf);
    return sizes.length > 0 ? { expiry, basisPoints: Math.max(...sizes) / BASIS_POINT } : [];
  });
}

/** `failing` is a plain case that differs. */
export function departureOf(difference: Difference, asIf: Cause[], failing: Case): Departure {
  const { survey, real, rounding, ordinary } = difference;
  const scattered = rounding.filter((gap) => !survey.comparer.isNextToTheMoney(gap));
  const scatters = scattered.length > SCATTERED_PER_REAL.least * real.length;
  const isReal =
    real.length >= LEAST_SEEN && scattered.length <= SCATTERED_PER_REAL.most * real.length;
  // The ordinary case is off the money, so it shows how the strike matters.
  const from = isApart(difference.at(ordinary)) ? ordinary : failing;
  const abrupt = isReal ? boundariesOf(difference, from) : { boundaries: [], isJoint: false };
  return {
    asIf: isReal ? asIf : [],
    scatters,
    mostly: scatters ? concentrationOf(difference, scattered) : undefined,
    ...abrupt,
    ...(isReal && abrupt.boundaries.length === 0 ? growthOf(difference, from) : NO_GROWTH),
    sizes: sizesOf(difference),
  };
}
