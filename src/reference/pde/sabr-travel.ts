/** How far the SABR forward can get, by the geometry of the model's short-time heat kernel. */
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
