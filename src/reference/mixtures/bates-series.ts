/** Bates's (1996) price: Heston's with the jumps' variance added, averaged over their number. */
import { defineReference } from '../../models/define-method.js';
import { HestonPut } from './heston-put.js';
import { mixtureSmile, TERM_ROUNDING, withIntrinsic } from './mixture-smile.js';
import { poissonSeries } from './poisson-series.js';

/** A strike then takes from 2,000 to 8,000 integrals. */
const MOST_JUMPS = 1e4;

export const batesSeries = defineReference(
  {
    id: 'bates-series',
    model: 'bates',
    title: "A Poisson series of Heston's prices",
    rank: 2,
    defaultTolerance: 1e-12,
    bestTolerance: 1e-13,
    cost: 50,
    workUnit: 'characteristic-function values',
  },
  (params, request, { tolerance }) =>
    mixtureSmile(request, tolerance, (side) => {
      const own = new HestonPut(params, request.expiry, side);
      const opposite = new HestonPut(params, request.expiry, side > 0 ? -1 : 1);
      return poissonSeries(params, request.expiry, side, {
        mostJumps: MOST_JUMPS,
        put(distance, variance, allowed) {
          const z = distance.value;
          if (z >= 0) return own.worth(distance, variance, allowed);
          // The jumps have put it in the money, so its time value is the opposite option's.
          const scale = Math.exp(z);
          const time = opposite.worth({ ...distance, value: -z }, variance, allowed / scale);
          const value = withIntrinsic(z, time.value);
          const rounding = Number.EPSILON * TERM_ROUNDING * value;
          return { value, error: rounding + scale * (time.error + distance.error) };
        },
        work: () => own.evaluations + opposite.evaluations,
      });
    }),
);
