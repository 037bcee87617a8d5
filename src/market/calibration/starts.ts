/** Starting points that need no paper: read off the quotes, or drawn at random around them. */
import seedrandom from 'seedrandom';
import type { StartShape } from '../../core/fitting.js';
import type { Quoting } from '../../core/quoting.js';
import { getModel } from '../../models/index.js';
import { fittingOf } from './fitted-models.js';
import type { ParameterSpace, Params } from './parameter-space.js';
import { volsIn, type Slice } from './slices.js';

/** A Black vol, which stands in where no quote has one. */
const ORDINARY_VOL = 0.3;

function volNearTheMoney(quoting: Quoting, slice: Slice): number {
  const vols = volsIn(quoting, slice);
  const distances = slice.strikes.map((strike, i) =>
    vols[i] > 0 ? Math.abs(strike - slice.forward) : Infinity,
  );
  return vols[distances.indexOf(Math.min(...distances))] || ORDINARY_VOL;
}

function startsOf(
  { model, fixed }: ParameterSpace,
  slices: readonly Slice[],
  shapes: readonly StartShape[],
): Params[] {
  const { quoting } = getModel(model);
  const [{ forward, expiry }] = slices;
  const nearVol = volNearTheMoney(quoting, slices[0]);
  const farVol = volNearTheMoney(quoting, slices[slices.length - 1]);
  return shapes.map((shape) => ({
    ...fittingOf(model).start({ forward, expiry, nearVol, farVol }, shape, fixed),
    ...fixed,
  }));
}

export function guessedStarts(space: ParameterSpace, slices: readonly Slice[]): Params[] {
  return startsOf(space, slices, [
    { spread: 1, speed: 0.5, tilt: -0.5 },
    { spread: 2, speed: 0.9, tilt: -0.2 },
    { spread: 0.7, speed: 0.1, tilt: 0.2 },
  ]);
}

export function randomStarts(
  space: ParameterSpace,
  slices: readonly Slice[],
  count: number,
  seed: number,
): Params[] {
  const random = seedrandom(`starts ${seed}`);
  const shapes = Array.from({ length: count }, () => ({
    spread: 0.2 * 25 ** random(),
    speed: random(),
    tilt: 1.8 * random() - 0.9,
  }));
  return startsOf(space, slices, shapes);
}
