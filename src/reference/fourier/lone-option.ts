/**
 * One price, with relative accuracy however small it is. Its contour runs through its saddle point:
 * a hyperbola if the transform can lean, else a vertical line, else one for each part of a mixture.
 */
import { blackVega, impliedBlackVol } from '../../core/black.js';
import { Cumulant, outside, WIDEST_STRIP, type Mixture, type Side } from '../../core/transform.js';
import type { Estimate } from '../../numerics/estimate.js';
import { logPriceBound, planLoneLine } from './line-plan.js';
import { priceOnSaddleContour, UNDERFLOW } from './saddle-contour.js';
import { findSaddle, type Saddle } from './saddle-point.js';
import { MAX_NODES, NODES_PER_CONTOUR, priceOnLine } from './shared-line.js';

/** For one option's mixture: enough for 20,000 jumps. Its error bar covers the parts left out. */
const MAX_EVALUATIONS = 500_000;

/** Of the price. A part's error is far below the bound that its contour reports. */
const PART_ERROR = 1e-15;

/** Of the saddle's own guess at the price, which is too high where the law has several humps. */
const LINE_ERROR = { perTolerance: 1e-2, least: 1e-17, most: 1e-7 };

/** However loose the tolerance, a price must be told well from zero. */
const LOOSEST_SHARE = 1e-4;

const NO_PRICE: Estimate = { value: NaN, error: NaN };

/** The price error that moves the vol by the tolerance; 0 while the price gives no vol. */
function allowedError(price: number, k: number, expiry: number, tolerance: number): number {
  const strike = Math.exp(k);
  const vol = impliedBlackVol(1, strike, expiry, price);
  if (!(vol > 0)) return 0;
  return 0.5 * Math.min(tolerance * blackVega(1, strike, expiry, vol), LOOSEST_SHARE * price);
}

const ceilingAt = (k: number): number => Math.min(1, Math.exp(k));
const sideOf = (k: number): Side => (k < 0 ? -1 : 1);

/** Prices are out of the money and per unit forward; k is the log-strike. */
export class LonePricer {
  /** The parts of a mixture share them. */
  private readonly widths: { [side in Side]?: number } = {};

  constructor(
    private readonly cumulant: Cumulant,
    private readonly expiry: number,
    private readonly tolerance: number,
  ) {}

  priceAt(k: number): Estimate {
    const { cumulant, expiry, tolerance } = this;
    const { lean, mixture } = cumulant.transform;
    const allowed = (price: number): number => allowedError(price, k, expiry, tolerance);
    const saddle = this.saddleOf(cumulant, k);
    if (!Number.isFinite(saddle.logScale)) return NO_PRICE;
    if (saddle.underflows) return UNDERFLOW;
    if (lean) return priceOnSaddleContour(cumulant, k, saddle, allowed);

    const worth = mixture ? NODES_PER_CONTOUR * mixture.size : MAX_NODES;
    const onLine = this.onLine(k, saddle, worth);
    // Near the price's upper bound, the line has more digits than any sum of parts.
    const isEnough = onLine.error <= 2 * allowed(onLine.value) || onLine.value > ceilingAt(k) / 2;
    if (isEnough || !mixture || worth > MAX_EVALUATIONS) return onLine;
    const byParts = this.byParts(mixture, k, saddle);
    return onLine.error < byParts.error || Number.isNaN(byParts.error) ? onLine : byParts;
  }

  private saddleOf(cumulant: Cumulant, k: number): Saddle {
    const side = sideOf(k);
    this.widths[side] ??= cumulant.transform.stripWidth(side, WIDEST_STRIP, 1e-12);
    return findSaddle(cumulant, k, side, this.widths[side]);
  }

  private onLine(k: number, saddle: Saddle, maxNodes: number): Estimate {
    const { perTolerance, least, most } = LINE_ERROR;
    const share = Math.min(Math.max(perTolerance * this.tolerance, least), most);
    const guess = saddle.height + Math.log((share * saddle.reach) / Math.PI);
    // Between the poles the integral is taken from the ceiling, and rounded as that is.
    const floor = saddle.betweenPoles ? Math.log(least) + Math.min(k, 0) : -Infinity;
    const aim = { k, logTarget: Math.max(guess, floor) };
    const plan = planLoneLine(this.cumulant, aim, saddle.betweenPoles ? 0.5 : saddle.s);
    const line = priceOnLine(this.cumulant, plan, { forward: 1, logStrikes: [k], maxNodes });
    return line ? { value: line.prices[0], error: line.errors[0] } : NO_PRICE;
  }

  /** Every term is positive, so nothing cancels. The moment at the saddle bounds those left out. */
  private byParts(mixture: Mixture, k: number, saddle: Saddle): Estimate {
    const side = sideOf(k);
    const s = saddle.betweenPoles ? outside(side, 0) : saddle.s;
    const bound = Math.exp(logPriceBound(this.cumulant, s) + (1 - s) * k);
    const lastEvaluation = this.cumulant.evaluations + MAX_EVALUATIONS;
    let [value, error] = [0, 0];
    for (const part of mixture.parts(s)) {
      const { logWeight, logMean, weightRounding, meanRounding } = part;
      const cumulant = new Cumulant(part.transform);
      const ownK = k - logMean;
      const weight = Math.exp(logWeight + logMean);
      const isInTheMoney = sideOf(ownK) !== side;
      const larger = isInTheMoney ? Math.exp(logWeight + Math.max(k, logMean)) : 0;
      const intrinsic = -larger * Math.expm1(-Math.abs(ownK));

      const own = this.saddleOf(cumulant, ownK);
      const sum = value + intrinsic;
      const allowed = (price: number): number => PART_ERROR * (sum / weight + price);
      const found = priceOnSaddleContour(cumulant, ownK, own, allowed);
      this.cumulant.evaluations += cumulant.evaluations;

      const term = intrinsic + weight * found.value;
      const slopeInK = larger + weight * found.value * (1 + Math.abs(own.s));
      const rounding =
        term * (2 + weightRounding + meanRounding) + slopeInK * (Math.abs(k) + meanRounding);
      value += term;
      // An addition loses at most half a unit of the sum, and never more than the term.
      const lost = Math.min(term, (Number.EPSILON * value) / 2);
      error += weight * found.error + Number.EPSILON * rounding + lost;
      const rest = part.rest * bound;
      if (!(rest > Number.EPSILON * value) || this.cumulant.evaluations > lastEvaluation)
        return { value, error: error + rest };
    }
    return { value, error };
  }
}
