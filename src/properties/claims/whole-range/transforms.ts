/** The engines of every model with a transform. The jump models name their corners here. */
import { linear, log, partOf, type Ranges } from '../../../core/model.js';
import { getModel, models, type ModelName } from '../../../models/index.js';
import type { Claim } from '../../claim.js';
import { crossChecks, type RangeCorner, type WiderRange } from './cross-checks.js';
import { hestonExploding, hestonWhole } from './heston.js';
import { AN_HOUR } from './whole-range.js';

const MOST_JUMPS = 800;

/** `quiet` holds ranges at which the diffusion is small. */
function lognormalJumps(diffusion: Ranges, quiet: Ranges, own: RangeCorner[] = []): WiderRange {
  return {
    ranges: { ...diffusion, lambda: log(1e-4, 100), muJ: linear(-1, 1), sigmaJ: log(1e-3, 1) },
    constraint: {
      text: `lambda T <= ${MOST_JUMPS}`,
      holds: ({ lambda, expiry }) => lambda * expiry <= MOST_JUMPS,
    },
    corners: [
      {
        name: 'rare-jumps',
        title: 'lambda T from 1e-6 to 1e-3',
        ranges: { lambda: log(1e-4, 1e-3), expiry: log(0.01, 1) },
      },
      {
        name: 'many-jumps',
        title: `lambda T from 100 to ${MOST_JUMPS}`,
        ranges: {
          lambda: linear(200, MOST_JUMPS),
          muJ: linear(-0.05, 0.05),
          sigmaJ: log(1e-4, 0.05),
          expiry: linear(0.5, 1.5),
        },
        dearer: 10,
      },
      { name: 'fixed-jumps', title: 'sigmaJ = 0', ranges: { sigmaJ: 0 } },
      {
        name: 'large-jumps',
        title: 'large jumps beside a small diffusion',
        ranges: { ...quiet, lambda: log(0.1, 10), sigmaJ: log(1e-4, 0.05), expiry: log(0.01, 3) },
        constraint: { text: '|muJ| >= 0.3', holds: ({ muJ }) => Math.abs(muJ) >= 0.3 },
      },
      ...own,
    ],
  };
}

const slowDecay: Ranges = { nu: log(0.5, 5), expiry: log(0.0025, 0.25) };

const varianceGamma: WiderRange = {
  ranges: { sigma: log(0.005, 2), nu: log(1e-4, 5), theta: linear(-1, 1) },
  corners: [
    { name: 'slow-decay', title: 'T / nu from 0.0005 to 0.5', ranges: slowDecay },
    {
      name: 'singular-point',
      title: 'k at omega T, where the density is infinite',
      ranges: { ...slowDecay, deviations: log(1e-14, 0.1) },
      centre: (params, expiry) =>
        Math.exp(partOf(getModel('variance-gamma'), 'transform')(params, expiry).drift),
    },
    {
      name: 'martingale-limit',
      title: 'a forward that barely has a mean',
      ranges: { nu: log(0.5, 5), theta: linear(0, 1), expiry: log(AN_HOUR, 2) },
      constraint: {
        text: 'theta nu + sigma^2 nu / 2 > 0.95',
        holds: ({ sigma, nu, theta }) => nu * (theta + (sigma * sigma) / 2) > 0.95,
      },
    },
  ],
};

const wider: Partial<Record<ModelName, WiderRange>> = {
  merton: lognormalJumps({ sigma: log(0.005, 2) }, { sigma: log(0.001, 0.05) }),
  bates: lognormalJumps(hestonWhole.ranges, { v0: log(1e-5, 2.5e-3), theta: log(1e-5, 2.5e-3) }, [
    {
      name: 'exploding',
      title: 'kappa < rho xi',
      ranges: hestonExploding.ranges,
      constraint: hestonExploding.constraint,
      dearer: 4,
    },
  ]),
  'variance-gamma': varianceGamma,
};

/** Heston's claims came first, and stored baselines hold their names. */
export const transformsWholeRange: readonly Claim[] = models
  .filter(({ id, transform }) => transform && id !== 'heston')
  .flatMap((model) => crossChecks(model, wider[model.id]));
