/** Fouque, Papanicolaou, Sircar and Solna (2003): two statements about the calendar that need care. */
import {
  fouqueOu,
  ouGroupParameters,
  skewLine,
  type SkewLine,
} from '../../../approximations/fouque/fouque.js';
import { OU_PARAMS } from '../../../models/ou.js';
import { pickParams } from '../../../models/index.js';
import { DAY } from '../../../core/days.js';
import type { ReferenceSmile } from '../../../core/method.js';
import type { Claim, JudgeContext } from '../../claim.js';
import { geometricSteps } from '../../limits.js';
import type { Case } from '../../regime.js';
import {
  difference,
  limitOf,
  pricerOf,
  rescaled,
  singleCase,
  volAt,
  type Measured,
} from './evidence.js';
import { slipClaims } from './slip.js';

/** With epsilon = 1, a line's slope and its intercept less sigmaBar are per root of epsilon. */
const nearExpiry = singleCase(
  'ou',
  'ou-two-days',
  'Fast OU factor, two days from a monthly expiry',
  {
    ...OU_PARAMS,
    epsilon: 1,
    cycle: 30 * DAY,
    expiry: 2 * DAY,
  },
);

/** About a third of a standard deviation. */
const K = 0.005;

/** The factor then forgets its start 50 to 1,000 times over before expiry. */
const ROOT_EPSILONS = geometricSteps(0.05, 0.7, 5);

/** Large enough to move the mean of 1 / sqrt(speed) by less than 1e-7. */
const NO_CUT_OFF = 1e6;

function lineOf(point: Case, expiry = point.expiry): SkewLine {
  const group = ouGroupParameters(pickParams('ou', point), expiry);
  const { slope, intercept } = skewLine(group);
  return { slope, intercept: intercept - group.sigmaBar };
}

function perRootEpsilon(
  point: Case,
  context: JudgeContext,
  read: (smile: ReferenceSmile) => Measured,
): Measured {
  const price = pricerOf('ou', context);
  return limitOf(ROOT_EPSILONS, (root) =>
    rescaled(read(price({ ...point, epsilon: root * root }, point.expiry, [-K, 0, K])), 0, root),
  );
}

const cutOff = slipClaims({
  method: fouqueOu,
  name: 'speed-cut-off',
  source: 'Equation (45)',
  regime: nearExpiry,
  printed:
    'A cut-off that freezes the calendar speed over the last day is negligible, as the paper says of a large one (it names no size).',
  corrected:
    'Near expiry the cut-off matters, and the skew follows the mean over the capped speed.',
  quantity: 'the slope a per root of epsilon',
  compare: (point, context) => ({
    reference: perRootEpsilon(point, context, (smile) =>
      difference(volAt(smile, 2), volAt(smile, 0), (2 * K) / point.expiry),
    ),
    printed: lineOf({ ...point, speedCap: NO_CUT_OFF }).slope,
    corrected: lineOf(point).slope,
  }),
});

const firstStage = slipClaims({
  method: fouqueOu,
  name: 'first-stage-intercept',
  source: 'Section 5',
  regime: nearExpiry,
  printed: "Read literally, one expiry's intercept less sigmaBar is the B of equation (46).",
  corrected:
    "One expiry's intercept less sigmaBar is B g, and must be divided by the cycle factor g.",
  quantity: 'the intercept less sigmaBar, per root of epsilon',
  compare(point, context) {
    const { sigmaBar } = ouGroupParameters(pickParams('ou', point), point.expiry);
    return {
      reference: perRootEpsilon(point, context, (smile) => rescaled(volAt(smile, 1), sigmaBar, 1)),
      printed: lineOf(point, point.cycle).intercept,
      corrected: lineOf(point).intercept,
    };
  },
});

export const fouqueClaims: readonly Claim[] = [...cutOff, ...firstStage];
