/** The markets that users' code is judged in: the model's own, with their price levels and rates. */
import { linear, log, type Edge, type ModelName, type Ranges } from '../../core/model.js';
import { getModel } from '../../models/index.js';
import { STUDIED_STRIKES } from './study.js';

/** A dividend is negative where a stock is dear to borrow, or a foreign rate is. */
export const EVERYDAY_RATES: Ranges = { rate: linear(0, 0.05), dividend: linear(-0.005, 0.03) };

const USUAL_RATES: Ranges = { rate: linear(-0.01, 0.06), dividend: linear(-0.01, 0.04) };

/** By the market's name. Round figures, as the regimes' own are. */
const TERMS: Readonly<Record<string, Ranges>> = {
  'equity-index': { forward: log(50, 40_000) },
  fx: { forward: log(0.5, 200), rate: linear(-0.01, 0.08), dividend: linear(-0.01, 0.08) },
  crypto: { forward: log(0.2, 100_000), rate: linear(0, 0.1), dividend: linear(-0.05, 0.05) },
  rates: { forward: log(0.005, 0.08) },
};

const USUAL_LEVELS: Ranges = { forward: log(10, 5000) };

/** `confined` names the inputs that the user has confined: a market outside their range is left out. */
export function marketsOf(
  model: ModelName,
  confined: readonly string[],
  hasRates: boolean,
): Edge[] {
  const { markets, quoting } = getModel(model);
  return markets
    .filter(({ paper, ranges }) => !paper && !('shift' in ranges))
    .map(({ name, title, constraint, ...market }) => {
      const ranges = { ...market.ranges, deviations: STUDIED_STRIKES };
      const { forward, rate, dividend } = { ...USUAL_LEVELS, ...USUAL_RATES, ...TERMS[name] };
      // A forward of either sign has its level in its own regime.
      const terms = {
        ...(quoting.floor === 0 && { forward }),
        ...(hasRates && { rate, dividend }),
      };
      return {
        ...{ name: `market-${name}`, title, constraint },
        with: { ...ranges, ...terms },
        ranges: Object.fromEntries(
          Object.entries({ ...ranges, ...('forward' in ranges && terms) }).filter(
            ([input]) => input in ranges && confined.includes(input),
          ),
        ),
      };
    });
}
