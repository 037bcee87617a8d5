/** What the claims about published statements share: fixed cases, limits and side-by-side tables. */
import type { ReferenceSmile } from '../../../core/method.js';
import { pickParams, type ModelName } from '../../../models/index.js';
import type { Claim, EvidenceTable, JudgeContext, Outcome } from '../../claim.js';
import { extrapolateToZero } from '../../../numerics/extrapolate.js';
import { bestReference } from '../../../reference/best-reference.js';
import { claimHeader, type ClaimSpec } from '../../kinds/spec.js';
import { judgeOrder, type OrderTest } from '../../limits.js';
import type { Case, Regime } from '../../regime.js';

export interface Measured {
  readonly value: number;
  readonly noise: number;
}

/** A regime of one case, judged once whatever the seed. */
export function singleCase(model: ModelName, id: string, title: string, point: Case): Regime {
  return { id, title, model, ranges: point };
}

export interface StatementSpec extends ClaimSpec {
  readonly statement: string;
  readonly statedOrder?: number;
  readonly sharesPricesWith?: string;
}

/** A claim about something other than the method's vols, so that no subject can stand in. */
export function paperClaim(spec: StatementSpec, judge: Claim['judge']): Claim {
  const { statement, statedOrder, sharesPricesWith } = spec;
  const header = claimHeader(spec, { kind: 'published', runs: 20, statement });
  return { ...header, statedOrder, sharesPricesWith, needs: undefined, judge };
}

/** Prices a case's parameters at an expiry and some log-moneynesses. */
export type Pricer = (point: Case, expiry: number, logStrikes: readonly number[]) => ReferenceSmile;

export function pricerOf(
  model: ModelName,
  context: JudgeContext,
  tolerance = 10 * bestReference(model).bestTolerance,
): Pricer {
  return (point, expiry, logStrikes) => {
    const params = pickParams(model, point);
    const { forward } = point;
    const request = { forward, expiry, strikes: logStrikes.map((k) => forward * Math.exp(k)) };
    return context.reference(bestReference(model, params), params, request, { tolerance });
  };
}

export function volAt(smile: ReferenceSmile, index = 0): Measured {
  return { value: smile.vols[index], noise: smile.volErrors[index] };
}

/** (measured - offset) / divisor. */
export function rescaled({ value, noise }: Measured, offset: number, divisor: number): Measured {
  return { value: (value - offset) / divisor, noise: noise / Math.abs(divisor) };
}

/** (a - b) / divisor. */
export function difference(a: Measured, b: Measured, divisor: number): Measured {
  return rescaled({ value: a.value, noise: a.noise + b.noise }, b.value, divisor);
}

/** The limit of a power series in the step, from its values at falling steps. */
export function limitOf(steps: readonly number[], at: (step: number) => Measured): Measured {
  const samples = steps.map(at);
  const { value, uncertainty } = extrapolateToZero({
    steps,
    values: samples.map((sample) => sample.value),
    noise: samples.map((sample) => sample.noise),
  });
  return { value, noise: uncertainty };
}

export interface ErrorLadder extends OrderTest {
  readonly stepName: string;
  readonly errorName: string;
  readonly steps: readonly number[];
}

export function judgeErrors(
  ladder: ErrorLadder,
  errorAt: (step: number, rung: number) => Measured,
): Outcome {
  const { stepName, errorName, steps } = ladder;
  const rungs = steps.map(errorAt);
  const errors = rungs.map((rung) => rung.value);
  const noise = rungs.map((rung) => rung.noise);
  return judgeOrder({ stepName, errorName, steps, errors, noise }, ladder);
}

/** Cells as they can be stored: a missing number is null. */
export function evidenceTable(
  caption: string,
  columns: readonly string[],
  rows: readonly (readonly (string | number | undefined)[])[],
): EvidenceTable {
  const stored = (cell: string | number | undefined): string | number | null =>
    typeof cell === 'string' || Number.isFinite(cell) ? (cell ?? null) : null;
  return { caption, columns, rows: rows.map((row) => row.map(stored)) };
}
