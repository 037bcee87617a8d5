/** Laws that need no second engine. */
import type { ReferenceSmile } from '../../../core/method.js';
import { getModel, pickParams } from '../../../models/index.js';
import type { SimulationSmile } from '../../../reference/simulation/simulation-smile.js';
import {
  butterfly,
  calendarSpread,
  callSpread,
  judgeNoArbitrage,
  legsOf,
  type Leg,
} from '../../arbitrage.js';
import type { Claim } from '../../claim.js';
import { brief, unresolved } from '../../outcomes.js';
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
      const legs = (at: ArrayLike<number>, { prices, priceErrors }: ReferenceSmile): Leg[] =>
        legsOf(at, { prices, priceErrors: priceErrors.map((error) => WIDENING * error) });
      const underlying = { forward, quoting: getModel(spec.engine.model).quoting };
      const [low, money, high] = legs(strikes, late);
      const portfolios = [
        callSpread(underlying, low, money),
        callSpread(underlying, money, high),
        butterfly(underlying, low, money, high),
        calendarSpread(underlying, legs([forward], early)[0], money),
      ];
      return judgeNoArbitrage(portfolios, { unit: forward, resolution: PRICE_RESOLUTION });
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
