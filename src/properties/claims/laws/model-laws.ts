/** Laws that follow from the models' own equations. */
import type { Reference } from '../../../core/method.js';
import { getModel } from '../../../models/index.js';
import { symmetries } from '../../kinds/symmetry.js';
import * as laws from '../../laws.js';
import { skewed, variantOf } from '../../regimes/claim-regimes.js';
import { judgeSameVols, type Law } from './engine-law.js';
import { engineLaw } from './no-arbitrage.js';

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
    const unit = scaled[0].unit ** getModel(model).quoting.unitPower;
    // The tolerance is in vol, so it scales as the vol does.
    const other = price(
      scaled[0].params,
      { forward: scaled[0].forward, expiry, strikes },
      { unit },
    );
    const [vols, volErrors] = [other.vols, other.volErrors].map((all) => all.map((x) => x / unit));
    return judgeSameVols(smile, { vols, volErrors }, resolution);
  },
};

export const translationInvariance: Law = {
  name: 'translation-invariance',
  source,
  statement: 'The vol depends on the forward and the strike only through their difference.',
  judge({ params, request: { forward, expiry, strikes }, smile, resolution, price }) {
    const moved = { forward: 0, expiry, strikes: strikes.map((strike) => strike - forward) };
    return judgeSameVols(smile, price(params, moved), resolution);
  },
};

/** The parameters, fixed, under which a law holds in one model. */
export type Where = Readonly<Record<string, number>>;

const inWords = (where: Where): string =>
  Object.entries(where)
    .map(([name, value]) => `${name} = ${value}`)
    .join(' and ');

/** `where` makes the vol deterministic, as `{ xi: 0 }` does. */
export function flatLimit(where: Where, name = 'black-limit'): Law {
  return {
    ...engineLaw(laws.flatLimit, source),
    name,
    statement: `With ${inWords(where)} the smile is flat at the root mean variance.`,
    within: (regime) => variantOf(regime, 'black', inWords(where), where),
  };
}

/** `also` is what else evenness takes, as `{ beta: 1 }`. */
export function evenWhenUncorrelated(also: Where = {}): Law {
  const where = { rho: 0, ...also };
  return {
    name: 'even-at-zero-rho',
    source,
    statement: `At ${inWords(where)} the vol is the same at k and -k.`,
    within: (regime) => variantOf(regime, 'even', inWords(where), where),
    judge({ smile, resolution }) {
      const mirrored = { vols: smile.vols.toReversed(), volErrors: smile.volErrors.toReversed() };
      return judgeSameVols(smile, mirrored, resolution);
    },
  };
}

/** On the two strikes next to the money. */
export const skewSign: Law = {
  ...engineLaw(laws.skewSign, source, 3),
  within: (regime) =>
    skewed(variantOf(regime, 'short', 'short expiries', { expiry: { min: 0.02, max: 0.1 } })),
};

export function agreesWith(other: Reference): Law {
  return {
    name: `agrees-with-${other.id}`,
    kind: 'agreement',
    source: 'Independent engines',
    statement: `The vols agree with those of ${other.id} within the two error bars.`,
    judge: ({ params, request, smile, resolution, price }) =>
      judgeSameVols(smile, price(params, request, { engine: other }), resolution),
  };
}
