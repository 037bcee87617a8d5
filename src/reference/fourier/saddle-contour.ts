/**
 * One price, with relative accuracy however small it is: the trapezoid rule along a hyperbola
 * through the saddle point. Its arms lean to the side where oscillation turns into decay.
 */
import type { Cumulant } from '../../core/transform.js';
import type { Estimate } from '../../numerics/estimate.js';
import { rotateBy, rotation } from '../../numerics/tabled-functions.js';
import type { Saddle } from './saddle-point.js';

/** From the vertical. Beyond pi / 4 the integrand's Gaussian core would grow. */
const TILT = Math.PI / 10;
const FIRST_STEP = 0.5;
const MIN_HALVINGS = 2;
const MAX_HALVINGS = 10;

/** A faint singularity near the contour leaves a small error that falls slowly at first. */
const CHANGE_SAFETY = 4;

/** The poles alone make terms fall as e^-t, so none matters beyond this. */
const LAST_T = 60;
const NEGLIGIBLE_TERM = 1e-19;

export const UNDERFLOW: Estimate = { value: 0, error: Number.MIN_VALUE };

class Hyperbola {
  sum = 0;
  sizes = 0;
  /** The sum of each term's size times its relative rounding, in epsilons. */
  rounding = 0;
  /** What the last addition dropped (Kahan): thousands of small terms can follow a large one. */
  private lost = 0;
  private readonly up: number;
  private readonly across: number;

  constructor(
    private readonly cumulant: Cumulant,
    private readonly k: number,
    private readonly saddle: Saddle,
  ) {
    this.up = saddle.reach * Math.cos(TILT);
    this.across = saddle.reach * Math.sin(TILT) * (cumulant.transform.lean?.(k, saddle.s) ?? 0);
  }

  /** Adds Im(integrand ds/dt) at t, and returns the term's size. */
  add(t: number, weight: number): number {
    const { cumulant, k, saddle, up, across } = this;
    const growth = Math.expm1(t);
    const coshLessOne = (0.5 * growth * growth) / (1 + growth);
    const sinh = growth - coshLessOne;
    const x = saddle.s + across * coshLessOne;
    const y = up * sinh;
    cumulant.at(x, y, k);

    const qRe = x * (x - 1) - y * y;
    const qIm = y * (2 * x - 1);
    const slopeRe = across * sinh;
    const slopeIm = up * (1 + coshLessOne);
    const scale = (weight * Math.exp(cumulant.re + k - saddle.logScale)) / (qRe * qRe + qIm * qIm);
    const re = scale * (slopeRe * qRe + slopeIm * qIm);
    const im = scale * (slopeIm * qRe - slopeRe * qIm);
    rotateBy(cumulant.im);
    const size = Math.sqrt(re * re + im * im);
    const term = re * rotation.sin + im * rotation.cos + this.lost;
    const sum = this.sum + term;
    this.lost = term - (sum - this.sum);
    this.sum = sum;
    this.sizes += size;
    this.rounding += size * (6 + 2 * cumulant.magnitude + Math.abs(k) * (1 + Math.abs(x) + y));
    return size;
  }

  /** Walks out on the first grid until terms vanish, and returns where that was. */
  explore(): number {
    const first = this.add(0, 0.5);
    let t = FIRST_STEP;
    while (t < LAST_T && this.add(t, 1) > NEGLIGIBLE_TERM * first) t += FIRST_STEP;
    return t;
  }
}

/**
 * Per unit forward, to within `allowed` of the price. Each halving about squares the relative error,
 * so the last change is a generous bound, unless two sums agree by chance. The square of the change
 * before it covers that.
 */
export function priceOnSaddleContour(
  cumulant: Cumulant,
  k: number,
  saddle: Saddle,
  allowed: (price: number) => number,
): Estimate {
  if (saddle.underflows) return UNDERFLOW;
  const unit = Math.exp(saddle.logScale) / Math.PI;
  const residue = saddle.betweenPoles ? Math.min(1, Math.exp(k)) : 0;
  const contour = new Hyperbola(cumulant, k, saddle);
  const end = contour.explore();
  let step = FIRST_STEP;
  let lastShare = 0;
  for (let halvings = 1; ; halvings++) {
    const before = contour.sum * step;
    for (let t = step / 2; t < end; t += step) contour.add(t, 1);
    step /= 2;
    const price = residue + unit * (contour.sum * step);
    const size = contour.sizes * step;
    const share = Math.abs(contour.sum * step - before) / size;
    const change = unit * size * Math.max(CHANGE_SAFETY * share, lastShare ** 2);
    lastShare = share;
    // The residue e^k carries the rounding of k.
    const rounding =
      Number.EPSILON * (residue * (1 + Math.max(-k, 0)) + unit * (contour.rounding * step));
    const settled = halvings >= MIN_HALVINGS && !(change > Math.max(rounding, allowed(price)));
    if (settled || halvings === MAX_HALVINGS) {
      return { value: price, error: change + rounding + 4 * Number.MIN_VALUE };
    }
  }
}
