/** Which symmetries each formula keeps. Those it does not keep are expected failures. */
import { choiSabr } from '../../../approximations/choi/choi-sabr.js';
import { choiSabrSeries } from '../../../approximations/choi/choi-series.js';
import { fouqueHeston, fouqueOu } from '../../../approximations/fouque/fouque.js';
import { hagan } from '../../../approximations/hagan/hagan.js';
import { approximations } from '../../../approximations/index.js';
import {
  paulot0,
  paulot1,
  paulot2,
  type PaulotOptions,
} from '../../../approximations/paulot/paulot.js';
import type { Approximation } from '../../../core/method.js';
import type { AnyParams } from '../../../models/index.js';
import type { Claim } from '../../claim.js';
import { skewClaim, symmetries, symmetryClaim, type Symmetry } from '../../kinds/symmetry.js';
import type { Regime } from '../../regime.js';
import {
  hestonFast,
  hestonWide,
  ouWide,
  sabrWide,
  skewed,
  uncorrelated,
  variantOf,
} from '../../regimes/claim-regimes.js';

const source = 'A symmetry of the model';

/** Short enough that every short-time formula has a value: kappa theta T / v0 stays below 0.5. */
const hestonShort = variantOf(hestonWide, 'days', 'up to two days', {
  expiry: { min: 0.001, max: 0.005 },
});
const sabrShort = variantOf(sabrWide, 'months', 'up to three months', {
  expiry: { min: 0.05, max: 0.25 },
});
const ouFast = variantOf(ouWide, 'fast', 'epsilon below a day', {
  epsilon: { min: 1e-4, max: 2e-3, scale: 'log' },
});

function homeRegime(method: Approximation): Regime {
  if (method.id === fouqueHeston.id) return hestonFast;
  if (method.id === fouqueOu.id) return ouFast;
  return method.model === 'sabr' ? sabrShort : hestonShort;
}

function claimsOfEveryFormula(method: Approximation): Claim[] {
  const regime = homeRegime(method);
  const even =
    method.model === 'sabr'
      ? variantOf(regime, 'even', 'rho = 0 and beta = 1', { rho: 0, beta: 1 })
      : uncorrelated(regime);
  const common = { method, source };
  return [
    symmetryClaim({
      ...common,
      name: 'even-at-zero-rho',
      regime: even,
      symmetry: symmetries['even-in-k'],
    }),
    symmetryClaim({
      ...common,
      name: 'scale-invariance',
      regime,
      symmetry: symmetries['scale-invariance'],
    }),
    skewClaim({ ...common, name: 'skew-sign', regime: skewed(regime) }),
  ];
}

type SabrFormula = Approximation<AnyParams, PaulotOptions>;

interface SabrSymmetry {
  readonly name: string;
  readonly regime: Regime;
  readonly symmetry: Symmetry;
  /** For vols other than Black's. */
  readonly options?: (params: AnyParams) => PaulotOptions;
  readonly keptBy: readonly SabrFormula[];
  readonly brokenBy: readonly SabrFormula[];
}

const betaInside = variantOf(sabrShort, 'cev', 'rho = 0 and 0 < beta < 1', {
  rho: 0,
  beta: { min: 0.1, max: 0.9 },
});

const reflectNormal: Symmetry = {
  statement: 'The normal vol is unchanged when K - F and rho both change sign.',
  mirror: ({ params, forward, strike }) => ({
    params: { ...params, rho: -Number(params.rho) },
    forward,
    strike: 2 * forward - strike,
  }),
};

const reflectCev: Symmetry = {
  statement: 'The CEV vol of exponent beta is even in K^(1 - beta) - F^(1 - beta).',
  mirror({ params, forward, strike }) {
    const b = 1 - Number(params.beta);
    return { params, forward, strike: (2 * forward ** b - strike ** b) ** (1 / b) };
  },
};

const sabrSymmetries: readonly SabrSymmetry[] = [
  {
    name: 'mirror-with-rho-at-beta-one',
    regime: variantOf(sabrShort, 'beta-one', 'beta = 1', { beta: 1 }),
    symmetry: symmetries['mirror-with-rho'],
    keptBy: [paulot0],
    brokenBy: [hagan, choiSabr, choiSabrSeries, paulot1, paulot2],
  },
  {
    name: 'even-at-zero-rho-below-beta-one',
    regime: betaInside,
    symmetry: symmetries['even-in-k'],
    keptBy: [],
    brokenBy: [hagan, choiSabr, choiSabrSeries, paulot0, paulot1, paulot2],
  },
  {
    name: 'swap-forward-and-strike',
    regime: uncorrelated(sabrShort),
    symmetry: symmetries['swap-forward-and-strike'],
    keptBy: [hagan, paulot0, paulot1, paulot2],
    brokenBy: [choiSabr, choiSabrSeries],
  },
  {
    name: 'normal-mirror-at-beta-zero',
    regime: variantOf(sabrShort, 'beta-zero', 'beta = 0', { beta: 0 }),
    symmetry: reflectNormal,
    options: () => ({ volType: 'normal' }),
    keptBy: [hagan, paulot0, paulot1, paulot2],
    brokenBy: [],
  },
  {
    name: 'normal-even-at-beta-zero',
    regime: variantOf(sabrShort, 'normal-even', 'rho = 0 and beta = 0', { rho: 0, beta: 0 }),
    symmetry: { ...reflectNormal, statement: 'The normal vol is even in K - F.' },
    options: () => ({ volType: 'normal' }),
    keptBy: [hagan, paulot0, paulot1, paulot2],
    brokenBy: [],
  },
  {
    name: 'cev-even-at-zero-rho',
    regime: betaInside,
    symmetry: reflectCev,
    options: ({ beta }) => ({ cevExponent: beta }),
    keptBy: [paulot0, paulot1],
    brokenBy: [paulot2],
  },
];

function claimsOfSymmetry({ keptBy, brokenBy, options, ...spec }: SabrSymmetry): Claim[] {
  return [...keptBy, ...brokenBy].map((method) =>
    symmetryClaim({
      ...spec,
      method,
      source: 'A candidate symmetry of SABR',
      expected: keptBy.includes(method) ? 'holds' : 'fails',
      smile: options && ((params, request) => method.smile(params, request, options(params))),
    }),
  );
}

export const symmetryClaims: readonly Claim[] = [
  ...approximations.flatMap(claimsOfEveryFormula),
  ...sabrSymmetries.flatMap(claimsOfSymmetry),
];
