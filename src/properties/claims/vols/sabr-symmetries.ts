/** Symmetries that a SABR formula may keep or break. Those it breaks are expected failures. */
import type { PaulotOptions } from '../../../approximations/paulot/paulot.js';
import type { Approximation } from '../../../core/method.js';
import type { AnyParams } from '../../../models/index.js';
import type { Claim } from '../../claim.js';
import {
  changeOfClock,
  symmetries,
  symmetryClaim,
  type Symmetry,
  type SymmetrySpec,
} from '../../kinds/symmetry.js';
import type { Regime } from '../../regime.js';
import { sabrWide, uncorrelated, variantOf } from '../../regimes/claim-regimes.js';
import { commonSymmetries } from './symmetries.js';

export const sabrShort = variantOf(sabrWide, 'months', 'up to three months', {
  expiry: { min: 0.05, max: 0.25 },
});

const even = variantOf(sabrShort, 'even', 'rho = 0 and beta = 1', { rho: 0, beta: 1 });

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

const candidates = {
  'mirror-with-rho-at-beta-one': {
    regime: variantOf(sabrShort, 'beta-one', 'beta = 1', { beta: 1 }),
    symmetry: symmetries['mirror-with-rho'],
  },
  'even-at-zero-rho-below-beta-one': { regime: betaInside, symmetry: symmetries['even-in-k'] },
  'swap-forward-and-strike': {
    regime: uncorrelated(sabrShort),
    symmetry: symmetries['swap-forward-and-strike'],
  },
  'change-of-clock': { regime: sabrShort, symmetry: changeOfClock({ alpha: 0.5, nu: 0.5 }) },
  'normal-mirror-at-beta-zero': {
    regime: variantOf(sabrShort, 'beta-zero', 'beta = 0', { beta: 0 }),
    symmetry: reflectNormal,
    volType: 'normal',
  },
  'normal-even-at-beta-zero': {
    regime: variantOf(sabrShort, 'normal-even', 'rho = 0 and beta = 0', { rho: 0, beta: 0 }),
    symmetry: { ...reflectNormal, statement: 'The normal vol is even in K - F.' },
    volType: 'normal',
  },
} satisfies Record<string, Pick<SymmetrySpec, 'regime' | 'symmetry' | 'volType'>>;

type Candidate = keyof typeof candidates;

const source = 'A candidate symmetry of SABR';

export const NORMAL_MIRRORS = ['normal-mirror-at-beta-zero', 'normal-even-at-beta-zero'] as const;

export function candidateSymmetries(
  method: Approximation,
  { keeps = [], breaks = [] }: Partial<Record<'keeps' | 'breaks', readonly Candidate[]>>,
  narrowed = (regime: Regime): Regime => regime,
): Claim[] {
  return [...keeps, ...breaks].map((name) => {
    const expected = keeps.includes(name) ? 'holds' : 'fails';
    const regime = narrowed(candidates[name].regime);
    return symmetryClaim({ ...candidates[name], regime, method, name, source, expected });
  });
}

/** The model's own symmetries, and the candidates named. */
export const sabrSymmetries: typeof candidateSymmetries = (method, named) => [
  ...commonSymmetries(method, sabrShort, even),
  ...candidateSymmetries(method, named),
];

/** For a formula that gives CEV vols. */
export function cevEvenClaim(
  method: Approximation<AnyParams, PaulotOptions>,
  expected: Claim['expected'],
): Claim {
  return symmetryClaim({
    ...{ method, source, expected },
    name: 'cev-even-at-zero-rho',
    regime: betaInside,
    symmetry: reflectCev,
    smile: (params, request) => method.smile(params, request, { cevExponent: params.beta }),
  });
}
