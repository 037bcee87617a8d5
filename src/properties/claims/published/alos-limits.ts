/** Alòs, De Santiago and Vives (2012), section 4: the limits at short and long expiries. */
import { alos } from '../../../approximations/alos/alos.js';
import {
  limitParams,
  longMaturityLine,
  printedLongMaturityLine,
  shortMaturitySlope,
  shortMaturitySmile,
  type LimitParams,
} from '../../../approximations/alos/limits.js';
import { pickParams } from '../../../models/index.js';
import type { Claim, JudgeContext } from '../../claim.js';
import { geometricSteps } from '../../limits.js';
import type { Case } from '../../regime.js';
import { hestonMild, uncorrelated, variantOf } from '../../regimes/claim-regimes.js';
import { correlatedExample } from './alos-examples.js';
import {
  difference,
  judgeErrors,
  limitOf,
  paperClaim,
  pricerOf,
  rescaled,
  volAt,
  type ErrorLadder,
  type Measured,
  type StatementSpec,
} from './evidence.js';
import { slipClaims } from './slip.js';

const limitsOf = (point: Case): LimitParams => limitParams(pickParams('heston', point));

interface Limit {
  readonly name: string;
  readonly source: string;
  /** Completes "The approximation ...". */
  readonly wording: string;
  readonly ladder: Omit<ErrorLadder, 'errorName'>;
  expiryAt(step: number): number;
  /** Log-moneyness. Default 0. */
  readonly k?: number;
  predicted(params: LimitParams, expiry: number): number;
}

const SMILE_STRIKE = 0.05;
const shortEnd = { stepName: 'expiry (years)', steps: geometricSteps(0.03, 0.65, 9) };

const smile: Limit = {
  name: 'short-maturity-smile',
  source: 'Equation (8)',
  wording: 'tends to the quadratic smile (8) as the expiry goes to zero',
  ladder: { ...shortEnd, order: 1 },
  expiryAt: (step) => step,
  k: SMILE_STRIKE,
  predicted: (params) => shortMaturitySmile(params, SMILE_STRIKE),
};

const slope: Limit = {
  name: 'short-maturity-slope',
  source: 'Equation (12)',
  wording: 'leaves sqrt(v0) at the money with the slope (12)',
  ladder: { ...shortEnd, order: 2 },
  expiryAt: (step) => step,
  predicted: (params, expiry) => Math.sqrt(params.v0) + shortMaturitySlope(params) * expiry,
};

/** From 40 years on, exp(-kappa T) is below rounding throughout the box. */
const line: Limit = {
  name: 'long-maturity-line',
  source: 'Equation (14), corrected',
  wording: 'follows the corrected line (14) in 1 / T at the money as the expiry grows',
  ladder: { stepName: '1 / expiry', steps: geometricSteps(1 / 40, 0.65, 8), order: 2 },
  expiryAt: (step) => 1 / step,
  predicted(params, expiry) {
    const { level, slope } = longMaturityLine(params);
    return level + slope / expiry;
  },
};

type VolSource = (point: Case, expiry: number, k: number, context: JudgeContext) => Measured;

/** Room for the few dozen roundings of the formula. */
const FORMULA_ROUNDING = 1e-14;

const approximation: VolSource = (point, expiry, k, context) => {
  const request = { forward: 1, expiry, strikes: [Math.exp(k)] };
  return { value: context.vols(pickParams('heston', point), request)[0], noise: FORMULA_ROUNDING };
};

const model: VolSource = (point, expiry, k, context) =>
  volAt(pricerOf('heston', context)(point, expiry, [k]));

function limitClaim(limit: Limit, vol: VolSource, spec: Partial<StatementSpec> = {}): Claim {
  const { name, source, wording, ladder, k = 0 } = limit;
  const statement = `The approximation ${wording}.`;
  const header = { method: alos, name, source, statement, statedOrder: ladder.order };
  return paperClaim({ ...header, kind: 'order', regime: hestonMild, ...spec }, (point, context) =>
    judgeErrors({ ...ladder, errorName: 'vol less the limit' }, (step) => {
      const expiry = limit.expiryAt(step);
      return rescaled(vol(point, expiry, k, context), limit.predicted(limitsOf(point), expiry), 1);
    }),
  );
}

/** The paper's calibration reads these limits off market vols, as if they were the model's. */
function ofTheModel(limit: Limit): Claim {
  return limitClaim(limit, model, {
    name: `${limit.name}-of-the-model`,
    statement: `Heston's own vol, and not only the approximation, ${limit.wording}.`,
    regime: correlatedExample,
    expected: 'fails',
  });
}

/** Small enough that terms in its square, which the limits do not all have, are near rounding. */
const SMALL_XI = 1e-4;
const INVERSE_EXPIRIES = geometricSteps(1 / 10, 0.7, 7);
const smallXi = variantOf(correlatedExample, 'small-xi', `xi = ${SMALL_XI}`, { xi: SMALL_XI });

const longLevel = slipClaims({
  method: alos,
  name: 'long-maturity-level',
  source: 'Equation (9)',
  regime: smallXi,
  printed: 'As printed in the text we had, the vol at infinite expiry starts with sqrt(v0).',
  corrected: 'The vol at infinite expiry starts with sqrt(theta), as the paper has it in (14).',
  quantity: 'the vol at the money at infinite expiry',
  compare(point, context) {
    const { level } = longMaturityLine(limitsOf(point));
    const { value, noise } = limitOf(INVERSE_EXPIRIES, (step) =>
      model(point, 1 / step, 0, context),
    );
    return {
      reference: { value, noise: noise + SMALL_XI ** 2 },
      printed: level + Math.sqrt(point.v0) - Math.sqrt(point.theta),
      corrected: level,
    };
  },
});

const longSlope = slipClaims({
  method: alos,
  name: 'long-maturity-slope',
  source: 'Lemma 12 and equation (14)',
  regime: smallXi,
  printed:
    "The 1 / T term of the long-dated vol is Lemma 12's, whose proof holds the mean vol fixed inside I1 and I2.",
  corrected:
    'The 1 / T term of the long-dated vol includes the drift of the mean vol inside I1 and I2.',
  quantity: 'the derivative of the 1 / T term in rho xi',
  compare(point, context) {
    const mirrored = { ...point, rho: -point.rho };
    const span = 2 * point.rho * point.xi;
    const derivativeAt = (step: number): Measured =>
      difference(model(point, 1 / step, 0, context), model(mirrored, 1 / step, 0, context), span);
    const { value, noise } = limitOf(INVERSE_EXPIRIES, (step) =>
      difference(derivativeAt(step), derivativeAt(step / 2), step / 2),
    );
    const derivativeOf = (lineOf: typeof longMaturityLine): number =>
      (lineOf(limitsOf(point)).slope - lineOf(limitsOf(mirrored)).slope) / span;
    return {
      reference: { value, noise: noise + SMALL_XI ** 2 },
      printed: derivativeOf(printedLongMaturityLine),
      corrected: derivativeOf(longMaturityLine),
    };
  },
});

export const alosLimitClaims: readonly Claim[] = [
  ...[smile, slope, line].map((limit) => limitClaim(limit, approximation)),
  limitClaim(slope, model, {
    name: `${slope.name}-uncorrelated`,
    statement: `At rho = 0, Heston's own vol ${slope.wording}.`,
    regime: uncorrelated(hestonMild),
  }),
  ...[smile, slope, line].map(ofTheModel),
  ...longLevel,
  ...longSlope,
];
