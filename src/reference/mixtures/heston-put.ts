/**
 * Heston's put, with normal noise added to the log of the forward. With y = ln(F_T / K), its worth
 * per unit strike is the integral of E[exp(-p y)] / (p (p + 1)) dp / (2 pi i), upward with Re p > 0.
 * It is there to check the Fourier engines, so it shares neither their transform nor their contours:
 * it follows a straight ray on Gauss panels, and prices a call as a put.
 */
import type { Side } from '../../core/transform.js';
import type { HestonParams } from '../../models/index.js';
import { integrateAdaptively } from '../../numerics/adaptive-quadrature.js';
import {
  complex,
  complexExpm1Ratio,
  complexLog1pRatio,
  complexSqrt,
  minus,
  modulus,
  over,
  plus,
  scaled,
  times,
  type Complex,
} from '../../numerics/complex.js';
import type { Estimate } from '../../numerics/estimate.js';
import { findMinimum } from '../../numerics/scalar-search.js';
import { TERM_ROUNDING, UNDERFLOW } from './mixture-smile.js';

/** From the vertical. Beyond pi / 4 a normal law's transform would grow. */
const TILT = Math.PI / 8;

/** The ray starts at a p between these. Below the first the pole at 0 would spoil it. */
const LOG_START = { low: Math.log(1e-2), high: Math.log(1e17) };
const START_PRECISION = 1e-3;

/** Stands for an infinite moment, and still rises with p, so that the search turns back. */
const EXPLODED = 1e100;

/** The first panel is so short that along the real axis the integrand's log rises by less. */
const FIRST_RISE = 8;

/** Of panels, along the ray. The poles alone leave nothing beyond the last. */
const GROWTH = 3;
const MAX_PANELS = 80;

/** Of the integrand's size at the start. */
const NEGLIGIBLE = 1e-18;

interface LogMoment {
  readonly value: Complex;
  /** Its rounding is a few epsilons of this. */
  readonly size: number;
}

export class HestonPut {
  evaluations = 0;
  private readonly kappa: number;
  private readonly rho: number;

  /** For calls it is the put on 1 / F under the forward's measure, which is Heston's again. */
  constructor(
    private readonly params: HestonParams,
    private readonly expiry: number,
    side: Side,
  ) {
    this.kappa = side > 0 ? params.kappa - params.rho * params.xi : params.kappa;
    this.rho = -side * params.rho;
  }

  /** Whether E[F_T^-p] is finite: whether the Riccati equation's solution lasts to the expiry. */
  private hasMoment(p: number): boolean {
    const { xi } = this.params;
    const b = this.kappa + this.rho * xi * p;
    const square = b * b - xi * xi * p * (p + 1);
    const root = Math.sqrt(Math.abs(square));
    const angle = (root * this.expiry) / 2;
    if (square < 0) return angle < Math.atan2(root, -b);
    return b >= 0 || root > -b * Math.tanh(angle);
  }

  /** ln E[exp(-p y)], where y starts at `distance` and has noise of this variance added. */
  private logMoment(p: Complex, distance: number, variance: number): LogMoment {
    this.evaluations++;
    const { kappa, rho, expiry } = this;
    const { v0, xi } = this.params;
    const q = times(p, scaled(p, 1, 1));
    const b = scaled(p, rho * xi, kappa);
    // b^2 - xi^2 q, with the terms in p^2 joined, since they cancel as |rho| nears 1.
    const slope = scaled(p, -xi * xi * (1 - rho) * (1 + rho), xi * (2 * kappa * rho - xi));
    const d = complexSqrt(scaled(times(p, slope), 1, kappa * kappa));
    // The level (b - d) / xi^2 at which the Riccati equation settles, in the form that is stable.
    const sum = plus(b, d);
    const difference = minus(b, d);
    let level = complex(0);
    if (modulus(sum) > modulus(difference)) level = over(q, sum);
    else if (xi * xi > 0) level = scaled(difference, 1 / (xi * xi));

    const span = scaled(complexExpm1Ratio(scaled(d, -expiry)), expiry);
    const u = scaled(times(level, span), (xi * xi) / 2);
    const onePlus = scaled(u, 1, 1);
    const fromStart = scaled(over(times(q, span), onePlus), v0 / 2);
    const lag = times(span, complexLog1pRatio(u));
    const pull = scaled(level, this.params.kappa * this.params.theta);
    const fromPull = times(pull, scaled(lag, -1, expiry));
    const fromNoise = minus(scaled(q, variance / 2), scaled(p, distance));

    // Near a moment's explosion 1 + u is small, and magnifies the rounding in u.
    const magnified = 1 + modulus(u) / modulus(onePlus);
    const size =
      magnified * (modulus(fromStart) + modulus(pull) * (modulus(lag) + expiry)) +
      (modulus(q) * variance) / 2;
    return { value: plus(plus(fromStart, fromPull), fromNoise), size };
  }

  /** For a distance of 0 or more. It may err by `allowed`. */
  worth(distance: Estimate, variance: number, allowed: number): Estimate {
    const z = distance.value;
    const heightAt = (p: number): number => {
      if (!this.hasMoment(p)) return EXPLODED * (1 + p);
      return this.logMoment(complex(p), z, variance).value.re - Math.log(Math.abs(p * (p + 1)));
    };
    const { low, high } = LOG_START;
    const saddle = findMinimum((log) => heightAt(Math.exp(log)), low, high, START_PRECISION);
    // Chernoff's bound on the worth. Where it says nothing, cross the pole at 0 and add its residue.
    const bound = Math.exp(saddle.value + saddle.x);
    if (bound <= Math.max(allowed, UNDERFLOW)) return { value: 0, error: bound };
    const start = bound < 1 ? Math.exp(saddle.x) : -Math.min(0.5, 1 / z);
    const residue = start < 0 ? 1 : 0;
    const height = heightAt(start);
    let first = Math.abs(start) / 2;
    while (heightAt(start + first) > height + FIRST_RISE) first /= 2;

    // It leans to the side where the transform's far waves turn into decay.
    const { v0, kappa, theta, xi } = this.params;
    const drift = this.rho * (v0 + kappa * theta * this.expiry);
    const lean = xi * (z - variance * (start + 0.5)) > drift ? 1 : -1;
    const direction = complex(lean * Math.sin(TILT), Math.cos(TILT));
    const along = (length: number): Estimate & { readonly size: number } => {
      const p = scaled(direction, length, start);
      const moment = this.logMoment(p, z, variance);
      const { re, im } = moment.value;
      const factor = scaled(over(direction, times(p, scaled(p, 1, 1))), Math.exp(re - height));
      const size = modulus(factor);
      const rounding = Number.EPSILON * (TERM_ROUNDING + 3 * moment.size + Math.abs(height));
      const value = factor.re * Math.sin(im) + factor.im * Math.cos(im);
      return { value, error: size * (rounding + modulus(p) * distance.error), size };
    };

    const unit = Math.exp(height) / Math.PI;
    const goal = Math.max(allowed / unit, NEGLIGIBLE * first);
    const edges = [0];
    let tail = Infinity;
    for (let edge = first; tail > goal && edges.length <= MAX_PANELS; edge *= GROWTH) {
      edges.push(edge);
      tail = edge * along(edge).size;
    }
    const { value, error } = integrateAdaptively(along, edges, goal);
    return {
      value: residue + unit * value,
      error: Number.EPSILON * residue + unit * (error + tail),
    };
  }
}
