/** Whole-range claims whose regimes give the parameters, and the tolerance, through dials. */
import type { Reference } from '../../../core/method.js';
import type { Claim } from '../../claim.js';
import type { PriceSource, SmileCase } from './sources.js';
import { wholeRangeClaim, type WholeRangeSpec } from './whole-range.js';

/** A dial from -1 to 1 spends a fifth of its turn with |rho| between 0.95 and 0.999. */
export function correlationAt(dial: number): number {
  return 0.999 * Math.sin((Math.PI * dial) / 2);
}

/** The loosest tolerance asked for, as a share of the model's typical vol. */
const LOOSEST = 0.01;

/** From `tight` at a `looseness` of 0 to `loose` at 1, evenly in the logarithm. */
export function byLooseness(
  { point: { looseness } }: SmileCase,
  tight: number,
  loose: number,
): number {
  return tight ** (1 - looseness) * loose ** looseness;
}

/** From the engine's default to the loosest, since its bars must hold wherever it stops. */
export function toleranceIn(smileCase: SmileCase, { defaultTolerance }: Reference): number {
  const { model, params, request } = smileCase;
  const loosest = LOOSEST * model.typicalVol(params, request.forward, request.expiry);
  return byLooseness(smileCase, defaultTolerance, loosest);
}

export function loosened(engine: Reference): PriceSource {
  return {
    title: engine.id,
    prices: (smileCase) =>
      smileCase.context.reference(engine, smileCase.params, smileCase.request, {
        tolerance: toleranceIn(smileCase, engine),
      }),
  };
}

export interface DialledSpec extends WholeRangeSpec {
  readonly paramsOf: NonNullable<WholeRangeSpec['paramsOf']>;
  /** Ends the statement. */
  readonly note?: string;
}

export function dialledClaim(spec: DialledSpec): Claim {
  const claim = wholeRangeClaim({ own: loosened(spec.engine), ...spec });
  return {
    ...claim,
    statement: spec.note ? `${claim.statement} ${spec.note}` : claim.statement,
    judge(point, context) {
      const outcome = claim.judge(point, context);
      if (outcome.status !== 'fail') return outcome;
      // The case itself shows only the dials.
      return {
        ...outcome,
        detail: `${outcome.detail}, at ${JSON.stringify(spec.paramsOf(point))}`,
      };
    },
  };
}
