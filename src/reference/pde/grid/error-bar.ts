/**
 * A grid price's error bar, from how its extrapolated value moves along the ladder. The constants
 * were fitted to 1,100 smiles from all that the engines accept, where no error passed 0.6 of its bar.
 */
import { extrapolate, type Rung } from '../richardson.js';
import type { UnitSabr } from './sabr-domain.js';
import type { Scheme } from './schemes.js';

/**
 * Each strike is priced with neighbours, this many base cells further out of the money. An error
 * that happens to cross zero at the strike does not at all of them.
 */
export const PROBES = [0, 0.4, -0.4, -0.8];
/** Rounding, relative to the price. */
const ROUNDING = 1e-12;

/**
 * Strong correlation and vol of vol draw the density into a ridge across the grid. Until the cells
 * resolve it, the error falls far more slowly than the extrapolation assumes, and changes understate it.
 */
export function ridgeCaution(
  { ridgeWeight }: Scheme,
  { nu, rho, kappa, expiry }: UnitSabr,
  refinement: number,
): number {
  // Mean reversion stops the vol from spreading further.
  const spreading = Math.min(expiry, 2 / kappa);
  const sharpness = ((rho * nu) ** 2 * spreading) / ((1 - rho) * (1 + rho) * refinement);
  return 1 + ridgeWeight / (1 + sharpness ** -2);
}

/** The largest change among a strike's probes, each scaled down to the strike's own price. */
function changeAt(strike: number, fine: Float64Array, coarse: Float64Array): number {
  const first = strike * PROBES.length;
  const changes = PROBES.map((_, j) => {
    const scale = Math.min(1, Math.abs(fine[first] / fine[first + j]) || 1);
    return scale * Math.abs(fine[first + j] - coarse[first + j]);
  });
  return Math.max(...changes);
}

/** By strike, from a ladder of every strike's probes. `caution` widens the bars. */
export function extrapolatedPrices(
  ladder: readonly Rung[],
  { errorPowers, changeWeights }: Scheme,
  caution: number,
): { price: number; error: number }[] {
  const limits = Array.from({ length: changeWeights.length + 1 }, (_, dropped) =>
    extrapolate(ladder.slice(0, ladder.length - dropped), errorPowers),
  );
  return Array.from({ length: limits[0].length / PROBES.length }, (_, i) => {
    const price = limits[0][i * PROBES.length];
    const changes = changeWeights.map(
      (weight, n) => weight * changeAt(i, limits[n], limits[n + 1]),
    );
    return { price, error: caution * Math.max(...changes) + ROUNDING * Math.abs(price) };
  });
}
