/** Laws that follow from the models' own equations. */
import type { Reference } from '../../../core/method.js';
import { getModel } from '../../../models/index.js';
import { judgeSkew, skewDirection, symmetries } from '../../kinds/symmetry.js';
import { unresolved } from '../../outcomes.js';
import { skewed, variantOf } from '../../regimes/claim-regimes.js';
import { judgeSameVols, type Law } from './engine-law.js';

const source = 'The model';

export const scaleInvariance: Law = {
  name: 'scale-invariance',
  source,
  statement: symmetries['scale-invariance'].statement,
  judge({ model, params, request, smile, resolution, price }) {
    const { forward, expiry } = request;
    const scaled = request.strikes.map((strike) =>
      symmetries['scale-invariance'].mirror({ params, forward, strike }, model),
    );
    const strikes = scaled.map((input) => input.strike);
    const other = price(scaled[0].params, { forward: scaled[0].forward, expiry, strikes });
    return judgeSameVols(smile, other, resolution);
  },
};

export const blackLimit: Law = {
  name: 'black-limit',
  source,
  statement: 'With no vol of vol (and beta = 1) the smile is flat at the root mean variance.',
  within: (regime) =>
    regime.model === 'heston'
      ? variantOf(regime, 'black', 'xi = 0', { xi: 0 })
      : variantOf(regime, 'black', 'nu = 0 and beta = 1', { nu: 0, beta: 1 }),
  judge({ model, params, request, smile, resolution }) {
    const vol = getModel(model).typicalVol(params, request.forward, request.expiry);
    const flat = { vols: smile.vols.map(() => vol), volErrors: smile.vols.map(() => 0) };
    return judgeSameVols(smile, flat, resolution);
  },
};

export const evenWhenUncorrelated: Law = {
  name: 'even-at-zero-rho',
  source,
  statement: 'At rho = 0 (and beta = 1) the vol is the same at k and -k.',
  within: (regime) =>
    regime.model === 'sabr'
      ? variantOf(regime, 'even', 'rho = 0 and beta = 1', { rho: 0, beta: 1 })
      : variantOf(regime, 'even', 'rho = 0', { rho: 0 }),
  judge({ smile, resolution }) {
    const mirrored = { vols: smile.vols.toReversed(), volErrors: smile.volErrors.toReversed() };
    return judgeSameVols(smile, mirrored, resolution);
  },
};

/** Parity and the Black limit both survive a mirrored smile; this does not. */
export const skewSign: Law = {
  name: 'skew-sign',
  source,
  statement: 'At short expiries the smile slopes through the money as the correlation dictates.',
  within: (regime) =>
    skewed(variantOf(regime, 'short', 'short expiries', { expiry: { min: 0.02, max: 0.1 } })),
  judge({ model, point, smile: { vols, volErrors } }) {
    const money = (vols.length - 1) / 2;
    const change = vols[money + 1] - vols[money - 1];
    if (!(Math.abs(change) > volErrors[money + 1] + volErrors[money - 1])) {
      return unresolved('the skew is within the error bars');
    }
    return judgeSkew(skewDirection(model, point), change);
  },
};

export function agreesWith(other: Reference): Law {
  return {
    name: `agrees-with-${other.id}`,
    kind: 'agreement',
    source: 'Independent engines',
    statement: `The vols agree with those of ${other.id} within the two error bars.`,
    judge: ({ params, request, smile, resolution, price }) =>
      judgeSameVols(smile, price(params, request, other), resolution),
  };
}
