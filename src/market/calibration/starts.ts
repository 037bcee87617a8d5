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

const USUAL_SHAPES: readonly StartShape[] = [
  { spread: 1, speed: 0.5, tilt: -0.5 },
  { spread: 2, speed: 0.9, tilt: -0.2 },
  { spread: 0.7, speed: 0.1, tilt: 0.2 },
];

const FURTHER_SHAPES: readonly StartShape[] = [
  { spread: 1.5, speed: 1, tilt: -0.7 },
  { spread: 0.4, speed: 0, tilt: -0.8 },
  { spread: 0.5, speed: 0.8, tilt: 0.6 },
  { spread: 0.8, speed: 0.2, tilt: -0.1 },
];

/** From any other start, a search would wander among all the ways to fit flat quotes. */
const FLAT_SHAPE: StartShape = { ...USUAL_SHAPES[0], spread: 0 };

/** As a share of the vol. */
const FLAT_WITHIN = 1e-3;

function isFlat(slices: readonly Slice[]): boolean {
  const [first] = slices[0].vols;
  return slices.every(({ vols }) => vols.every((vol) => Math.abs(vol / first - 1) < FLAT_WITHIN));
}

export function guessedStarts(space: ParameterSpace, slices: readonly Slice[]): Params[] {
  if (!fittingOf(space.model).hasLocalMinima) return startsOf(space, slices, USUAL_SHAPES);
  const flat = isFlat(slices) ? [FLAT_SHAPE] : [];
  return startsOf(space, slices, [...flat, ...USUAL_SHAPES, ...FURTHER_SHAPES]);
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
