/**
 * Finds the arrays in a result, and takes each strike's value from paths or from a grid. Python's
 * host does this itself, where numpy keeps them. The others send a large matrix by its border: the
 * rows between the first and the last hold only their two ends.
 */
import { mean } from '../../numerics/statistics.js';
import type { Levels, Sketch } from '../binder/extraction.js';
import type { ArrayQuery, Inputs } from '../binder/plan.js';
import type { Route } from '../binder/syntax.js';
import type { Returned } from '../code.js';
import { NoAnswer } from './results.js';

const TRANSPOSE = { step: 'transpose' };

/** A longer axis is one of paths, times or strikes, and not a list of different things. */
const MAX_PARTS = 6;
const SURVEYED_ENTRIES = 400;

/** A strike that was read from the grid comes back through JSON, and perhaps a change of units. */
const SAME_STRIKE = 1e-11;

/** Two pairs give a standard error. */
const MIN_ENDS = 4;

type Matrix = readonly (readonly number[])[];

const isVector = (value: unknown): value is number[] =>
  Array.isArray(value) && value.length > 0 && value.every((entry) => typeof entry === 'number');

const isMatrix = (value: unknown): value is Matrix =>
  Array.isArray(value) && value.every(isVector) && value[0]?.length === value.at(-1)?.length;

/** Of a border, the first column and the last. */
function columnsOf(rows: Matrix): Matrix {
  const isWhole = rows[0].length <= MAX_PARTS || rows.length <= MAX_PARTS;
  const indices = isWhole ? rows[0].map((_, index) => index) : [0, -1];
  return indices.map((index) => rows.map((row) => row.at(index) as number));
}

function numbersAt(result: unknown, route: Route): number[] {
  const line = route.reduce<unknown>((value, step) => {
    if (typeof step === 'object') return isMatrix(value) ? columnsOf(value) : undefined;
    if (typeof step === 'number') return Array.isArray(value) ? value.at(step) : undefined;
    return (value as Readonly<Record<string, unknown>> | undefined)?.[step];
  }, result);
  if (isVector(line)) return line;
  throw new NoAnswer('what it returned has another shape than for an ordinary option');
}

/** Entries from all along it. An even stride would see one of each antithetic pair. */
function thinned(line: readonly number[]): number[] {
  const stride = Math.floor(line.length / SURVEYED_ENTRIES) | 1;
  return line.filter((_, index) => index % stride === 0);
}

function roughnessOf(lines: Matrix): number {
  const gaps = lines
    .flatMap((line) => line.slice(1, SURVEYED_ENTRIES).map((it, i) => Math.abs(it - line[i])))
    .filter(Number.isFinite);
  return gaps.length > 0 ? mean(gaps) : 0;
}

function sketchOf(route: Route, line: readonly number[], across: Matrix): Sketch {
  return { route, length: line.length, values: thinned(line), roughness: roughnessOf(across) };
}

/** Each vector; and for each matrix, its last row and its last column. */
function survey(value: unknown, route: Route = []): Sketch[] {
  if (isVector(value)) return [sketchOf(route, value, [value])];
  if (typeof value !== 'object' || value === null) return [];
  const inParts = (parts: readonly unknown[], to: Route): Sketch[] =>
    parts.length <= MAX_PARTS ? parts.flatMap((part, i) => survey(part, [...to, i])) : [];
  if (!Array.isArray(value)) {
    return Object.entries(value).flatMap(([name, part]) => survey(part, [...route, name]));
  }
  if (value.length === 0 || !isMatrix(value)) return inParts(value, route);
  const columns = columnsOf(value);
  const ends = (lines: Matrix): Matrix => [lines[0], lines[lines.length - 1]];
  const last = (to: Route, [first, final]: Matrix, across: Matrix): Sketch => ({
    ...sketchOf([...to, -1], final, across),
    matrix: { route, first: thinned(first) },
  });
  const transposed = [...route, TRANSPOSE];
  return [
    last(route, ends(value), ends(columns)),
    last(transposed, ends(columns), ends(value)),
    ...inParts(value, route),
    ...(value[0].length <= MAX_PARTS ? inParts(columns, transposed) : []),
  ];
}

function levelsAt(result: unknown, { route, isLog, unit }: Levels, inputs: Inputs): number[] {
  const scale = unit ? (inputs[unit] as number) : 1;
  return numbersAt(result, route).map((value) => (isLog ? Math.exp(value) : value) * scale);
}

/**
 * The paths as pairs, in whichever usual layout makes the pairs most dependent. Errors are taken
 * over pairs. That is right for independent paths too, so nothing is assumed.
 */
function antitheticPairs(ends: readonly number[]): (readonly [number, number])[] {
  const [count, half] = [ends.length, ends.length >> 1];
  const sample = thinned(ends).sort((a, b) => a - b);
  const side = (end: number): number => (end > sample[sample.length >> 1] ? 1 : -1);
  const layouts = [
    (i: number) => [ends[i], ends[count - half + i]] as const,
    (i: number) => [ends[2 * i], ends[2 * i + 1]] as const,
    (i: number) => [ends[i], ends[count - 1 - i]] as const,
  ].map((pairAt) => Array.from({ length: half }, (_, i) => pairAt(i)));
  const bonds = layouts.map((pairs) => Math.abs(mean(pairs.map(([a, b]) => side(a) * side(b)))));
  return layouts[bonds.indexOf(Math.max(...bonds))];
}

function fromPaths(ends: readonly number[], inputs: Inputs): Returned[] {
  const lost = ends.filter((end) => !Number.isFinite(end)).length;
  if (lost > 0 || ends.length < MIN_ENDS) {
    throw new NoAnswer(`${lost} of its ${ends.length} paths end in no finite number`);
  }
  const pairs = antitheticPairs(ends);
  const width = ends.reduce((a, b) => Math.max(a, b)) - ends.reduce((a, b) => Math.min(a, b));
  // One more path could have paid about this much, so a payoff that none reaches is not exact.
  const unseen = width / 2 / ends.length;
  const [sign, discount] = [inputs.option === 'call' ? 1 : -1, inputs.discount as number];
  return (inputs.strikes as number[]).map((strike) => {
    const payoff = (end: number): number => Math.max(sign * (end - strike), 0);
    const paid = mean(ends.map(payoff));
    const square = mean(pairs.map(([a, b]) => ((payoff(a) + payoff(b)) / 2 - paid) ** 2));
    const error = Math.hypot(Math.sqrt(square / (pairs.length - 1)), unseen);
    return { value: { price: discount * paid, standardError: discount * error } };
  });
}

const isSameStrike = (a: number, b: number): boolean =>
  Math.abs(a - b) <= SAME_STRIKE * Math.abs(b);

/** The position of the grid's nearest strike; -1 beyond the grid. */
function nearestOn(grid: readonly number[], wanted: number): number {
  const distance = (index: number): number => Math.abs(grid[index] - wanted);
  const nearest = grid.reduce(
    (best, strike, i) => (Number.isFinite(strike) && !(distance(best) <= distance(i)) ? i : best),
    -1,
  );
  const finite = grid.filter(Number.isFinite);
  const isWithin = finite.some((it) => it <= wanted) && finite.some((it) => it >= wanted);
  return isWithin || isSameStrike(grid[nearest], wanted) ? nearest : -1;
}

/** One answer for a survey, and otherwise one for each strike. */
export function readArrays(result: unknown, query: ArrayQuery, inputs: Inputs): Returned[] {
  if (query.kind === 'survey') return [{ value: survey(result) }];
  if (query.kind === 'paths') return fromPaths(levelsAt(result, query.ends, inputs), inputs);
  const grid = levelsAt(result, query.strikes, inputs);
  return (inputs.strikes as number[]).map((wanted) => {
    const index = nearestOn(grid, wanted);
    if (query.kind === 'strikes') return { value: grid[index] ?? NaN };
    return index >= 0 && (query.snaps || isSameStrike(grid[index], wanted))
      ? { value: numbersAt(result, query.values)[index] }
      : { reason: 'that strike is not on its grid' };
  });
}

/** In words, since these languages index in three ways. */
export function placeInWords(route: Route): string {
  return route.reduce<string>((whole, step, i) => {
    if (typeof step === 'object') return whole;
    if (typeof step === 'string') return `${step} in ${whole}`;
    const isColumn = typeof route[i - 1] === 'object';
    if (step < 0) return `the last ${isColumn ? 'column' : 'row'} of ${whole}`;
    return `${isColumn ? 'column' : 'part'} ${step + 1} of ${whole}`;
  }, 'its result');
}
