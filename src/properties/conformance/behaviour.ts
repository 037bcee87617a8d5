/** The orders that unknown code shows against the reference, and the symmetries that it keeps. */
import { volAnswer } from '../../core/implementation.js';
import type { Approximation } from '../../core/method.js';
import type { VolType } from '../../core/quoting.js';
import { getModel } from '../../models/index.js';
import type { ClaimResult } from '../claim-result.js';
import type { Claim } from '../claim.js';
import { judgeCases } from '../judge.js';
import { isOrderClaim, orderClaim, pathWording, type OrderSpec } from '../kinds/order.js';

export interface MeasuredOrder {
  /** As in "vol error in expiry at a fixed strike". */
  readonly of: string;
  /** Null where the code's precision, or a missing value, hides it. */
  readonly order: number | null;
  /** No term below this order was found, and none from it up could be resolved. */
  readonly atLeast: boolean;
}

export interface MeasuredSymmetry {
  readonly name: string;
  readonly statement: string;
  /** Null where the code has no value or too few digits to tell. */
  readonly kept: boolean | null;
}

export interface Behaviour {
  readonly orders: readonly MeasuredOrder[];
  readonly symmetries: readonly MeasuredSymmetry[];
}

const RUNS = { order: 3, symmetry: 30 };
const HIGHEST_ORDER = 5;

/** The first of each key, with the nearest formula's own claims ahead of the rest. */
function distinct<T extends Claim>(
  claims: readonly T[],
  nearest: string,
  keyOf: (claim: T) => string,
): T[] {
  const ordered = claims.toSorted(
    (a, b) => Number(b.method === nearest) - Number(a.method === nearest),
  );
  return ordered.filter(
    (claim, i) => ordered.findIndex((other) => keyOf(other) === keyOf(claim)) === i,
  );
}

/** With the parameters that its regime holds fixed, but for the one that goes to the limit. */
function labelOf(spec: OrderSpec): string {
  const { regime, approach } = spec;
  const { error, path } = pathWording(spec);
  const held = Object.keys(getModel(regime.model).parameters)
    .filter((name) => typeof regime.ranges[name] === 'number' && !approach.stepName.endsWith(name))
    .map((name) => `, ${name} = ${regime.ranges[name]}`);
  return `${error} ${path}${held.join('')}`;
}

/** Raises the order claimed until a term is found. The reference's prices are the same each time. */
function measureOrder(spec: OrderSpec, judge: (claim: Claim) => ClaimResult): MeasuredOrder {
  const { spacing } = spec.approach;
  let shown: number | null = null;
  for (let order = spacing; order <= HIGHEST_ORDER; order += spacing) {
    const { verdict, fault } = judge(orderClaim({ ...spec, order, runs: RUNS.order }));
    if (verdict === 'fails') return { of: labelOf(spec), order: shown ?? 0, atLeast: false };
    if (fault || verdict === 'inconclusive') break;
    shown = order;
  }
  return { of: labelOf(spec), order: shown, atLeast: shown !== null };
}

export function behaviourOf(
  code: Approximation,
  volType: VolType,
  nearest: Approximation,
  catalog: readonly Claim[],
  seed: number,
): Behaviour {
  // The vols of a price are as precise as the strike allows, which no claim accounts for.
  if (code.pricePrecision) return { orders: [], symmetries: [] };
  const claims = catalog.filter(
    ({ regime, needs, kind }) =>
      regime.model === code.model &&
      kind !== 'slip' &&
      needs?.length === 1 &&
      needs[0] === volAnswer(volType),
  );
  // An expected failure is not shrunk.
  const judge = (claim: Claim): ClaimResult =>
    judgeCases({ ...claim, expected: 'fails' }, { seed, method: code });

  // The nearest formula's limits, and those in which most formulas have an order.
  const orders = claims
    .filter(isOrderClaim)
    .filter(({ spec }) => !spec.reference && !spec.allowance);
  const formulas = new Set(orders.map(({ method }) => method)).size;
  const isCommon = (label: string): boolean =>
    new Set(orders.filter(({ spec }) => labelOf(spec) === label).map(({ method }) => method)).size >
    formulas / 2;
  const tried = orders.filter(
    ({ method, spec }) => method === nearest.id || isCommon(labelOf(spec)),
  );

  const nameOf = ({ id, method }: Claim): string => id.slice(method.length + 1);
  const symmetries = claims.filter(({ kind }) => kind === 'symmetry');
  return {
    orders: distinct(tried, nearest.id, ({ spec }) => labelOf(spec)).map(({ spec }) =>
      measureOrder(spec, judge),
    ),
    symmetries: distinct(symmetries, nearest.id, nameOf).map((claim) => {
      const { verdict } = judge({ ...claim, runs: RUNS.symmetry });
      return {
        name: nameOf(claim),
        statement: claim.statement,
        kept: verdict === 'inconclusive' ? null : verdict === 'holds',
      };
    }),
  };
}
