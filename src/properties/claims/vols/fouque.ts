/** Fouque, Papanicolaou, Sircar and Solna: the error as the volatility factor speeds up. */
import {
  assembleFouque,
  fouqueHeston,
  fouqueOu,
  ouGroupParameters,
} from '../../../approximations/fouque/fouque.js';
import { logMoneyness } from '../../../core/log-moneyness.js';
import { DEFAULT_SPEED_CAP } from '../../../models/ou.js';
import { pickParams } from '../../../models/index.js';
import type { Claim } from '../../claim.js';
import { parameterLimit } from '../../kinds/approach.js';
import { orderClaim, type Quantity } from '../../kinds/order.js';
import { geometricSteps } from '../../limits.js';
import { hestonFast, ouWide, uncorrelated, variantOf } from '../../regimes/claim-regimes.js';
import { commonSymmetries } from './symmetries.js';

const fastLimit = {
  wording: 'in the time scale epsilon of mean reversion',
  stepName: 'epsilon (years)',
  spacing: 0.5,
};

/** The variance keeps its stationary law: xi^2 / kappa stays as in the case. */
const fasterHeston = parameterLimit({
  ...fastLimit,
  id: 'fast-heston',
  stepScale: ({ expiry }) => expiry,
  steps: geometricSteps(0.02, 0.5, 12),
  paramsAt: (epsilon, { kappa, xi }) => ({
    kappa: 1 / epsilon,
    xi: xi / Math.sqrt(kappa * epsilon),
  }),
});

const fasterOu = parameterLimit({
  ...fastLimit,
  id: 'fast-ou',
  stepScale: ({ expiry }) => expiry,
  steps: geometricSteps(0.01, 0.4, 8),
  paramsAt: (epsilon) => ({ epsilon }),
});

const ouFast = variantOf(ouWide, 'fast', 'epsilon below a day', {
  epsilon: { min: 1e-4, max: 2e-3, scale: 'log' },
});

const cycling = variantOf(ouWide, 'cycle', 'with a 30-day cycle', {
  cycle: 30 / 365,
  expiry: { min: 0.05, max: 0.25 },
});

/** A cycle far longer than the option holds the speed at its cap throughout. */
const fourTimesFaster = variantOf(ouWide, 'speed-4', 'at a constant speed of 4', {
  rho: { min: -0.8, max: -0.3 },
  cycle: 100,
  speedCap: 4,
});

/** The printed Poisson equation holds the speed, so its solution is ours divided by the speed. */
const printedLine: Quantity = {
  name: 'vol',
  approximate(params, { forward, expiry, strikes }) {
    const { sigmaBar, v2, v3 } = ouGroupParameters(pickParams('ou', params), expiry);
    const speed = params.speedCap ?? DEFAULT_SPEED_CAP;
    const printed = { sigmaBar, v2: v2 / speed, v3: v3 / speed };
    return Array.from(strikes, (strike) =>
      assembleFouque(printed, logMoneyness(forward, strike), expiry),
    );
  },
};

const theorem = { source: 'Theorem 1', order: 1 };
const heston = { ...theorem, method: fouqueHeston, approach: fasterHeston };
const ou = { ...theorem, method: fouqueOu, approach: fasterOu };

export const fouqueClaims: readonly Claim[] = [
  orderClaim({ ...heston, name: 'order-in-epsilon', regime: hestonFast }),
  orderClaim({ ...heston, name: 'order-at-zero-rho', regime: uncorrelated(hestonFast) }),
  orderClaim({ ...ou, name: 'order-in-epsilon', regime: ouWide }),
  orderClaim({ ...ou, name: 'order-with-cycle', regime: cycling }),
  orderClaim({ ...ou, name: 'order-at-zero-rho', regime: uncorrelated(ouWide) }),
  orderClaim({ ...ou, name: 'order-at-constant-speed', regime: fourTimesFaster }),
  orderClaim({
    ...ou,
    name: 'printed-v2-and-v3',
    kind: 'slip',
    expected: 'fails',
    source: 'Equations (11), (12) and (15)',
    statement:
      'With V2 and V3 as printed, the vol error is of order 1 in epsilon. They divide by the speed once too often, which shows whenever it is not 1.',
    regime: fourTimesFaster,
    quantity: printedLine,
  }),
  ...commonSymmetries(fouqueHeston, hestonFast),
  ...commonSymmetries(fouqueOu, ouFast),
];
