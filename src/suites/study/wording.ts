/** A study's numbers in words, for its own sentences and for the reports. */
import { quotingOf } from '../../core/quoting.js';
import { DAYS_PER_YEAR } from '../../core/days.js';
import { getModel } from '../../models/index.js';
import type {
  AccurateRange,
  ErrorSize,
  MethodStudy,
  RegimeStudy,
  SeriesProfile,
} from './study-result.js';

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

export function showBp(size: ErrorSize | null, unit = ' bp'): string {
  if (!size) return 'no value';
  const { bp, resolved } = size;
  const number = bp < 1e-3 || bp >= 1e5 ? bp.toExponential(1) : short(bp, bp < 100 ? 2 : 3);
  return `${resolved ? '' : '< '}${number}${unit}`;
}

export function showBox(box: NonNullable<AccurateRange['box']>): string {
  const [low, high] = [box.minDeviations, box.maxDeviations].map((z) => short(z, 3));
  const range = low === high ? `${low}` : low === -high ? `±${high}` : `${low} to ${high}`;
  const strikes = low === 0 && high === 0 ? 'at the money' : `${range} deviations`;
  return `${showExpiries(box.minExpiry, box.maxExpiry)}, ${strikes}`;
}

/** The id under which a study stores the code named by --subject or --command. */
export const SUBJECT_ID = 'subject';

export const showMethod = (id: string): string => (id === SUBJECT_ID ? 'your code' : id);

/** The methods whose errors say something: a reference whose vol is its input always equals itself. */
export function comparedIn({ model, methods, reference }: RegimeStudy): MethodStudy[] {
  return methods.filter(({ method }) => method !== reference.method || !getModel(model).flatVol);
}

/** The advice for a regime in which no method is compared. */
export function nothingCompared({ model, reference }: RegimeStudy): string {
  return `${reference.method} is the reference itself, so nothing was compared. To study your own code, pass --as ${model} --subject FILE.`;
}

/** As in "normal vol". */
export function volNameOf({ volType = 'black', ranges }: RegimeStudy): string {
  const { volName, floor } = quotingOf(volType);
  return ranges.shift && floor > -Infinity ? `shifted ${volName}` : volName;
}

/** Those of the regime's accurate ranges, rising. */
export function limitsOf({ methods }: RegimeStudy): number[] {
  return methods[0].trust.map(({ limitBp }) => limitBp);
}

export function showBestOrders(byExpiry: SeriesProfile['byExpiry']): string {
  const steps = byExpiry.map(({ expiry, bestWeight, limit }) => {
    const order = `${bestWeight ?? 'none'}${limit === 'diverges' ? '' : ' or more'}`;
    return `${order} at ${showExpiry(expiry)}`;
  });
  return `Best order to cut the series at: ${steps.join(', ')}.`;
}
