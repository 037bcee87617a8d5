/**
 * Carr and Madan (1999): the transform of the damped price, inverted for a grid of log-strikes by
 * one FFT. It departs from the paper in using the trapezoid rule, which converges geometrically
 * here where Simpson's does not, and in damping puts and calls separately.
 */
import FFT from 'fft.js';
import { logMoneyness } from '../../core/log-moneyness.js';
import type { ReferenceSmile, SmileRequest } from '../../core/method.js';
import { smileFromPrices } from '../../core/smile-from-prices.js';
import { outside, WIDEST_STRIP, type Cumulant, type Side } from '../../core/transform.js';
import type { Estimate } from '../../numerics/estimate.js';

const MAX_SIZE = 2 ** 18;

/** Grid points per node of the transform, so that the grid can be interpolated. */
const OVERSAMPLING = 4;
const STENCIL = 12;

/** The first grid's images are e^-14 of the forward, and each refinement lengthens its period. */
const FIRST_DECAY = 14;
const PERIOD_GROWTH = 1.5;
const MAX_REFINEMENTS = 6;
const NARROWING = 0.9;

interface Line {
  /** Re s: the paper's alpha + 1. */
  readonly c: number;
  /** The rate at which the damped price decays, in its slower direction. */
  readonly decay: number;
}

/** With no room beyond the pole, the line runs between the poles and the residue is added. */
function lineFor(cumulant: Cumulant, side: Side): Line {
  const { transform } = cumulant;
  let width = transform.stripWidth(
    side,
    Math.min(4 / Math.sqrt(transform.variance), WIDEST_STRIP),
    0.01,
  );
  // The images are bounded by the moment at the strip's edge, which can be finite and yet huge.
  while (width >= 1 && cumulant.real(outside(side, width)) > FIRST_DECAY) width *= NARROWING;
  const decay = width / 2;
  return decay < 0.5 ? { c: 0.5, decay: 0.5 } : { c: outside(side, decay), decay };
}

/** Lagrange interpolation on `count` points around a position on a periodic grid of complex values. */
function interpolate(grid: ArrayLike<number>, position: number, count: number): number {
  const size = grid.length / 2;
  const first = Math.floor(position) - count / 2 + 1;
  let sum = 0;
  for (let i = first; i < first + count; i++) {
    let weight = 1;
    for (let j = first; j < first + count; j++) if (j !== i) weight *= (position - j) / (i - j);
    sum += weight * grid[2 * (i & (size - 1))];
  }
  return sum;
}

/** Its errors cover truncation, rounding and interpolation, but not the period's images. */
function pricerOnGrid(
  cumulant: Cumulant,
  c: number,
  period: number,
  cutOff: number,
): (k: number) => Estimate {
  const terms: number[] = [];
  if (cumulant.real(c) === Infinity) return () => ({ value: NaN, error: NaN });
  let [tail, rounding] = [Infinity, 0];
  for (let node = 0; tail > cutOff && node < MAX_SIZE / OVERSAMPLING; node++) {
    const u = (2 * Math.PI * node) / period;
    cumulant.at(c, u);
    const [qRe, qIm] = [c * (c - 1) - u * u, u * (2 * c - 1)];
    const size = ((node === 0 ? 1 : 2) * Math.exp(cumulant.re)) / (period * Math.hypot(qRe, qIm));
    const phase = cumulant.im - Math.atan2(qIm, qRe);
    terms.push(size * Math.cos(phase), size * Math.sin(phase));
    rounding += Number.EPSILON * size * (32 + 2 * cumulant.magnitude);
    tail = Math.exp(cumulant.envelope) / (Math.PI * u);
  }
  const size = Math.max(64, 2 ** Math.ceil(Math.log2((OVERSAMPLING * terms.length) / 2)));
  const [input, grid] = [new Float64Array(2 * size), new Float64Array(2 * size)];
  input.set(terms);
  new FFT(size).transform(grid, input);

  return (k) => {
    const position = (k / period) * size;
    const [fine, ...coarse] = [0, 2, 4].map((less) => interpolate(grid, position, STENCIL - less));
    // One coarser stencil would not do: its own error passes through zero at some strikes.
    const interpolation = coarse.reduce((sum, value) => sum + Math.abs(fine - value), 0);
    const undamp = Math.exp((1 - c) * k);
    const residue = c === 0.5 ? Math.min(1, Math.exp(k)) : 0;
    const error =
      undamp * (tail + rounding + interpolation) + Number.EPSILON * residue * (1 + Math.abs(k));
    return { value: residue + undamp * fine, error };
  };
}

export function fftSmile(
  cumulant: Cumulant,
  request: SmileRequest,
  tolerance: number,
): ReferenceSmile {
  const { forward, strikes } = request;
  const logStrikes = Array.from(strikes, (strike) => logMoneyness(forward, strike));
  const farthest = logStrikes.reduce((most, k) => Math.max(most, Math.abs(k)), 0);
  const lines = { [-1]: lineFor(cumulant, -1), 1: lineFor(cumulant, 1) };

  const priceAll = (refinements: number): Estimate[] => {
    const decay = FIRST_DECAY * PERIOD_GROWTH ** refinements;
    const pricers: { [side in Side]?: (k: number) => Estimate } = {};
    return logStrikes.map((k) => {
      const side = k < 0 ? -1 : 1;
      const period = 2 * farthest + decay / lines[side].decay;
      const cutOff = Math.max(Math.exp(-decay), 1e-18);
      return (pricers[side] ??= pricerOnGrid(cumulant, lines[side].c, period, cutOff))(k);
    });
  };

  let previous = priceAll(0);
  let best: ReferenceSmile | undefined;
  for (let refinements = 1; ; refinements++) {
    const current = priceAll(refinements);
    const prices = Float64Array.from(current, ({ value }) => forward * value);
    const errors = Float64Array.from(
      current,
      ({ value, error }, i) => forward * (error + Math.abs(value - previous[i].value)),
    );
    // Past the size limit, or at the rounding floor, a finer grid is no better: keep the best.
    const improved = errors.map((error, i) => Number(!best || error < best.priceErrors[i] / 2));
    best?.priceErrors.forEach((error, i) => {
      if (best && error < errors[i]) [prices[i], errors[i]] = [best.prices[i], error];
    });
    best = smileFromPrices(request, prices, errors, { tolerance, work: cumulant.evaluations });
    if (best.toleranceMet || !improved.includes(1) || refinements === MAX_REFINEMENTS) return best;
    previous = current;
  }
}
