/** Merton's (1976) price: Black's, averaged over the number of jumps. */
import { defineReference } from '../../models/define-method.js';
import { blackPut, mixtureSmile } from './mixture-smile.js';
import { poissonSeries } from './poisson-series.js';

/** A strike then takes up to 800,000 terms. */
const MOST_JUMPS = 1e8;

/** In epsilons: the total vol's own, and its part in the exponent of Black's price. */
const VOL_ROUNDING = 3;

export const mertonSeries = defineReference(
  {
    id: 'merton-series',
    model: 'merton',
    title: "A Poisson series of Black's prices",
    rank: 2,
    defaultTolerance: 1e-12,
    bestTolerance: 1e-14,
    cost: 1,
    workUnit: "Black's prices",
  },
  (params, request, { tolerance }) =>
    mixtureSmile(request, tolerance, (side) => {
      const diffusion = params.sigma * Math.sqrt(request.expiry);
      let terms = 0;
      return poissonSeries(params, request.expiry, side, {
        mostJumps: MOST_JUMPS,
        put(distance, variance) {
          terms++;
          const totalVol = variance > 0 ? Math.sqrt(diffusion * diffusion + variance) : diffusion;
          return blackPut(distance, totalVol, VOL_ROUNDING);
        },
        work: () => terms,
      });
    }),
);
