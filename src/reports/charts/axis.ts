/** Scales and their ticks. Written here so that the same few lines draw in Node and in the page. */
import { formatNumber } from '../html/format.js';

export interface Axis {
  /** With its unit, as in "expiry (years)". */
  readonly label: string;
  /** Default linear. Dates are milliseconds since 1970. */
  readonly scale?: 'linear' | 'log' | 'date';
  /** Default: fitted to the data. */
  readonly min?: number;
  readonly max?: number;
  /** For ticks and values on hover. */
  readonly format?: (value: number) => string;
}

export interface Scale {
  /** From 0 to 1 across the plot; NaN for a value that the scale cannot show. */
  position(value: number): number;
  readonly ticks: readonly { readonly value: number; readonly text: string }[];
  format(value: number): string;
}

const DAY = 86_400_000;
const MARGIN = 0.04;

function multiplesWithin(step: number, min: number, max: number): number[] {
  const first = Math.ceil(min / step);
  return Array.from({ length: Math.floor(max / step) - first + 1 }, (_, i) => (first + i) * step);
}

function linearTicks(min: number, max: number, most: number): number[] {
  const rough = (max - min) / most;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10);
  return multiplesWithin(step, min, max);
}

/** `min` and `max` are exponents. Short ranges get ticks between the powers of ten. */
function logTicks(min: number, max: number, most: number): number[] {
  if (max - min > 2.2) {
    return multiplesWithin(Math.ceil((max - min) / most), min, max).map((power) => 10 ** power);
  }
  if (max - min < 0.8) return linearTicks(10 ** min, 10 ** max, most);
  return multiplesWithin(1, Math.floor(min), max)
    .flatMap((power) => [1, 2, 5].map((factor) => factor * 10 ** power))
    .filter((value) => value >= 10 ** min && value <= 10 ** max);
}

function dateTicks(min: number, max: number): number[] {
  const days = (max - min) / DAY;
  if (days < 3) return [min + (max - min) / 5, max - (max - min) / 5];
  return multiplesWithin(Math.ceil(days / 3.5) * DAY, min, max);
}

function extent(values: readonly number[], fallbackWidth: number): [number, number] {
  if (values.length === 0) return [0, 1];
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  const flat = high - low <= 1e-9 * Math.abs(high);
  const margin = flat ? fallbackWidth || Math.abs(high) / 10 || 1 : MARGIN * (high - low);
  return [low - margin, high + margin];
}

export function fitScale(axis: Axis, values: readonly number[], mostTicks: number): Scale {
  const { scale = 'linear' } = axis;
  const transform = (value: number): number =>
    scale !== 'log' ? value : value > 0 ? Math.log10(value) : NaN;
  const fitted = extent(
    values.map(transform).filter(Number.isFinite),
    { linear: 0, log: 0.5, date: 2 * DAY }[scale],
  );
  const min = axis.min === undefined ? fitted[0] : transform(axis.min);
  const max = axis.max === undefined ? fitted[1] : transform(axis.max);
  const dateText = (value: number): string =>
    new Date(value)
      .toISOString()
      .slice(0, max - min < 3 * DAY ? 16 : 10)
      .replace('T', ' ');
  const format =
    axis.format ?? (scale === 'date' ? dateText : (value: number) => formatNumber(value, 5));
  const ticks = { linear: linearTicks, log: logTicks, date: dateTicks }[scale](min, max, mostTicks);
  // One notation an axis: 1e-3 beside 1e-4, not 0.001.
  const inPowers = scale === 'log' && ticks.some((value) => /\de-?\d/.test(format(value)));
  const label = (value: number): string =>
    inPowers && value !== 1 ? value.toExponential(2).replace(/\.?0*e\+?/, 'e') : format(value);
  return {
    position: (value) => (transform(value) - min) / (max - min),
    ticks: ticks.map((value) => ({ value, text: label(value) })),
    format,
  };
}
