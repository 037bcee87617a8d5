/** A study's numbers in words, for its own sentences and for the reports. */
import type { ErrorSize, TrustRegion } from './study-result.js';

const DAYS_PER_YEAR = 365;
const short = (value: number, digits = 2): number => Number(value.toPrecision(digits));

export function showExpiry(years: number): string {
  const [amount, unit] =
    years < 0.245
      ? [years * DAYS_PER_YEAR, 'day']
      : years < 1
        ? [years * 12, 'month']
        : [years, 'year'];
  return `${short(amount)} ${unit}${short(amount) === 1 ? '' : 's'}`;
}

export function showExpiries(min: number, max: number): string {
  return min === max ? showExpiry(min) : `${showExpiry(min)} to ${showExpiry(max)}`;
}

export function showBp(size: ErrorSize | null): string {
  if (!size) return 'no value';
  const { bp, resolved } = size;
  const number = bp < 1e-3 || bp >= 1e5 ? bp.toExponential(1) : short(bp, bp < 100 ? 2 : 3);
  return `${resolved ? '' : '< '}${number} bp`;
}

export function showBox(box: NonNullable<TrustRegion['box']>): string {
  const [low, high] = [box.minDeviations, box.maxDeviations].map((z) => short(z, 3));
  const range = low === high ? `${low}` : low === -high ? `±${high}` : `${low} to ${high}`;
  const strikes = low === 0 && high === 0 ? 'at the money' : `${range} deviations`;
  return `${showExpiries(box.minExpiry, box.maxExpiry)}, ${strikes}`;
}
