/** Bachelier's model. Prices are undiscounted and out of the money; vols are in units of price. */
import { NORMAL_PIECES, PIECE_SHIFT } from './inversion-fits.js';
import { millsSlope, normalPdf } from '../numerics/normal.js';

export function bachelierPrice(
  forward: number,
  strike: number,
  expiry: number,
  vol: number,
): number {
  const totalVol = vol * Math.sqrt(expiry);
  if (totalVol === 0) return 0;
  const h = Math.abs(strike - forward) / totalVol;
  return totalVol * millsSlope(h) * normalPdf(h);
}

export function bachelierVega(
  forward: number,
  strike: number,
  expiry: number,
  vol: number,
): number {
  const rootExpiry = Math.sqrt(expiry);
  return rootExpiry * normalPdf(strike === forward ? 0 : (strike - forward) / (vol * rootExpiry));
}

/** w = ln(1 + distance / price), where the ratio may overflow. */
export function wingDepth(distance: number, price: number): number {
  const ratio = distance / price;
  return ratio < Infinity ? Math.log1p(ratio) : Math.log(distance) - Math.log(price);
}

const pieces = Float64Array.from(NORMAL_PIECES.flat());
const PIECE_LENGTH = NORMAL_PIECES[0].length;

/**
 * (w / h)^2, for an option h deviations from the money whose `wingDepth` is w. It is 2 pi at the
 * money and about w / 2 far from it, and smooth throughout, so polynomials give every digit.
 */
export function normalShape(w: number): number {
  const scaled = 1 + w / PIECE_SHIFT;
  const at = (31 - Math.clz32(scaled * scaled)) * PIECE_LENGTH;
  const u = w - pieces[at];
  const u2 = u * u;
  const u4 = u2 * u2;
  // In pairs (Estrin's scheme), so that the processor can work on several at once.
  const low = pieces[at + 2] + u * pieces[at + 3] + u2 * (pieces[at + 4] + u * pieces[at + 5]);
  const mid = pieces[at + 6] + u * pieces[at + 7] + u2 * (pieces[at + 8] + u * pieces[at + 9]);
  const high = pieces[at + 10] + u * pieces[at + 11] + u2 * (pieces[at + 12] + u * pieces[at + 13]);
  const top = pieces[at + 14] + u * pieces[at + 15];
  return pieces[at + 1] + u * (low + u4 * (mid + u4 * (high + u4 * top)));
}

/** NaN unless the price is positive and finite. */
export function impliedBachelierVol(
  forward: number,
  strike: number,
  expiry: number,
  price: number,
): number {
  const distance = Math.abs(strike - forward);
  if (!(price > 0 && price < Infinity && distance < Infinity)) return NaN;
  const w = wingDepth(distance, price);
  const unit = w < Number.EPSILON ? price : distance / w;
  return (unit * Math.sqrt(normalShape(w))) / Math.sqrt(expiry);
}
