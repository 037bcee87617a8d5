/** Claims that a formula's error has a stated order on the way to its limit. */
import { isCoarse, roundingOf } from '../../core/implementation.js';
import type { Reference, ReferenceSmile, SmileRequest } from '../../core/method.js';
import { smileFromPrices } from '../../core/smile-from-prices.js';
import { getModel, type AnyParams } from '../../models/index.js';
import type { Claim, JudgeContext, Outcome } from '../claim.js';
import { judgeOrder, type OrderTest } from '../limits.js';
import { brief, worstOutcome } from '../outcomes.js';
import type { Case, Regime } from '../regime.js';
import type { Approach, Rung } from './approach.js';
import { bestReference } from '../../reference/best-reference.js';
import { claimHeader, quotingOfSpec, type ClaimSpec } from './spec.js';

/** Which part of the error across the strikes -k, 0 and k. `whole` judges both wings. */
export type ErrorPart = 'whole' | 'at-the-money' | 'even' | 'odd' | 'curvature';

const PARTS = {
  below: { weights: [1, 0, 0], name: 'error below the money' },
  above: { weights: [0, 0, 1], name: 'error above the money' },
  'at-the-money': { weights: [0, 1, 0], name: 'error at the money' },
  even: { weights: [0.5, 0, 0.5], name: 'error, part even in k' },
  odd: { weights: [-0.5, 0, 0.5], name: 'error, part odd in k' },
  curvature: { weights: [0.5, -1, 0.5], name: 'error, even part less its value at k = 0' },
};

export interface Values {
  readonly values: ArrayLike<number>;
  readonly noise: ArrayLike<number>;
}

/** Something other than the method's own vols to hold against the reference. */
export interface Quantity {
  /** As in "normal vol". */
  readonly name: string;
  approximate(params: AnyParams, request: SmileRequest): ArrayLike<number>;
  /** Default: the reference's vols. */
  exact?(truth: ReferenceSmile, params: AnyParams, request: SmileRequest): Values;
}

export interface OrderSpec extends ClaimSpec, Pick<OrderTest, 'order' | 'resolution'> {
  readonly approach: Approach;
  /** Default `whole`. */
  readonly part?: ErrorPart;
  readonly quantity?: Quantity;
  /** Default: the model's best. */
  readonly reference?: Reference;
  readonly tolerance?: number;
  /** A regime of which `regime` is a constrained part: the cases in both then share their prices. */
  readonly partOf?: Regime;
  /** A relative error that the claim allows to remain in the limit. */
  readonly allowance?: (point: Case, k: number) => number;
}

export interface OrderClaim extends Claim {
  readonly spec: OrderSpec;
}

export const isOrderClaim = (claim: Claim): claim is OrderClaim => 'spec' in claim;

const inBasisPoints = (error: number): string => `${brief(1e4 * error)} bp`;

/** Rounded answers leave only the coarsest steps, where the uncertainty is at times understated. */
const COARSE_MARGIN = 4;

/** Cases by default: as many as this much of the reference's cost buys, within the two limits. */
const RUNS = { cost: 160, least: 4, most: 40 };

/** Signed errors and their noise at a rung's three strikes, and the size of what was compared. */
function measureRung(
  spec: OrderSpec,
  { params, expiry, k }: Rung,
  forward: number,
  context: JudgeContext,
): Values & { size: number } {
  const { model } = spec.regime;
  const { quoting, typicalVol } = getModel(model);
  const strikes = [-k, 0, k].map((side) => quoting.strikeAt(forward, side));
  const { volType } = spec;
  const request = { forward, expiry, strikes };
  const approximate =
    spec.quantity?.approximate(params, request) ?? context.vols(params, request, { volType });
  const engine = spec.reference ?? bestReference(model, params);
  const tolerance = spec.tolerance ?? engine.bestTolerance;
  // Always asked for in the model's own vol, so that claims about either vol share their prices.
  const truth = context.reference(engine, params, request, { tolerance });
  const wanted = quotingOfSpec(spec);
  const { vols, volErrors } =
    wanted === quoting
      ? truth
      : smileFromPrices(request, truth.prices, truth.priceErrors, {
          tolerance,
          work: 0,
          quoting: wanted,
        });
  const converted = spec.quantity?.exact?.(truth, params, request);
  const exact = converted ?? { values: vols, noise: volErrors };
  const isOwnVol = !converted && wanted === quoting;
  const size = isOwnVol ? typicalVol(params, forward, expiry) : exact.values[1];
  const rounding = roundingOf(context.implementation.precision, size);
  return {
    values: strikes.map((_, i) => approximate[i] - exact.values[i]),
    noise: strikes.map((_, i) => exact.noise[i] + rounding),
    size,
  };
}

/** Skips zero weights, so a strike the reference cannot resolve spoils only the parts that use it. */
function combine(weights: readonly number[], values: ArrayLike<number>): number {
  return weights.reduce((sum, weight, i) => (weight === 0 ? sum : sum + weight * values[i]), 0);
}

/** Where k goes as the series variable, the even part holds its even powers and the odd the rest. */
function orderTestFor(
  { order, approach }: OrderSpec,
  part: keyof typeof PARTS,
): Pick<OrderTest, 'order' | 'spacing'> {
  if (!approach.parityAlternates) return { order, spacing: approach.spacing };
  const spacing = 2 * approach.spacing;
  const offset = part === 'odd' ? approach.spacing : 0;
  return { order: Math.ceil((order - offset) / spacing) * spacing + offset, spacing };
}

function partsOf({ part = 'whole', approach }: OrderSpec): (keyof typeof PARTS)[] {
  if (part !== 'whole') return [part];
  return approach.parityAlternates ? ['even', 'odd'] : ['below', 'above'];
}

function quantityName(spec: OrderSpec): string {
  return spec.quantity?.name ?? (spec.volType ? quotingOfSpec(spec).volName : 'vol');
}

function judgeCase(spec: OrderSpec, point: Case, context: JudgeContext): Outcome {
  const { stepScale, rungs } = spec.approach.ladder(spec.regime.model, point);
  const measured = rungs.map((rung) => measureRung(spec, rung, point.forward, context));
  const outcomes = partsOf(spec).map((part) => {
    const { weights, name } = PARTS[part];
    const ladder = {
      stepName: spec.approach.stepName,
      errorName: `${quantityName(spec)} ${name}`,
      steps: rungs.map((rung) => rung.step),
      errors: measured.map((rung) => combine(weights, rung.values)),
      noise: measured.map((rung) => combine(weights.map(Math.abs), rung.noise)),
    };
    const test = {
      ...orderTestFor(spec, part),
      stepScale,
      errorScale: measured[0].size,
      resolution: spec.resolution,
      show: spec.quantity?.exact ? undefined : inBasisPoints,
      margin: isCoarse(context.implementation.precision) ? COARSE_MARGIN : 1,
      negligible: spec.allowance?.(point, rungs[0].k),
    };
    const outcome = judgeOrder(ladder, test);
    return { ...outcome, detail: `${ladder.errorName}: ${outcome.detail}` };
  });
  // A whole error is pinned only when every part of it is, and its order is that of the slowest.
  const worst = worstOutcome(outcomes);
  const open = outcomes.find((outcome) => outcome.status === 'unresolved');
  if (worst.status !== 'pass') return worst;
  const slope = (outcome: Outcome): number => outcome.observedOrder ?? Number.MAX_VALUE;
  return open ?? outcomes.toSorted((a, b) => slope(a) - slope(b))[0];
}

/** What is measured, and on the way to which limit. */
export function pathWording(spec: OrderSpec): { error: string; path: string } {
  const { part = 'whole', approach } = spec;
  const error = `${quantityName(spec)} ${part === 'whole' ? 'error' : PARTS[part].name}`;
  const path = approach.wording.replace(part === 'at-the-money' ? / (along|at a) .*/ : '', '');
  return { error: `${error}${error.includes(',') ? ',' : ''}`, path };
}

export function orderClaim(spec: OrderSpec): OrderClaim {
  const affordable = Math.round(RUNS.cost / bestReference(spec.regime.model).cost);
  const runs = Math.min(Math.max(affordable, RUNS.least), RUNS.most);
  const { error, path } = pathWording(spec);
  const statement = `The ${error} is of order ${spec.order} ${path}.`;
  return {
    ...claimHeader(spec, { kind: 'order', runs, statement }),
    spec,
    statedOrder: spec.order,
    ...(spec.quantity && { needs: undefined }),
    sharesPricesWith: `${(spec.partOf ?? spec.regime).id} ${spec.approach.id}`,
    judge: (point, context) => judgeCase(spec, point, context),
  };
}
