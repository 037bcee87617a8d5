/** Bachelier's model. Prices are undiscounted and out of the money; vols are in units of price. */
import { INVERSE_SQRT_TWO_PI, millsSlope, normalPdf } from '../numerics/normal.js';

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

/** Halley's method on the log of the price, which is nearly linear in the log of the vol. */
function refine(distance: number, logPrice: number, totalVol: number): number {
  const h = distance / totalVol;
  const slope = millsSlope(h);
  const miss = Math.log(totalVol * slope * INVERSE_SQRT_TWO_PI) - 0.5 * h * h - logPrice;
  const newton = -miss * slope;
  return totalVol * (1 + newton / (1 + 0.5 * newton * (h * h - 1 / slope)));
}

const NODES_PER_UNIT = 32;

/** Reaches the smallest double. */
const TABLE_END = 40;

/** With w^2 = ln(1 + distance / price), total vol times w^2 / distance is smooth in w on all scales. */
function tabulateGuess(): Float64Array {
  const table = new Float64Array(TABLE_END * NODES_PER_UNIT + 2).fill(1 / INVERSE_SQRT_TWO_PI);
  for (let node = 1; node < table.length; node++) {
    const distance = (node / NODES_PER_UNIT) ** 2;
    const logPrice = Math.log(distance / -Math.expm1(-distance)) - distance;
    table[node] = table[node - 1];
    for (let step = 0; step < 3; step++) table[node] = refine(distance, logPrice, table[node]);
  }
  return table;
}

const guesses = tabulateGuess();

/** The total vol at which an option `distance` from the money has this price, to about 1e-4. */
export function roughBachelierVol(distance: number, price: number): number {
  const ratio = distance / price;
  if (ratio < 1e-8) return price / INVERSE_SQRT_TWO_PI;
  const square = ratio < Infinity ? Math.log(1 + ratio) : Math.log(distance) - Math.log(price);
  const position = Math.sqrt(square) * NODES_PER_UNIT;
  const node = position | 0;
  const guess = guesses[node] + (position - node) * (guesses[node + 1] - guesses[node]);
  return (guess * distance) / square;
}

/** NaN unless the price is positive and finite. */
export function impliedBachelierVol(
  forward: number,
  strike: number,
  expiry: number,
  price: number,
): number {
  if (!(price > 0 && price < Infinity)) return NaN;
  // In units of the guess, so that the logarithms carry no more than the price's own exponent.
  const unit = roughBachelierVol(Math.abs(strike - forward), price);
  const distance = Math.abs(strike - forward) / unit;
  const logPrice =
    price / unit > 1e-300 ? Math.log(price / unit) : Math.log(price) - Math.log(unit);
  return (unit * refine(distance, logPrice, refine(distance, logPrice, 1))) / Math.sqrt(expiry);
}
