/** Choi, Park and Ryu's equations for the implied vol, with the reference's vols put into them. */
import { choiHeston } from '../../../approximations/choi/choi-heston.js';
import { choiSabr } from '../../../approximations/choi/choi-sabr.js';
import type { Claim } from '../../claim.js';
import { geometricSteps } from '../../limits.js';
import type { Case, Regime } from '../../regime.js';
import { hestonMild, variantOf } from '../../regimes/claim-regimes.js';
import {
  judgeErrors,
  paperClaim,
  pricerOf,
  singleCase,
  type Measured,
  type Pricer,
} from './evidence.js';

/** The vol and its derivatives in expiry t, log-moneyness x and the volatility state v. */
type Jet = Readonly<Record<'s' | 't' | 'x' | 'v' | 'xx' | 'xv' | 'vv', number>>;

/** The variances of x and v, minus their covariance, and the drift of v, all per unit of time. */
type Dynamics = Readonly<Record<'xVariance' | 'vVariance' | 'cross' | 'drift', number>>;

interface Equation {
  /** The parameter that is the state v. */
  readonly state: string;
  dynamics(point: Case): Dynamics;
  /** From derivatives at a fixed forward to the paper's, which hold the strike fixed. */
  atFixedStrike(jet: Jet, point: Case): Jet;
}

const heston: Equation = {
  state: 'v0',
  dynamics: ({ v0, kappa, theta, xi, rho }) => ({
    xVariance: v0,
    vVariance: xi * xi * v0,
    cross: rho * xi * v0,
    drift: kappa * (theta - v0),
  }),
  atFixedStrike: (jet) => jet,
};

const sabr: Equation = {
  state: 'alpha',
  dynamics: ({ alpha, localVol, nu, rho }) => ({
    xVariance: localVol ** 2,
    vVariance: (nu * alpha) ** 2,
    cross: rho * nu * alpha * localVol,
    drift: 0,
  }),
  // Raising x at a fixed strike lowers the forward, which acts as raising alpha does.
  atFixedStrike(jet, { alpha, beta }) {
    const b = 1 - beta;
    const xv = jet.xv + b * (jet.v + alpha * jet.vv);
    return { ...jet, x: jet.x + b * alpha * jet.v, xx: jet.xx + b * alpha * (jet.xv + xv), xv };
  },
};

/** Equation (2.3) and Proposition 3.1, term by term, over s^4. */
function residual(
  { s, t, x, v, xx, xv, vv }: Jet,
  dynamics: Dynamics,
  k: number,
  expiry: number,
): number {
  const cube = s ** 3 * expiry;
  const quartic = (s ** 4 * expiry * expiry) / 4;
  const sum =
    (dynamics.xVariance / 2) * ((s - k * x) ** 2 - quartic * x * x + cube * xx) +
    (dynamics.vVariance / 2) * ((k * k - quartic) * v * v + cube * vv) -
    dynamics.cross * (-k * s * v - (cube * v) / 2 + (k * k - quartic) * v * x + cube * xv) +
    cube * (dynamics.drift * v - t);
  return sum / s ** 4 - 0.5;
}

/** Central differences on a 3 by 3 stencil in state and strike, then the two other expiries. */
function jetOf(vols: readonly number[], dx: number, dv: number, dt: number): Jet {
  const s = vols[4];
  return {
    s,
    t: (vols[10] - vols[9]) / (2 * dt),
    x: (vols[5] - vols[3]) / (2 * dx),
    v: (vols[7] - vols[1]) / (2 * dv),
    xx: (vols[5] - 2 * s + vols[3]) / (dx * dx),
    vv: (vols[7] - 2 * s + vols[1]) / (dv * dv),
    xv: (vols[8] - vols[6] - vols[2] + vols[0]) / (4 * dx * dv),
  };
}

function residualAt(equation: Equation, point: Case, step: number, price: Pricer): Measured {
  const { expiry, deviations, [equation.state]: state } = point;
  const dynamics = equation.dynamics(point);
  const deviation = Math.sqrt(dynamics.xVariance * expiry);
  const [k, dx, dv, dt] = [deviations * deviation, step * deviation, step * state, step * expiry];
  const smiles = [
    ...[-dv, 0, dv].map((move) =>
      price({ ...point, [equation.state]: state + move }, expiry, [k - dx, k, k + dx]),
    ),
    ...[-dt, dt].map((move) => price(point, expiry + move, [k])),
  ];
  const vols = smiles.flatMap((smile) => [...smile.vols]);
  const errors = smiles.flatMap((smile) => [...smile.volErrors]);
  const residualOf = (stencil: readonly number[]): number =>
    residual(equation.atFixedStrike(jetOf(stencil, dx, dv, dt), point), dynamics, k, expiry);
  const value = residualOf(vols);
  const shifts = errors.map((error, i) =>
    Math.abs(residualOf(vols.with(i, vols[i] + error)) - value),
  );
  return { value, noise: shifts.reduce((sum, shift) => sum + shift) };
}

function equationClaim(
  equation: Equation,
  spec: { method: typeof choiHeston | typeof choiSabr; source: string; regime: Regime },
  steps: readonly number[],
): Claim {
  const statement =
    "The reference's implied vol solves the paper's PDE: the residual of central differences is of order 2 in their step.";
  const ladder = { stepName: 'relative step', errorName: 'residual of the PDE', steps };
  return paperClaim(
    { ...spec, name: 'implied-vol-pde', kind: 'identity', statement, statedOrder: 2 },
    (point, context) => {
      const price = pricerOf(spec.regime.model, context);
      // The PDE's smallest terms are about 1e-4 here, and its largest 1/2.
      const test = { order: 2, spacing: 2, negligible: 1e-6 };
      return judgeErrors({ ...ladder, ...test }, (step) =>
        residualAt(equation, point, step, price),
      );
    },
  );
}

const option = { expiry: { min: 0.25, max: 1 }, deviations: { min: -1, max: 1 } };

/** One case: each costs twenty solves of a PDE. */
const sabrOption = singleCase('sabr', 'sabr-half-year', 'SABR, a half-year put', {
  localVol: 0.25,
  beta: 0.5,
  nu: 0.5,
  rho: -0.4,
  expiry: 0.5,
  deviations: -0.7,
});

export const choiPdeClaims: readonly Claim[] = [
  equationClaim(
    heston,
    {
      method: choiHeston,
      source: 'Proposition 2.1',
      regime: variantOf(hestonMild, 'options', 'up to a year', option),
    },
    geometricSteps(0.25, 0.7, 6),
  ),
  equationClaim(
    sabr,
    { method: choiSabr, source: 'Proposition 3.1', regime: sabrOption },
    geometricSteps(0.25, 0.7, 4),
  ),
];
