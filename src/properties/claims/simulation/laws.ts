/** Laws that need no second engine. */
import { pickParams } from '../../../models/index.js';
import type { SimulationSmile } from '../../../reference/simulation/simulation-smile.js';
import type { Claim, Outcome } from '../../claim.js';
import { brief, judgeAgreement, unresolved, worstOutcome } from '../../outcomes.js';
import {
  caseSeed,
  simulateCase,
  statisticalHeader,
  threeStrikes,
  WIDENING,
  type StatisticalSpec,
} from './statistical.js';

/** A price error bar above this share of the forward would hide a real arbitrage. */
const PRICE_RESOLUTION = 0.01;

export function noArbitrage(spec: StatisticalSpec): Claim {
  return {
    ...statisticalHeader(spec, 'no-arbitrage', 4),
    kind: 'law',
    source: 'Static arbitrage bounds',
    statement: 'Within its error bars, calls fall and are convex in strike, and rise with expiry.',
    judge(point, context) {
      const { forward, expiry } = point;
      const request = threeStrikes(spec.regime, point);
      const { strikes } = request;
      const late = simulateCase(spec, point, request, context);
      const early = simulateCase(
        spec,
        point,
        { forward, expiry: expiry / 2, strikes: [forward] },
        context,
      );
      const calls = [
        ...late.prices.map((p, i) => p + Math.max(forward - strikes[i], 0)),
        ...early.prices,
      ];
      const errors = [...late.priceErrors, ...early.priceErrors];
      const shortfall = (name: string, weights: number[]): Outcome => {
        const worth = weights.reduce((sum, weight, i) => sum + weight * calls[i], 0);
        const bar = weights.reduce((sum, weight, i) => sum + Math.abs(weight) * errors[i], 0);
        return judgeAgreement({
          name: `negative worth of ${name}, over the forward`,
          value: Math.max(-worth, 0) / forward,
          noise: (WIDENING * bar) / forward,
          resolution: PRICE_RESOLUTION,
        });
      };
      const share = (strikes[2] - strikes[1]) / (strikes[2] - strikes[0]);
      return worstOutcome([
        shortfall('the lower call spread', [1, -1]),
        shortfall('the upper call spread', [0, 1, -1]),
        shortfall('the butterfly', [share, -1, 1 - share]),
        shortfall('the calendar spread', [0, 1, 0, -1]),
      ]);
    },
  };
}

const SEEDS = 64;
/**
 * With 63 degrees of freedom the ratio leaves [1/2, 2] with a chance below 1e-8 (chi-squared). That
 * leaves room for a standard error that is itself a tenth off, as on so few paths it can be.
 */
const SCATTER_FACTOR = 2;

/** Each run is weighed by its own error, which jumps when a run drops a control. */
function scatterInErrors(smiles: readonly SimulationSmile[]): number {
  const weights = smiles.map(({ standardErrors }) => standardErrors[0] ** -2);
  const sum = (term: (vol: number) => number): number =>
    smiles.reduce((total, { vols }, i) => total + weights[i] * term(vols[0]), 0);
  const mean = sum((vol) => vol) / sum(() => 1);
  return Math.sqrt(sum((vol) => (vol - mean) ** 2) / (smiles.length - 1));
}

export function honestStandardError(spec: Omit<StatisticalSpec, 'paths'>): Claim {
  const { engine } = spec;
  return {
    ...statisticalHeader(spec, 'standard-error', 10),
    kind: 'law',
    source: 'The central limit theorem',
    statement: `Over ${SEEDS} seeds, its vols scatter by the standard error it reports, within a factor of ${SCATTER_FACTOR}.`,
    judge(point, context) {
      const request = { forward: point.forward, expiry: point.expiry, strikes: [point.forward] };
      const smiles = Array.from({ length: SEEDS }, (_, i) => {
        const options = { seed: caseSeed(point, context) + i, paths: 1024 };
        return engine.smile(pickParams(engine.model, point), request, options);
      });
      for (const { work } of smiles) context.addWork(`${engine.id} ${engine.workUnit}`, work);
      const scatter = scatterInErrors(smiles);
      if (Number.isNaN(scatter)) return unresolved('some seed gave no vol');
      const value = Math.max(scatter, 1 / scatter);
      const detail = `scatter over seeds, in standard errors: expected 1, observed ${brief(scatter)}`;
      if (value === Infinity) return { status: 'fail', detail };
      const measure = { name: 'factor away from 1', value, limit: SCATTER_FACTOR, noise: 0 };
      return { status: value <= SCATTER_FACTOR ? 'pass' : 'fail', detail, measure };
    },
  };
}
