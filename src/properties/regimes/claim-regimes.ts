/** The boxes over which the built-in claims about vols are judged. */
import { linear, log, partOf } from '../../core/model.js';
import { getModel } from '../../models/index.js';
import type { Regime } from '../regime.js';
import { skewDirection } from '../kinds/symmetry.js';

/** A regime with some ranges replaced. */
export function variantOf(
  base: Regime,
  suffix: string,
  note: string,
  ranges: Regime['ranges'],
  constraint = base.constraint,
): Regime {
  return {
    id: `${base.id}-${suffix}`,
    title: `${base.title}, ${note}`,
    model: base.model,
    ranges: { ...base.ranges, ...ranges },
    ...(constraint && { constraint }),
  };
}

export const uncorrelated = (base: Regime): Regime =>
  variantOf(base, 'uncorrelated', 'rho = 0', { rho: 0 });

/** Where the skew is too weak, higher-order terms rightly decide its sign. */
export const skewed = (base: Regime): Regime =>
  variantOf(
    base,
    'skewed',
    'with a clear skew',
    {},
    {
      text: `|${partOf(getModel(base.model), 'skew').text}| >= 0.05`,
      holds: (point) => Math.abs(skewDirection(base.model, point)) >= 0.05,
    },
  );

/** From a rate to an index, so that a formula that forgets the forward is caught. */
const forward = { min: 0.02, max: 5000, scale: 'log' } as const;

export const hestonWide: Regime = {
  id: 'heston-wide',
  title: 'Heston, wide box',
  model: 'heston',
  ranges: {
    v0: { min: 0.01, max: 0.16 },
    kappa: { min: 0.5, max: 6 },
    theta: { min: 0.01, max: 0.16 },
    xi: { min: 0.1, max: 1 },
    rho: { min: -0.9, max: 0.5 },
    forward,
    deviations: { min: 0.3, max: 2 },
  },
};

export const hestonMild: Regime = {
  id: 'heston-mild',
  title: 'Heston, mild box',
  model: 'heston',
  ranges: {
    v0: { min: 0.03, max: 0.09 },
    kappa: { min: 1, max: 4 },
    theta: { min: 0.03, max: 0.09 },
    xi: { min: 0.15, max: 0.4 },
    rho: { min: -0.7, max: -0.2 },
  },
  constraint: {
    text: '2 kappa theta >= xi^2',
    holds: ({ kappa, theta, xi }) => 2 * kappa * theta >= xi * xi,
  },
};

export const sabrWide: Regime = {
  id: 'sabr-wide',
  title: 'SABR, wide box',
  model: 'sabr',
  ranges: {
    localVol: { min: 0.1, max: 0.6 },
    beta: { min: 0, max: 1 },
    nu: { min: 0.15, max: 1 },
    rho: { min: -0.8, max: 0.8 },
    forward,
    deviations: { min: 0.3, max: 1 },
  },
};

export const ouWide: Regime = {
  id: 'ou-wide',
  title: 'Fast OU factor, wide box',
  model: 'ou',
  ranges: {
    level: { min: 0.18, max: 0.3 },
    amplitude: { min: 0.04, max: 0.12 },
    m: { min: -0.5, max: 0.5 },
    nu: { min: 0.5, max: 1.2 },
    rho: { min: -0.8, max: 0.8 },
    lambda: { min: -0.3, max: 0.3 },
    y0: { min: -0.5, max: 0.5 },
    forward,
    expiry: { min: 0.1, max: 0.5 },
    deviations: { min: 0.3, max: 1.5 },
  },
};

/** xi^2 / kappa stays between 0.01 and 0.1, around the Feller boundary 2 theta. */
export const hestonFast: Regime = {
  id: 'heston-fast',
  title: 'Heston, fast mean reversion',
  model: 'heston',
  ranges: {
    v0: { min: 0.02, max: 0.09 },
    kappa: { min: 50, max: 100 },
    theta: { min: 0.03, max: 0.09 },
    xi: { min: 1, max: 2.2 },
    rho: { min: -0.9, max: 0.5 },
    forward,
    expiry: { min: 0.25, max: 2 },
    deviations: { min: 0.3, max: 2 },
  },
};

export const normalSabrWide: Regime = {
  id: 'normal-sabr-wide',
  title: 'Normal SABR, wide',
  model: 'normal-sabr',
  ranges: {
    forward: linear(-0.02, 0.06),
    alpha: log(0.002, 0.03),
    nu: linear(0.1, 1.5),
    rho: linear(-0.9, 0.9),
    deviations: linear(0.5, 2),
  },
};
