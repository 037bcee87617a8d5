/** How far SABR's forward and local vol can get, by the geometry of the model's short-time heat kernel. */
import type { SabrParams } from '../../models/index.js';

/** Keeps sinh finite; no caller tells travels apart by then. */
const WIDEST_ANGLE = 100;

/** How far ln F gets along the cheapest path of so many standard deviations; down if negative. */
export function forwardTravel(
  { beta, nu, rho }: SabrParams,
  localVol: number,
  expiry: number,
  deviations: number,
): number {
  const side = deviations < 0 ? -1 : 1;
  const length = Math.abs(deviations) * Math.sqrt(expiry);
  const angle = Math.min(nu * length, WIDEST_ANGLE);
  // The path may end at any vol.
  const bend = Math.sinh(angle) + 2 * side * rho * Math.sinh(angle / 2) ** 2;
  const move = localVol * length * (angle === 0 ? 1 : bend / angle);
  const b = 1 - beta;
  const travel = b === 0 ? move : (side * Math.log1p(side * b * move)) / b;
  // Lognormal tails sit half a variance further out. A travel of NaN has passed zero.
  return travel >= 0 ? travel + (beta * localVol ** 2 * expiry) / 2 : Infinity;
}

/**
 * The relative change in w after a length s of dw/ds = sqrt(p^2 w^2 - 2 rho p q w + q^2).
 * With w one over the local vol y, s counts standard deviations; with w = y, it counts the decay toward absorption.
 */
export function relativeMove(w: number, p: number, q: number, rho: number, s: number): number {
  const lean = p * w - rho * q;
  const floor = q * Math.sqrt((1 - rho) * (1 + rho));
  const slope = Math.hypot(lean, floor);
  if (p === 0) return (slope * s) / w;
  // The weights are slope + lean and slope - lean. The smaller would cancel, and exp(|p s|) would
  // magnify its rounding, so it comes from their product.
  const larger = slope + Math.abs(lean);
  const smaller = floor && floor * (floor / larger);
  const [rising, falling] = lean < 0 ? [smaller, larger] : [larger, smaller];
  const term = (weight: number, exponent: number): number =>
    weight && weight * Math.expm1(exponent);
  return (term(rising, p * s) - term(falling, -p * s)) / (2 * p * w);
}
