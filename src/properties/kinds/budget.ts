/** Accuracy budgets: "within 5 bp on this regime", searched to the regime's worst point. */
import { roundingOf } from '../../core/implementation.js';
import type { Reference } from '../../core/method.js';
import { pickParams } from '../../models/index.js';
import { FULL_CLIMB, type Claim } from '../claim.js';
import { judgeLimit, unresolved } from '../outcomes.js';
import { strikeAt, type Regime } from '../regime.js';
import { bestReference } from '../../reference/best-reference.js';
import { claimHeader, type ClaimSpec } from './spec.js';

export interface BudgetSpec extends ClaimSpec {
  /** Needs a range for `expiry`. Without one for `deviations`, the strike is at the money. */
  readonly regime: Regime;
  readonly basisPoints: number;
  /** Default: the model's best. */
  readonly reference?: Reference;
}

const BASIS_POINT = 1e-4;

/** The reference is asked for this share of the budget, so that few cases stay unresolved. */
const TOLERANCE_SHARE = 0.01;

export function budgetClaim(spec: BudgetSpec): Claim {
  const { regime, basisPoints, volType } = spec;
  const tolerance = basisPoints * BASIS_POINT * TOLERANCE_SHARE;
  return {
    ...claimHeader(spec, {
      kind: 'budget',
      runs: 100,
      statement: `The vol is within ${basisPoints} bp of the reference everywhere in the regime.`,
    }),
    climb: FULL_CLIMB,
    judge(point, context) {
      const params = pickParams(regime.model, point);
      const { forward, expiry, deviations = 0 } = point;
      const strikes = [strikeAt(regime.model, point, expiry, deviations)];
      const request = { forward, expiry, strikes };
      const [vol] = context.vols(params, request, { volType });
      const engine = spec.reference ?? bestReference(regime.model, params);
      const truth = context.reference(engine, params, request, { tolerance, volType });
      if (Number.isNaN(truth.vols[0])) return unresolved(`${engine.id}: ${truth.reasons[0]}`);
      return judgeLimit({
        name: 'vol error in bp',
        value: Math.abs(vol - truth.vols[0]) / BASIS_POINT,
        limit: basisPoints,
        noise:
          (truth.volErrors[0] + roundingOf(context.implementation.precision, vol)) / BASIS_POINT,
      });
    },
  };
}

/** Finer than any quote, and than every formula's error where it is not exact. */
const EXACT_BASIS_POINTS = 0.01;

/** "Exact in this regime". An error would be everywhere in it, so no search is needed. */
export function exactClaim(spec: ClaimSpec): Claim {
  const budget = budgetClaim({
    kind: 'identity',
    runs: 6,
    ...spec,
    basisPoints: EXACT_BASIS_POINTS,
  });
  return { ...budget, climb: undefined };
}
