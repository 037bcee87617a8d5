/** A method's error at each point of a sample, and the statistics taken over such errors. */
import { valueAtRank } from '../../../numerics/value-at-rank.js';
import type { Sample, Surface } from '../measure/sample.js';
import type { ErrorSize, StudyPoint } from '../study-result.js';

export interface Measured {
  readonly surface: Surface;
  readonly sample: Sample;
}

/** `bp` is infinite where the method has no vol, and NaN where only the reference has none. */
export interface PointError extends ErrorSize {
  /** The index of the draw, and of the point within it. */
  readonly draw: number;
  readonly point: number;
}

const BP_PER_UNIT = 1e4;

/** Against a smaller difference than this many error bars, not even its size is known. */
const RESOLVING_BARS = 2;

/** A series can overflow, and JSON has no infinity. */
const LARGEST_BP = 1e300;

export function pointErrorOf(
  error: number,
  noise: number,
  draw: number,
  point: number,
): PointError {
  const noiseBp = Math.min(BP_PER_UNIT * noise, LARGEST_BP);
  const gap = Math.min(BP_PER_UNIT * error, LARGEST_BP);
  const resolved = gap > RESOLVING_BARS * noiseBp;
  return { draw, point, bp: resolved ? gap : gap + noiseBp, noiseBp, resolved };
}

export function pointErrorsOf(sample: Sample, vols: readonly number[], draw: number): PointError[] {
  return vols.map((vol, point) => {
    const truth = sample.referenceVols[point];
    if (vol === 0) return { draw, point, bp: Infinity, noiseBp: 0, resolved: true };
    if (truth === 0) return { draw, point, bp: NaN, noiseBp: 0, resolved: false };
    const noise = Math.max(sample.referenceErrors[point], Number.EPSILON * truth);
    return pointErrorOf(Math.abs(vol - truth), noise, draw, point);
  });
}

export const hasError = ({ bp }: PointError): boolean => bp < Infinity;
export const isJudged = ({ bp }: PointError): boolean => !Number.isNaN(bp);

/** Even if the reference is off by its whole error bar. */
export function surelyWithin({ bp, noiseBp, resolved }: PointError, limitBp: number): boolean {
  return bp + (resolved ? noiseBp : 0) <= limitBp;
}

export const rounded = (value: number): number => Number(value.toPrecision(5));

export function sizeOf(found: PointError | undefined): ErrorSize | null {
  if (!found || !hasError(found)) return null;
  const { bp, noiseBp, resolved } = found;
  return { bp: rounded(bp), noiseBp: Number(noiseBp.toPrecision(2)), resolved };
}

/** As `lists.flat()`, which V8 runs several times slower. */
export function joined(lists: readonly (readonly PointError[])[]): PointError[] {
  const all: PointError[] = [];
  for (const list of lists) for (const found of list) all.push(found);
  return all;
}

/** By nearest rank, so that each quantile is a point that was priced. Undefined without points. */
export function quantile(points: readonly PointError[], level: number): PointError | undefined {
  if (points.length === 0) return undefined;
  const sizes = points.map(({ bp }) => bp);
  const value = valueAtRank(sizes, Math.ceil(level * sizes.length) - 1);
  return points.find(({ bp }) => bp === value);
}

/** The median and the 95th percentile of the points that have a value. */
export function typicalErrors(
  points: readonly PointError[],
): Record<'median' | 'p95', ErrorSize | null> {
  const errors = points.filter(hasError);
  return { median: sizeOf(quantile(errors, 0.5)), p95: sizeOf(quantile(errors, 0.95)) };
}

/** A quantile in which a missing vol is the worst error, so that no method gains by refusing. */
export function strictQuantile(points: readonly PointError[], level: number): ErrorSize | null {
  return sizeOf(quantile(points.filter(isJudged), level));
}

/** Takes the errors of a row, or of one cell, from every draw. */
export function slicer(
  byDraw: readonly PointError[][],
  columns: number,
): (row: number, column?: number) => PointError[] {
  return (row, column) =>
    column === undefined
      ? joined(byDraw.map((points) => points.slice(row * columns, (row + 1) * columns)))
      : byDraw.map((points) => points[row * columns + column]);
}

export function placeOf(
  { expiries, deviations }: Surface,
  point: number,
): Pick<StudyPoint, 'expiry' | 'deviations'> {
  const { length } = deviations;
  return { expiry: expiries[Math.floor(point / length)], deviations: deviations[point % length] };
}

/** The row holds only numbers and field names of ours, so the shell needs no quotes around it. */
export function pointOf({ surface, sample }: Measured, point: number, pricer: string): StudyPoint {
  const { params, forward, shift } = surface;
  const market = { forward, ...(shift && { shift }) };
  const { expiry, deviations } = placeOf(surface, point);
  const strike = sample.strikes[point];
  const row = { ...params, ...market, strike, expiry };
  const command = `printf '%s\\n' ${Object.keys(row)} ${Object.values(row)} | ${pricer}`;
  return { params, ...market, expiry, strike, deviations, command };
}
