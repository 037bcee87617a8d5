/** Finds simulated paths, or a grid of strikes and their values, in what a function returned. */
import { Unusable } from '../probe/unusable.js';
import type { Sample } from '../probe/samples.js';
import type { Route, Syntax } from './syntax.js';

/** An array of levels of the spot, perhaps as logarithms, perhaps as multiples of an input. */
export interface Levels {
  readonly route: Route;
  readonly isLog: boolean;
  readonly unit?: 'spot' | 'forward';
}

/** How the host gets a value for each strike from a call that takes none. */
export type Extraction =
  | { readonly kind: 'paths'; readonly ends: Levels }
  | { readonly kind: 'grid'; readonly strikes: Levels; readonly values: Route };

/** One array of a result: a vector, or a matrix's last row along one of its axes. */
export interface Sketch {
  readonly route: Route;
  readonly length: number;
  /** From all along it. */
  readonly values: readonly number[];
  /** The mean distance between neighbours: in a vector, or from one row of a matrix to the next. */
  readonly roughness: number;
  readonly matrix?: { readonly route: Route; readonly first: readonly number[] };
}

/** With fewer, a standard error is itself too uncertain to judge by. */
const MIN_PATHS = 100;
const MIN_GRID = 8;

/** Independent draws lie 1.13 spreads apart. The steps of a single path lie far closer. */
const MIN_ROUGHNESS = 0.8;

/** How far the middle of the paths may be from the forward, as a share of it or in deviations. */
const REACH = { share: 0.4, deviations: 3 };

const SCALES: readonly Omit<Levels, 'route'>[] = [
  { isLog: false },
  { isLog: true },
  { isLog: false, unit: 'spot' },
  { isLog: true, unit: 'spot' },
];

/** By the quartiles, which a few wild paths do not move. For a normal it is the deviation. */
function shapeOf(values: readonly number[]): { middle: number; spread: number } {
  const sorted = values.filter(Number.isFinite).sort((a, b) => a - b);
  const [low, middle, high] = [0.25, 0.5, 0.75].map((at) => sorted[Math.floor(at * sorted.length)]);
  return { middle, spread: (high - low) / 1.349 };
}

function levelsOf(
  values: readonly number[],
  { isLog, unit }: Omit<Levels, 'route'>,
  { request }: Sample,
): number[] {
  return values.map((value) => (isLog ? Math.exp(value) : value) * (unit ? request[unit] : 1));
}

/** Time is the axis along which all paths start alike, or else that along which they move least. */
function runsAlongTime(sketch: Sketch, all: readonly Sketch[]): boolean {
  const key = JSON.stringify(sketch.matrix?.route);
  const other = all.find((it) => it !== sketch && JSON.stringify(it.matrix?.route) === key);
  const [own, theirs] = [sketch, other].map((it) => new Set(it?.matrix?.first).size === 1);
  if (!other || sketch.length === 1 || other.length === 1) return sketch.length > 1;
  return own === theirs ? sketch.roughness <= other.roughness : own;
}

/** Where the paths end, and how many they are. Undefined if nothing looks like them. */
export function findPaths(
  sketches: readonly Sketch[],
  sample: Sample,
): { readonly ends: Levels; readonly count: number } | undefined {
  const { request, vol, quoting } = sample;
  const { forward, expiry } = request;
  const deviation = quoting.price(forward, forward, expiry, vol) * Math.sqrt(2 * Math.PI);
  const reach = Math.max(REACH.share * Math.abs(forward), REACH.deviations * deviation);
  const matrices = sketches.filter((it) => it.matrix && runsAlongTime(it, sketches));
  const vectors = sketches.filter(
    ({ matrix, roughness, values }) =>
      !matrix && values[0] !== request.spot && roughness > MIN_ROUGHNESS * shapeOf(values).spread,
  );
  for (const scale of SCALES) {
    for (const group of [matrices, vectors]) {
      const [best] = group
        // A variance is near zero too, but unlike a log return it is seldom below.
        .filter(({ values }) => !(scale.isLog && scale.unit) || shareBelowZero(values) > 0.2)
        .map((sketch) => ({ sketch, ...shapeOf(levelsOf(sketch.values, scale, sample)) }))
        .filter(({ middle, spread }) => Math.abs(middle - forward) < reach && spread > 0)
        .map((it) => ({ ...it, misfit: Math.abs(Math.log(it.spread / deviation)) }))
        .sort((a, b) => a.misfit - b.misfit);
      if (best) return { ends: { ...scale, route: best.sketch.route }, count: best.sketch.length };
    }
  }
  return undefined;
}

const shareBelowZero = (values: readonly number[]): number =>
  values.filter((value) => value < 0).length / values.length;

export function requirePaths(
  sketches: readonly Sketch[],
  sample: Sample,
  remedy: string,
): Extraction {
  const found = findPaths(sketches, sample);
  if (found && found.count >= MIN_PATHS) return { kind: 'paths', ends: found.ends };
  if (found) {
    const advice = 'if an argument sets their number, raise it with --arg';
    throw new Unusable(`it returns ${found.count} paths, and ${MIN_PATHS} are needed; ${advice}`);
  }
  throw new Unusable(
    `nothing that it returns looks like many paths of the spot, or their ends; if it simulates one path, ${remedy}`,
  );
}

function isMonotone(values: readonly number[]): boolean {
  return new Set(values.slice(1).map((value, i) => Math.sign(value - values[i]))).size === 1;
}

/** Every way to read one array as strikes and another as their values, the likeliest first. */
export function possibleGrids(sketches: readonly Sketch[], sample: Sample): Extraction[] {
  const { forward } = sample.request;
  const vectors = sketches.filter(({ matrix, length }) => !matrix && length >= MIN_GRID);
  const onForward = SCALES.flatMap((it) => (it.unit ? { ...it, unit: 'forward' as const } : []));
  return [...SCALES, ...onForward].flatMap((scale) =>
    vectors.flatMap((strikes) => {
      const levels = levelsOf(strikes.values, scale, sample);
      const spans = Math.min(...levels) < forward && Math.max(...levels) > forward;
      if (!spans || !isMonotone(strikes.values)) return [];
      return vectors
        .filter((other) => other !== strikes && other.length === strikes.length)
        .map(({ route }) => ({
          kind: 'grid' as const,
          strikes: { ...scale, route: strikes.route },
          values: route,
        }));
    }),
  );
}

export function extractionNote(extraction: Extraction, { say }: Syntax): string {
  const levelsText = ({ route, isLog, unit }: Levels): string =>
    `${unit ? `${unit} * ` : ''}${isLog ? `exp(${say.place(route)})` : say.place(route)}`;
  if (extraction.kind === 'paths') return `its paths end at ${levelsText(extraction.ends)}`;
  const { strikes, values } = extraction;
  return `judged on its own grid: strikes ${levelsText(strikes)}, values ${say.place(values)}`;
}
