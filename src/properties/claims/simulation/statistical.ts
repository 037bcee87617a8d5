/** What the statistical claims share: their seeds, their margin and its false-alarm rate. */
import type { ReferenceSmile, SmileRequest } from '../../../core/method.js';
import { pickParams, type AnyParams } from '../../../models/index.js';
import type { SimulationEngine } from '../../../reference/simulation/simulate.js';
import { STANDARD_ERRORS } from '../../../reference/simulation/simulation-smile.js';
import type { Claim, JudgeContext } from '../../claim.js';
import { strikeAt, streamSeed, type Case, type Regime } from '../../regime.js';

export type Simulator = SimulationEngine<AnyParams>;

/** Claims widen the engine's error bars to this many standard errors. */
const CLAIM_ERRORS = 6;
export const WIDENING = CLAIM_ERRORS / STANDARD_ERRORS;

/**
 * A normal mean passes 6 standard errors 2 times in 1e9. Prices are skewed, and at skewness 5 on
 * 8192 paths Cramér's correction for a Student ratio, exp(skewness 6^3 / (3 sqrt paths)), is 53.
 */
const FALSE_ALARMS_PER_COMPARISON = 1e-7;

export interface StatisticalSpec {
  readonly engine: Simulator;
  readonly regime: Regime;
  readonly runs: number;
  /** At least 8192, which the false-alarm rate assumes. */
  readonly paths: number;
}

/** All of a claim but its wording and its judge. The rate is for the default number of cases. */
export function statisticalHeader(
  { engine, regime, runs }: Omit<StatisticalSpec, 'paths'>,
  name: string,
  comparisons: number,
): Omit<Claim, 'judge' | 'kind' | 'source' | 'statement'> {
  return {
    id: `${engine.id}/${name}`,
    method: engine.id,
    expected: 'holds',
    falseAlarmRate: Number((runs * comparisons * FALSE_ALARMS_PER_COMPARISON).toPrecision(2)),
    regime,
    runs,
  };
}

/** Each case has its own paths, whatever the order of its fields or of the cases. */
export function caseSeed(point: Case, context: JudgeContext): number {
  return streamSeed(context.seed, Object.entries(point).sort().join());
}

/** At the money and the case's number of deviations to each side. */
export function threeStrikes({ model }: Regime, point: Case): SmileRequest {
  const { forward, expiry, deviations } = point;
  const strikes = [-deviations, 0, deviations].map((z) => strikeAt(model, point, expiry, z));
  return { forward, expiry, strikes };
}

export function simulateCase(
  { engine, paths }: StatisticalSpec,
  point: Case,
  request: SmileRequest,
  context: JudgeContext,
): ReferenceSmile {
  const options = { paths, seed: caseSeed(point, context) };
  return context.reference(engine, pickParams(engine.model, point), request, options);
}
