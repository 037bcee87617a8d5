/** The quotes that a paper's calibrator asks for, interpolated from the market's. Never extrapolated. */
import type { Calibrator, GridPoint, VolQuote } from '../../core/calibrator.js';
import type { Quoting } from '../../core/quoting.js';
import { getModel } from '../../models/index.js';
import { volsIn, type Slice } from './slices.js';

export interface PaperQuotes {
  readonly quotes: readonly VolQuote[];
  /** How they were chosen. */
  readonly note: string;
}

interface Curve {
  readonly forward: number;
  readonly expiry: number;
  readonly points: readonly { readonly k: number; readonly vol: number }[];
}

/** A quote file's rounding must not put its own last strike or expiry out of range. */
const EDGE_SLACK = 1e-9;

/** The paper's own grid first, then ever further from it in both directions. */
const SCALES = Array.from({ length: 31 }, (_, i) => 1.2 ** (Math.ceil(i / 2) * (i % 2 ? -1 : 1)));

function curveOf(quoting: Quoting, slice: Slice): Curve {
  const points = volsIn(quoting, slice).map((vol, i) => ({
    k: quoting.moneyness(slice.forward, slice.strikes[i]),
    vol,
  }));
  return { ...slice, points: points.filter(({ vol }) => vol > 0) };
}

/** The cubic through the four nearest quotes; NaN outside them. */
function volOnCurve({ points }: Curve, k: number): number {
  const above = points.findIndex((point) => point.k >= k - EDGE_SLACK);
  if (above < 0 || k < points[0].k - EDGE_SLACK) return NaN;
  const first = Math.max(0, Math.min(above - 2, points.length - 4));
  const near = points.slice(first, first + 4);
  return near.reduce((sum, point) => {
    const others = near.filter((other) => other !== point);
    return (
      sum + others.reduce((term, other) => (term * (k - other.k)) / (point.k - other.k), point.vol)
    );
  }, 0);
}

/** Total variance is linear between expiries, at a fixed log-moneyness. */
function volOnSurface(curves: readonly Curve[], { logMoneyness: k, expiry }: GridPoint): number {
  const quoted = curves
    .map((curve) => ({ ...curve, vol: volOnCurve(curve, k) }))
    .filter(({ vol }) => vol > 0);
  const later = quoted.find((curve) => curve.expiry >= expiry - EDGE_SLACK);
  const earlier = quoted.findLast((curve) => curve.expiry <= expiry + EDGE_SLACK);
  if (!later || !earlier) return NaN;
  if (later.expiry <= earlier.expiry) return later.vol;
  const share = (expiry - earlier.expiry) / (later.expiry - earlier.expiry);
  const variance =
    (1 - share) * earlier.vol ** 2 * earlier.expiry + share * later.vol ** 2 * later.expiry;
  return Math.sqrt(variance / expiry);
}

/** For a fit to one smile, the grid's strikes are all taken at that smile's expiry. */
function gridFor(
  calibrator: Calibrator,
  scale: number,
  curves: readonly Curve[],
): readonly GridPoint[] {
  const grid = calibrator.grid(scale);
  if (curves.length > 1) return grid;
  const logStrikes = new Set(grid.map((point) => point.logMoneyness));
  return [...logStrikes].map((k) => ({ logMoneyness: k, expiry: curves[0].expiry }));
}

/** On the grid nearest the paper's that the market covers, or else covers best. */
export function paperQuotes(calibrator: Calibrator, slices: readonly Slice[]): PaperQuotes {
  const { quoting } = getModel(calibrator.model);
  const curves = slices.map((slice) => curveOf(quoting, slice));
  const { forward } = curves[0];
  let best: PaperQuotes = { quotes: [], note: 'the quotes cover none of its grid' };
  let bestShare = 0;
  for (const scale of SCALES) {
    const grid = gridFor(calibrator, scale, curves);
    const quotes = grid
      .map((point) => {
        const strike = quoting.strikeAt(forward, point.logMoneyness);
        return { forward, strike, expiry: point.expiry, vol: volOnSurface(curves, point) };
      })
      .filter(({ vol }) => vol > 0);
    if (quotes.length / grid.length <= bestShare) continue;
    bestShare = quotes.length / grid.length;
    best = {
      quotes,
      note: `${quotes.length} of ${grid.length} points interpolated, on its grid scaled by ${scale.toFixed(2)}`,
    };
    if (bestShare === 1) break;
  }
  return best;
}
