/** Claims that a calibrator finds the parameters behind reference quotes. */
import { invalid } from '../../core/errors.js';
import { bestReference } from '../../reference/best-reference.js';
import type { Claim, Outcome } from '../claim.js';
import { judgeOrder, type OrderTest } from '../limits.js';
import { judgeLimit, unresolved, worstOutcome } from '../outcomes.js';
import { recoveredNames, runTrial, type Recovered, type TrialSpec } from './recovery-trial.js';
import { claimHeader, type ClaimSpec } from './spec.js';

type CalibratorSpec = Omit<ClaimSpec, 'method'> & TrialSpec;

export interface RecoverySpec extends CalibratorSpec {
  /** The largest error allowed: relative for a scale, else absolute. One for all, or by name. */
  readonly tolerance: number | Readonly<Record<string, number>>;
  /** The scale of the calibrator's grid. Default 1. */
  readonly scale?: number;
}

export interface ConvergenceSpec extends CalibratorSpec, Pick<OrderTest, 'order' | 'spacing'> {
  /** Falling scales of the calibrator's grid. */
  readonly scales: readonly number[];
}

/** With the quickest engine. Dearer ones get fewer. */
const DEFAULT_RUNS = 20;

/** A case passes only if a bias this large would have been seen in the limit. */
const BIAS_RESOLUTION = 2e-3;

/** A twentieth of that: a guard against extrapolations that agree by accident. */
const NEGLIGIBLE_BIAS = 1e-4;

const NO_QUOTES = 'the reference has no vol for some of the quotes';

function header(spec: CalibratorSpec, ending: string): Omit<Claim, 'judge'> {
  const { calibrator, hold = [], singular, anyRoot } = spec;
  for (const name of hold) {
    if (calibrator.canHold.includes(name)) continue;
    const accepted = calibrator.canHold.join(', ') || 'nothing';
    throw invalid('hold', name, `${calibrator.id} can hold ${accepted}`);
  }
  const given = hold.length > 0 ? ` with ${hold.join(' and ')} held` : '';
  const subject = singular
    ? 'it declines a full solution, says why, and'
    : anyRoot
      ? 'one root'
      : 'it';
  const statement = `From reference quotes${given}, ${subject} recovers ${recoveredNames(spec).join(', ')} ${ending}.`;
  const runs = Math.max(
    2,
    Math.round(DEFAULT_RUNS / Math.sqrt(bestReference(calibrator.model).cost)),
  );
  return {
    ...claimHeader({ ...spec, method: calibrator }, { kind: 'calibration', runs, statement }),
    needs: undefined,
  };
}

function tableOf(recovered: readonly Recovered[], scale: number): Outcome['table'] {
  return {
    caption: `Recovered on the grid at scale ${Number(scale.toPrecision(3))}`,
    columns: ['parameter', 'true', 'recovered', 'error'],
    rows: recovered.map(({ name, truth, found, error }) => [name, truth, found, error]),
  };
}

/** Recovery within a tolerance, on one grid. */
export function recoveryClaim(spec: RecoverySpec): Claim {
  const { tolerance, scale = 1 } = spec;
  const limitOf = (name: string): number =>
    typeof tolerance === 'number' ? tolerance : tolerance[name];
  const limits = typeof tolerance === 'number' ? [tolerance] : recoveredNames(spec).map(limitOf);
  return {
    ...header(spec, `within ${limits.join(', ')} on its grid at scale ${scale}`),
    judge(point, context) {
      const recovered = runTrial(spec, point, scale, context);
      if (recovered === undefined) return unresolved(NO_QUOTES);
      if (typeof recovered === 'string') return { status: 'fail', detail: recovered };
      const outcomes = recovered.map(({ name, error, noise }) =>
        judgeLimit({
          name: `error in ${name}`,
          value: Math.abs(error),
          limit: limitOf(name),
          noise,
        }),
      );
      return { ...everyOutcome(outcomes), table: tableOf(recovered, scale) };
    },
  };
}

/** The errors vanish, at the stated order, as the grid shrinks. */
export function convergenceClaim(spec: ConvergenceSpec): Claim {
  const { order, spacing, scales } = spec;
  const test = { order, spacing, resolution: BIAS_RESOLUTION, negligible: NEGLIGIBLE_BIAS };
  return {
    ...header(spec, `with errors of order ${order} in the scale of its grid`),
    statedOrder: order,
    judge(point, context) {
      // A coarse grid may rightly give no solution; the finest must give one.
      const trials = scales.map((scale) => runTrial(spec, point, scale, context));
      const finest = trials[trials.length - 1];
      if (finest === undefined) return unresolved(NO_QUOTES);
      if (typeof finest === 'string') return { status: 'fail', detail: finest };
      const outcomes = finest.map(({ name }, i) => {
        const rungs = trials.map((trial) => (typeof trial === 'object' ? trial[i] : undefined));
        const ladder = {
          stepName: 'grid scale',
          errorName: `error in ${name}`,
          steps: scales,
          errors: rungs.map((rung) => rung?.error ?? NaN),
          noise: rungs.map((rung) => rung?.noise ?? NaN),
        };
        const outcome = judgeOrder(ladder, test);
        return { ...outcome, detail: `${ladder.errorName}: ${outcome.detail}` };
      });
      return { ...everyOutcome(outcomes), table: tableOf(finest, scales[scales.length - 1]) };
    },
  };
}

/** A case passes only when every parameter is resolved, and its order is that of the slowest. */
export function everyOutcome(outcomes: readonly Outcome[]): Outcome {
  const worst = worstOutcome(outcomes);
  const open = outcomes.find(({ status }) => status === 'unresolved');
  if (worst.status !== 'pass') return worst;
  const slopeOf = (outcome: Outcome): number => outcome.observedOrder ?? Infinity;
  return open ?? outcomes.reduce((a, b) => (slopeOf(b) < slopeOf(a) ? b : a), worst);
}
