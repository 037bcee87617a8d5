/**
 * All that the SABR engines accept. A box of the parameters themselves would seldom reach its
 * edges, so beta, rho and nu are drawn through dials that linger there.
 */
import type { SabrParams } from '../../../models/index.js';
import type { Case, Regime } from '../../regime.js';
import { variantOf } from '../../regimes/claim-regimes.js';
import { correlationAt } from './dialled.js';
import { AN_HOUR } from './whole-range.js';

/** Past this on either side, `betaDial` gives 0 or 1 exactly; just inside, it comes within 1e-12. */
const BETA_STOP = 0.8;

function betaAt(dial: number): number {
  const turn = dial / BETA_STOP;
  if (Math.abs(turn) >= 1) return turn > 0 ? 1 : 0;
  return 1 / (1 + 10 ** -(2 * turn + 10 * turn ** 5));
}

/** `vol` is the local vol, `volOfVol` is nu sqrt(expiry), and `reversion` is kappa expiry. */
export function sabrParamsAt(point: Case): SabrParams {
  const { vol, betaDial, volOfVol, rhoDial, reversion, volRatio, forward, expiry } = point;
  const beta = betaAt(betaDial);
  const alpha = vol * forward ** (1 - beta);
  return {
    alpha,
    beta,
    nu: volOfVol / Math.sqrt(expiry),
    rho: correlationAt(rhoDial),
    ...(reversion && { kappa: reversion / expiry, alphaBar: volRatio * alpha }),
  };
}

export const sabrWhole: Regime = {
  id: 'sabr-whole',
  title: 'SABR, an hour to 50 years, nu^2 T to 100',
  model: 'sabr',
  ranges: {
    vol: { min: 0.01, max: 1.5, scale: 'log' },
    betaDial: { min: -1, max: 1 },
    volOfVol: { min: 0.05, max: 10, scale: 'log' },
    rhoDial: { min: -1, max: 1 },
    forward: { min: 1e-8, max: 1e10, scale: 'log' },
    expiry: { min: AN_HOUR, max: 50, scale: 'log' },
    deviations: { min: 0.5, max: 5 },
    /** The tolerance asked for, from the engine's default (0) to a hundredth of the vol (1). */
    looseness: { min: 0, max: 1 },
  },
};

export const wholeUncorrelated = variantOf(sabrWhole, 'uncorrelated', 'rho = 0', { rhoDial: 0 });

export const wholeConstantVol = variantOf(sabrWhole, 'constant-vol', 'nu = 0', { volOfVol: 0 });

export const wholeLognormal = variantOf(wholeUncorrelated, 'lognormal', 'beta at or next to 1', {
  betaDial: { min: 0.75, max: 1 },
  volOfVol: { min: 5, max: 10 },
});

export const wholeSpentVol = variantOf(
  sabrWhole,
  'spent-vol',
  'then beta = 1 with nu^2 T past 300',
  {
    betaDial: 1,
    volOfVol: { min: 18, max: 40 },
  },
);

export const wholeReverting = variantOf(sabrWhole, 'reverting', 'with mean reversion', {
  reversion: { min: 0.01, max: 100, scale: 'log' },
  volRatio: { min: 0.2, max: 5, scale: 'log' },
});

export const wholeDriftingVol = variantOf(wholeReverting, 'only', 'nu = 0', { volOfVol: 0 });
