/** Starting points that need no paper: read off the quotes, or drawn at random around them. */
import seedrandom from 'seedrandom';
import { getModel } from '../../models/index.js';
import type { ParameterSpace, Params } from './parameter-space.js';
import { blackVolsOf, type Slice } from './slices.js';

/** Stands in where no quote has a Black vol. */
const ORDINARY_VOL = 0.3;

function volNearTheMoney(slice: Slice): number {
  const vols = blackVolsOf(slice);
  const distances = slice.strikes.map((strike, i) =>
    vols[i] > 0 ? Math.abs(strike - slice.forward) : Infinity,
  );
  return vols[distances.indexOf(Math.min(...distances))] || ORDINARY_VOL;
}

/** `spread` scales the vol of vol around a size that suits the expiry; `speed` runs from 0 to 1. */
function startAt(
  { model, fixed }: ParameterSpace,
  slices: readonly Slice[],
  { spread, speed, rho }: { spread: number; speed: number; rho: number },
): Params {
  const [first, last] = [slices[0], slices[slices.length - 1]];
  const [near, far] = [volNearTheMoney(first), volNearTheMoney(last)];
  if (model === 'heston') {
    const kappa = 0.2 * 100 ** speed;
    return {
      v0: near ** 2,
      kappa,
      theta: far ** 2,
      xi: spread * far * Math.sqrt(2 * kappa + 2),
      rho,
      ...fixed,
    };
  }
  const beta = fixed.beta ?? speed;
  const alpha = near / getModel('sabr').typicalVol({ alpha: 1, beta }, first.forward, first.expiry);
  return { alpha, beta, nu: (0.6 * spread) / Math.sqrt(first.expiry + 0.02), rho, ...fixed };
}

export function guessedStarts(space: ParameterSpace, slices: readonly Slice[]): Params[] {
  return [
    { spread: 1, speed: 0.5, rho: -0.5 },
    { spread: 2, speed: 0.9, rho: -0.2 },
    { spread: 0.7, speed: 0.1, rho: 0.2 },
  ].map((shape) => startAt(space, slices, shape));
}

export function randomStarts(
  space: ParameterSpace,
  slices: readonly Slice[],
  count: number,
  seed: number,
): Params[] {
  const random = seedrandom(`starts ${seed}`);
  return Array.from({ length: count }, () =>
    startAt(space, slices, {
      spread: 0.2 * 25 ** random(),
      speed: random(),
      rho: 1.8 * random() - 0.9,
    }),
  );
}
