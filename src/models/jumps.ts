/** What Merton's and Bates's models share: jumps of lognormal size that arrive at a constant rate. */
import { invalid } from '../core/errors.js';
import type { QuoteLevels, StartShape } from '../core/fitting.js';
import {
  linear,
  log,
  type Convention,
  type Case,
  type Edge,
  type FitTrials,
  type Parameter,
  type Ranges,
} from '../core/model.js';
import { requireFinite, requireNonNegative } from '../core/validate.js';

/** lambda jumps a year, each multiplying the forward by exp(N(muJ, sigmaJ^2)). */
export type JumpParams = {
  readonly lambda: number;
  readonly muJ: number;
  readonly sigmaJ: number;
};

export const JUMP_PARAMETERS: Readonly<Record<keyof JumpParams, Parameter>> = {
  lambda: {
    meaning: 'the number of jumps a year',
    names: {
      sure: `lambd lamb lamda lmbda lam lmbd lambdaj lambj lamj lambdajump jumplambda intensity
        jumpintensity jumprate jumpfreq jumpfrequency jumpsperyear poissonrate arrivalrate`,
      possible: 'l',
    },
    slider: [0, 5, 0.05, 0.5],
    search: { min: 0, max: 1000, offset: 0.02 },
  },
  muJ: {
    meaning: 'the mean of the log of a jump',
    names: {
      sure: `mj mujump jumpmu jumpmean meanjump jmean meanj meanjumpsize jumpsizemean logjumpmean
        meanlogjump muy alphaj nuj`,
      possible: 'mu m nu alpha a gamma jumpsize kbar',
    },
    slider: [-0.5, 0.3, 0.01, -0.1],
    search: { min: -5, max: 3, unit: 0.2 },
  },
  sigmaJ: {
    meaning: 'the standard deviation of the log of a jump',
    names: {
      sure: `sigj sj volj stdj deltaj sigmajump jumpsigma jumpvol jumpvolatility jumpstd jumpsd
        jumpstdev jumpstddev jvol stdjump voljump logjumpvol logjumpstd sigmay`,
      possible: 'delta v vj b s gamma',
    },
    slider: [0, 0.5, 0.01, 0.15],
    search: { min: 0, max: 3, offset: 0.05, isSquared: true },
  },
};

const LARGEST_LOG = Math.floor(Math.log(Number.MAX_VALUE));

export function validateJumps({ lambda, muJ, sigmaJ }: JumpParams): void {
  requireNonNegative('lambda', lambda);
  requireFinite('muJ', muJ);
  requireNonNegative('sigmaJ', sigmaJ);
  if (muJ + (sigmaJ * sigmaJ) / 2 > LARGEST_LOG) {
    const [field, value] = muJ > LARGEST_LOG / 2 ? ['muJ', muJ] : ['sigmaJ', sigmaJ];
    const rule = `must leave muJ + sigmaJ^2 / 2 below ${LARGEST_LOG}, or the mean jump overflows`;
    throw invalid(field, value, rule);
  }
}

/** What the jumps add to the variance of ln F in a year. */
export function jumpVariance({ lambda, muJ, sigmaJ }: JumpParams): number {
  return lambda * (muJ * muJ + sigmaJ * sigmaJ);
}

/** Jumps that make up a share of the variance, and the levels that they leave to the diffusion. */
export function jumpStart(
  levels: QuoteLevels,
  { spread, speed, tilt }: StartShape,
): { jumps: JumpParams; rest: QuoteLevels } {
  const rate = 0.1 * 100 ** speed;
  const [lambda, share] = [spread * rate, spread / (spread + 2)];
  const size = levels.farVol / Math.sqrt((spread + 2) * rate);
  const left = Math.sqrt(1 - share);
  return {
    jumps: { lambda, muJ: tilt * size, sigmaJ: Math.sqrt(1 - tilt * tilt) * size },
    rest: { ...levels, nearVol: left * levels.nearVol, farVol: left * levels.farVol },
  };
}

/** No two of them, nor of the diffusion's, are alike, so that a swap shows. */
export const ORDINARY_JUMPS: JumpParams = { lambda: 0.7, muJ: -0.12, sigmaJ: 0.17 };

export const USUAL_JUMPS: Ranges = {
  lambda: log(0.1, 2),
  muJ: linear(-0.25, 0.05),
  sigmaJ: linear(0.05, 0.3),
};

export const EQUITY_JUMPS: Ranges = {
  lambda: log(0.05, 2),
  muJ: linear(-0.3, 0),
  sigmaJ: linear(0.05, 0.3),
};

export const FX_JUMPS: Ranges = {
  lambda: log(0.2, 4),
  muJ: linear(-0.04, 0.04),
  sigmaJ: linear(0.02, 0.08),
};

export const CRYPTO_JUMPS: Ranges = {
  lambda: log(1, 12),
  muJ: linear(-0.12, 0.06),
  sigmaJ: linear(0.05, 0.2),
};

/**
 * Jumps that are frequent, or much wider or narrower than their mean, have a twin of the other kind:
 * a local minimum that can be 50 bp off, and that traps sound searches.
 */
export const hasNoTwin = ({ lambda, muJ, sigmaJ }: Case): boolean =>
  lambda <= 0.3 && 1.3 * sigmaJ <= -muJ && -muJ <= 1.8 * sigmaJ;

const TRIAL_MARKETS: readonly Edge[] = [
  {
    name: 'rare-crashes',
    title: 'rare, large falls',
    ranges: { lambda: linear(0.08, 0.14), muJ: linear(-0.28, -0.24), sigmaJ: linear(0.16, 0.18) },
  },
  {
    name: 'frequent-jumps',
    title: '1.1 to 1.5 wide jumps a year',
    ranges: { lambda: linear(1.1, 1.5), muJ: linear(-0.08, -0.04), sigmaJ: linear(0.2, 0.25) },
  },
  {
    name: 'upward-jumps',
    title: 'wide jumps with muJ of 0.02 to 0.05',
    ranges: { muJ: linear(0.02, 0.05), sigmaJ: linear(0.2, 0.25) },
  },
];

/** Where calibrators are tried. */
export const JUMP_TRIALS = {
  ordinary: { lambda: 0.23, muJ: -0.18, sigmaJ: 0.12 },
  usual: { lambda: linear(0.15, 0.3), muJ: linear(-0.195, -0.17), sigmaJ: linear(0.11, 0.13) },
  constraint: { text: 'lambda <= 0.3 and 1.3 <= -muJ / sigmaJ <= 1.8', holds: hasNoTwin },
  markets: TRIAL_MARKETS,
} satisfies FitTrials;

/** `quiet` holds ranges at which the diffusion is small. */
export function jumpEdges(quiet: Ranges): Edge[] {
  return [
    {
      name: 'rare-jumps',
      title: 'lambda T near 0',
      ranges: { lambda: log(1e-6, 1e-2) },
      with: { expiry: log(0.25, 2) },
    },
    {
      name: 'many-jumps',
      title: 'lambda T up to 800',
      ranges: { lambda: log(20, 400) },
      with: { muJ: linear(-0.02, 0.01), sigmaJ: linear(0.005, 0.03), expiry: linear(1, 2) },
    },
    { name: 'fixed-jumps', title: 'sigmaJ of 0', ranges: { sigmaJ: 0 } },
    { name: 'narrow-jumps', title: 'sigmaJ near 0', ranges: { sigmaJ: log(1e-4, 0.02) } },
    { name: 'wide-jumps', title: 'large sigmaJ', ranges: { sigmaJ: linear(0.4, 0.8) } },
    { name: 'upward-jumps', title: 'large jumps up', ranges: { muJ: linear(0.15, 0.5) } },
    {
      name: 'large-jumps',
      title: 'large jumps beside a small diffusion',
      ranges: { ...quiet, muJ: linear(-0.9, -0.3) },
      with: { lambda: log(0.5, 5), sigmaJ: log(0.002, 0.05), expiry: log(0.1, 1) },
    },
  ];
}

export const JUMP_CONVENTIONS: readonly Convention[] = [
  {
    id: 'mean-jump',
    meaning: 'muJ is taken for the mean jump, E[J] - 1, and not for the mean of ln J',
    args: { muJ: 'exp(muJ + sigmaJ**2/2) - 1' },
    read: ({ muJ, sigmaJ }) => ({ muJ: Math.log1p(muJ) - sigmaJ ** 2 / 2 }),
  },
  {
    id: 'log-of-mean-jump',
    meaning: 'muJ is taken for ln E[J], and not for the mean of ln J',
    args: { muJ: 'muJ + sigmaJ**2/2' },
    read: ({ muJ, sigmaJ }) => ({ muJ: muJ - sigmaJ ** 2 / 2 }),
  },
  {
    id: 'mean-jump-factor',
    meaning: 'muJ is taken for the mean factor of a jump, E[J], and not for the mean of ln J',
    args: { muJ: 'exp(muJ + sigmaJ**2/2)' },
    read: ({ muJ, sigmaJ }) => ({ muJ: Math.log(muJ) - sigmaJ ** 2 / 2 }),
    needsPositive: true,
  },
  {
    id: 'median-jump',
    meaning: 'muJ is taken for the median jump, exp(E[ln J]) - 1, and not for the mean of ln J',
    args: { muJ: 'exp(muJ) - 1' },
    read: ({ muJ }) => ({ muJ: Math.log1p(muJ) }),
  },
  {
    id: 'jump-variance',
    meaning: 'sigmaJ is taken for the variance of ln J, and not for its standard deviation',
    args: { sigmaJ: 'sigmaJ**2' },
    read: ({ sigmaJ }) => ({ sigmaJ: Math.sqrt(sigmaJ) }),
  },
  {
    id: 'mean-jump-and-variance',
    meaning: 'muJ is taken for the mean jump, E[J] - 1, and sigmaJ for the variance of ln J',
    args: { muJ: 'exp(muJ + sigmaJ**2/2) - 1', sigmaJ: 'sigmaJ**2' },
    read: ({ muJ, sigmaJ }) => ({ muJ: Math.log1p(muJ) - sigmaJ / 2, sigmaJ: Math.sqrt(sigmaJ) }),
  },
];
