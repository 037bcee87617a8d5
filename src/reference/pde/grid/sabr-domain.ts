/** Where a SABR grid must reach, in ln(F_T / F) and ln(a / alpha). */
import type { SabrParams } from '../../../models/index.js';
import { requireBetween } from '../../../core/validate.js';
import type { Reach } from '../axis.js';
import { forwardTravel } from '../sabr-travel.js';

/** SABR with the forward scaled to 1, so that `alpha` is the local vol. */
export interface UnitSabr extends Required<SabrParams> {
  readonly expiry: number;
}

export interface SabrDomain {
  readonly forward: Reach;
  /** Undefined when the vol never moves. */
  readonly vol?: Reach;
  /** How unevenly time is to be cut: 0 for a short expiry, and then as ln(expiry) / 2. */
  readonly timeStretch: number;
}

/** A vol that moves less than this, relatively, changes no digit that a grid resolves. */
const STILL_VOL = 1e-12;
/** Room around the drift's path, in lengths of it: differences spread it even with nu = 0. */
const DRIFT_MARGIN = 2;
/** Strikes further out than either of these are given a bound on their price, and no vol. */
const FARTHEST_DEVIATIONS = 7;
const FARTHEST_LOG_MONEYNESS = 30;
/** Far past any market. Beyond them the grid's rates overflow, or its cells cannot be counted. */
const SMALLEST_RATE = 1e-12;
const LARGEST_RATE = 1e4;
const WIDEST_FORWARD_CORE = 0.7;
const WIDEST_VOL_CORE = 1.2;

export function toUnitForward(params: SabrParams, forward: number, expiry: number): UnitSabr {
  const { alpha, beta, nu, rho, kappa = 0, alphaBar = alpha } = params;
  const scale = forward ** (beta - 1);
  requireBetween('alpha forward^(beta - 1)', alpha * scale, SMALLEST_RATE, LARGEST_RATE);
  requireBetween('alphaBar forward^(beta - 1)', alphaBar * scale, SMALLEST_RATE, LARGEST_RATE);
  requireBetween('nu', nu, 0, LARGEST_RATE);
  return { alpha: alpha * scale, beta, nu, rho, kappa, alphaBar: alphaBar * scale, expiry };
}

/** ln(E[a_T] / alpha). */
function meanVolMove({ alpha, kappa, alphaBar, expiry }: UnitSabr): number {
  return Math.log1p((1 - alphaBar / alpha) * Math.expm1(-kappa * expiry));
}

/** The root of the mean square of E[a_t] over the option's life, by the midpoint rule. */
function typicalVol(model: UnitSabr): number {
  const times = [1, 3, 5, 7].map((eighths) => (eighths * model.expiry) / 8);
  const vols = times.map((expiry) => Math.exp(meanVolMove({ ...model, expiry })));
  return (model.alpha * Math.hypot(...vols)) / 2;
}

/** Up for side 1, down for side -1. */
function travelOf(model: UnitSabr, deviations: number, side: number): number {
  const vol = Math.max(typicalVol(model), model.alpha);
  return forwardTravel(model, vol, model.expiry, side * deviations);
}

/** The length of the cheapest path to a strike, in standard deviations, rounded up. */
function deviationsTo(model: UnitSabr, logMoneyness: number): number {
  const side = logMoneyness < 0 ? -1 : 1;
  let deviations = 0;
  while (deviations < FARTHEST_DEVIATIONS) {
    if (travelOf(model, deviations, side) >= side * logMoneyness) break;
    deviations += 1 / 2;
  }
  return deviations;
}

/** The log-moneyness itself, or the nearest one that a grid prices. */
export function nearestCovered(model: UnitSabr, logMoneyness: number): number {
  const side = logMoneyness < 0 ? -1 : 1;
  const travel = travelOf(model, FARTHEST_DEVIATIONS, side);
  return side * Math.min(side * logMoneyness, travel, FARTHEST_LOG_MONEYNESS);
}

/**
 * The vol is a martingale too. From exp(-cap) it comes back with that chance, which stopping it
 * there loses. Upward it must go far enough to carry the forward to zero or past the highest strike
 * at once; stopping it then changes nothing.
 */
function volReach(
  model: UnitSabr,
  deviations: number,
  cap: number,
  highest: number,
): Reach | undefined {
  const { alpha, alphaBar, beta, nu, kappa, expiry } = model;
  const drift = meanVolMove(model);
  const deviation = nu * Math.sqrt(expiry);
  const spread = Math.hypot(deviations * deviation, DRIFT_MARGIN * drift);
  if (spread < STILL_VOL) return undefined;
  const settledDeviation = deviation / Math.sqrt(1 + kappa * expiry);
  const decisive = Math.max(Math.log(nu / alpha) + (1 - beta) * highest, 0);
  return {
    below: Math.min(spread + deviation ** 2 / 2, cap) + Math.max(-drift, 0),
    above: Math.min(spread, decisive + cap / 2) + Math.max(drift, 0),
    core: Math.min(Math.hypot(settledDeviation, drift), WIDEST_VOL_CORE),
    // With little noise the vol piles up at alphaBar. Between nodes, the error would jump from grid to grid.
    landmark: kappa && Math.log(alphaBar / alpha),
  };
}

/**
 * Edges far enough that stopping there costs under a thousandth of the tolerance, at strikes that
 * `nearestCovered` leaves alone. Refinement could not reveal that error, so it must be negligible.
 */
export function sabrDomain(
  model: UnitSabr,
  logMoneynesses: Float64Array,
  tolerance: number,
): SabrDomain {
  const lowest = logMoneynesses.reduce((a, b) => Math.min(a, b), 0);
  const highest = logMoneynesses.reduce((a, b) => Math.max(a, b), 0);
  const decay = -Math.log(Math.min(Math.max(tolerance, 1e-12), 1e-5));
  const farthest = Math.max(deviationsTo(model, lowest), deviationsTo(model, highest));
  const deviations = Math.hypot(Math.sqrt(2 * decay) + 1, farthest);
  // F is a martingale, so it reaches exp(cap) with a chance below exp(-cap).
  const cap = decay + 9;
  const below = Math.min(travelOf(model, deviations, -1), cap - lowest);
  const above = Math.min(travelOf(model, deviations, 1), cap + highest);
  // Vol of vol sharpens the density's peak.
  const peakWidth = typicalVol(model) / Math.sqrt(1 / model.expiry + model.nu ** 2);
  const fastestRate = ((1 - model.beta) * model.alpha) ** 2 + model.nu ** 2 + model.kappa;
  return {
    timeStretch: Math.asinh(Math.sqrt(fastestRate * model.expiry) / 2),
    forward: { below, above, core: Math.min(peakWidth, WIDEST_FORWARD_CORE) },
    vol: volReach(model, deviations, cap, highest),
  };
}
