/** The model's own quotes for a case, and how far other vols lie from them. */
import type { VolQuote } from '../../core/calibrator.js';
import type { Method, SmileRequest } from '../../core/method.js';
import type { AnyParams, Case } from '../../core/model.js';
import { pickParams } from '../../models/index.js';
import { bestReference } from '../../reference/best-reference.js';
import { endsOf } from '../../core/ranges.js';
import type { JudgeContext } from '../claim.js';
import { roundTo } from '../locate.js';
import { wholeDays } from '../pricers/sheet.js';
import { BASIS_POINT } from '../pricers/standard.js';
import { completeCase, valueAt } from '../regime.js';
import type { FitStandard } from './standard.js';

export interface QuoteSet {
  readonly params: AnyParams;
  readonly smiles: readonly (SmileRequest & { readonly strikes: readonly number[] })[];
  /** NaN where the reference has no vol. */
  readonly quotes: readonly VolQuote[];
}

/** Few quotes, since calibrators are slow; over enough years to show the speed of mean reversion. */
const SURFACE = { expiry: { min: 0.25, max: 4 }, expiries: 5, strikes: 5 };
const SMILE_STRIKES = 9;
const DEVIATIONS = { min: -1.5, max: 1.5 };

/** The reference is asked for this share of the tolerance. */
export const TOLERANCE_SHARE = 0.01;

/** By default from the reference. */
export function volsOf(
  standard: FitStandard,
  params: AnyParams,
  smiles: QuoteSet['smiles'],
  context: JudgeContext,
  method: Method = bestReference(standard.model.id),
): number[] {
  return smiles.flatMap((smile) => {
    if (method.kind !== 'reference') return [...method.smile(params, smile).vols];
    const wanted = TOLERANCE_SHARE * standard.basisPoints * BASIS_POINT;
    // Vols that are much finer than the tolerance let a fit converge as it would on its own quotes.
    const tolerance = Math.max(Math.min(wanted, method.defaultTolerance), method.bestTolerance);
    const { vols, volErrors } = context.reference(method, params, smile, { tolerance });
    return Array.from(vols, (vol, i) =>
      volErrors[i] <= Math.max(10 * wanted, tolerance) ? vol : NaN,
    );
  });
}

function expiriesOf({ isSurface, own }: FitStandard, point: Case): number[] {
  if (!isSurface) return [wholeDays(point.expiry, own.expiry)];
  const range = { ...endsOf(own.expiry ?? SURFACE.expiry), scale: 'log' } as const;
  const spread = Array.from({ length: SURFACE.expiries }, (_, i) =>
    wholeDays(valueAt(range, i / (SURFACE.expiries - 1)), own.expiry),
  );
  return [...new Set(spread)];
}

/** Strikes are placed by their own vols, as a desk's deltas are, so that none is worth next to nothing. */
export function quoteSetOf(standard: FitStandard, draw: Case, context: JudgeContext): QuoteSet {
  const { model, own, isSurface } = standard;
  const point = completeCase(model.id, draw);
  const { forward } = point;
  const params = pickParams(model.id, point);
  const count = isSurface ? SURFACE.strikes : SMILE_STRIKES;
  const range = endsOf(own.deviations ?? DEVIATIONS);
  const distances = [
    ...new Set(Array.from({ length: count }, (_, i) => valueAt(range, i / (count - 1)))),
  ];
  const smiles = expiriesOf(standard, point).map((expiry) => {
    const typical = model.typicalVol(params, forward, expiry);
    const placed = (vols: readonly number[]): QuoteSet['smiles'][number] => {
      const ks = distances.map(
        (z, i) => z * Math.min(vols[i] || typical, typical) * Math.sqrt(expiry),
      );
      const strikes = ks.map((k) =>
        k === 0 ? forward : roundTo(model.quoting.strikeAt(forward, k), 6),
      );
      return { forward, expiry, strikes: strikes.sort((a, b) => a - b) };
    };
    return placed(volsOf(standard, params, [placed([])], context));
  });
  const vols = volsOf(standard, params, smiles, context);
  const options = smiles.flatMap(({ expiry, strikes }) =>
    strikes.map((strike) => ({ forward, strike, expiry })),
  );
  return { params, smiles, quotes: options.map((option, i) => ({ ...option, vol: vols[i] })) };
}

export function rootMeanSquare(values: readonly number[]): number {
  return Math.hypot(...values) / Math.sqrt(values.length);
}

/** In vol, by quote; zero where the prices agree within the price tolerance. */
export function misses(
  { model, priceShare }: FitStandard,
  { quotes }: QuoteSet,
  vols: readonly number[],
): number[] {
  return quotes.map(({ forward, strike, expiry, vol }, i) => {
    const [given, found] = [vol, vols[i]].map((at) =>
      model.quoting.price(forward, strike, expiry, at),
    );
    return Math.abs(found - given) <= priceShare * Math.abs(forward) ? 0 : vols[i] - vol;
  });
}
