/** The model's own quotes for a case, as a calibrator is given them. */
import type { QuotedMarket, VolQuote } from '../../core/calibrator.js';
import { wholeDays } from '../../core/days.js';
import { BASIS_POINT } from '../../core/implementation.js';
import type { Method } from '../../core/method.js';
import type { AnyParams, Case, Model, Ranges } from '../../core/model.js';
import { endsOf, nearestIn } from '../../core/ranges.js';
import { pickParams } from '../../models/index.js';
import { groupBy } from '../../numerics/statistics.js';
import { bestReference } from '../../reference/best-reference.js';
import type { JudgeContext } from '../claim.js';
import type { Tolerance } from '../examiner/compare.js';
import { randomFor, shuffled } from '../examiner/plan.js';
import { roundTo } from '../locate.js';
import { applyShift, completeCase, valueAt } from '../regime.js';

export interface QuoteTerms extends Tolerance {
  readonly model: Model;
  /** It is given several expiries at once. */
  readonly isSurface: boolean;
  /** The user's ranges of strikes and expiries, which the quotes are spread over. */
  readonly own: Ranges;
}

export interface ModelQuotes {
  readonly params: AnyParams;
  readonly market: QuotedMarket;
  /** NaN where the reference has no vol. */
  readonly quotes: readonly VolQuote[];
}

type Option = Omit<VolQuote, 'vol'>;

/** Few quotes, since calibrators are slow; over enough years to show the speed of mean reversion. */
const EXPIRIES = { min: 0.25, max: 4 };
const DEVIATIONS = { min: -1.5, max: 1.5 };

/** How many strikes each expiry has. Ragged counts fit no rectangle. */
const COUNTS = {
  surface: { even: [5, 5, 5, 5, 5], ragged: [7, 4, 6, 3, 5, 4] },
  smile: { even: [9], ragged: [8] },
};

/** Ragged strikes reach this far across their range, so that the money is not their middle. */
const RAGGED_REACH = 0.8;

/** The reference is asked for this share of the tolerance. */
const TOLERANCE_SHARE = 0.01;

/** By default from the reference. NaN where there is none, or none fine enough. */
export function volsAt(
  { model, basisPoints }: QuoteTerms,
  params: AnyParams,
  options: readonly Option[],
  context: JudgeContext,
  method: Method = bestReference(model.id),
): number[] {
  const vols = new Map<Option, number>();
  for (const smile of groupBy(options, ({ expiry }) => expiry)) {
    const [{ forward, expiry }] = smile;
    const request = { forward, expiry, strikes: smile.map(({ strike }) => strike) };
    if (method.kind !== 'reference') {
      method.smile(params, request).vols.forEach((vol, i) => vols.set(smile[i], vol));
      continue;
    }
    const wanted = TOLERANCE_SHARE * basisPoints * BASIS_POINT;
    // Vols that are much finer than the tolerance let a fit converge as it would on its own quotes.
    const tolerance = Math.max(Math.min(wanted, method.defaultTolerance), method.bestTolerance);
    const found = context.reference(method, params, request, { tolerance });
    found.vols.forEach((vol, i) =>
      vols.set(smile[i], found.volErrors[i] <= Math.max(10 * wanted, tolerance) ? vol : NaN),
    );
  }
  return options.map((option) => vols.get(option) ?? NaN);
}

function distancesOf({ own }: QuoteTerms, count: number, isRagged: boolean): number[] {
  const range = endsOf(own.deviations ?? DEVIATIONS);
  const distances = Array.from({ length: count }, (_, i) =>
    valueAt(range, ((isRagged ? RAGGED_REACH : 1) * i) / (count - 1)),
  );
  // Calibrators may pin the vol at the money, so there is always a quote for it.
  const sizes = distances.map(Math.abs);
  if (isRagged) distances[sizes.indexOf(Math.min(...sizes))] = nearestIn(range, 0);
  return [...new Set(distances)];
}

/** Strikes are placed by their own vols, as a desk's deltas are, so that none is worth next to nothing. */
export function quoteSetOf(terms: QuoteTerms, draw: Case, context: JudgeContext): ModelQuotes {
  const { model, own, isSurface } = terms;
  const point = applyShift(completeCase(model.id, draw));
  const { rate = 0, dividend = 0, ragged } = point;
  const params = pickParams(model.id, point);
  const counts = COUNTS[isSurface ? 'surface' : 'smile'][ragged ? 'ragged' : 'even'];
  const range = { ...endsOf(own.expiry ?? EXPIRIES), scale: 'log' } as const;
  const expiries = counts.map((_, i) =>
    wholeDays(isSurface ? valueAt(range, i / (counts.length - 1)) : point.expiry, own.expiry),
  );
  // A smile's case gives its forward, and a surface's the spot.
  const spot = isSurface
    ? point.forward
    : point.forward * Math.exp((dividend - rate) * expiries[0]);
  const options = [...new Set(expiries)].flatMap((expiry, index) => {
    const forward = isSurface ? spot * Math.exp((rate - dividend) * expiry) : point.forward;
    const typical = model.typicalVol(params, forward, expiry);
    const placed = (vols: readonly number[]): Option[] =>
      distancesOf(terms, counts[index], !!ragged)
        .map((z, i) => z * Math.min(vols[i] || typical, typical) * Math.sqrt(expiry))
        .map((k) => ({
          forward,
          expiry,
          strike: k === 0 ? forward : roundTo(model.quoting.strikeAt(forward, k), 6),
        }))
        .sort((a, b) => a.strike - b.strike);
    return placed(volsAt(terms, params, placed([]), context));
  });
  const vols = volsAt(terms, params, options, context);
  const quotes = options.map(({ forward, strike, expiry }, i) => ({
    forward,
    strike,
    expiry,
    vol: vols[i],
  }));
  return {
    params,
    market: { spot, rate, dividend },
    quotes: point.shuffled ? shuffled(quotes, randomFor(0, 'quotes')) : quotes,
  };
}
