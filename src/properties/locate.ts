/** From a failing case to the few inputs that make it fail, and to where each starts to. */
import type { Case } from './regime.js';

/** A field that the failure needs, and the first value of it, from the ordinary, that fails. */
export interface Onset {
  readonly field: string;
  readonly side: 'below' | 'above';
  readonly threshold: number;
}

export interface Located {
  /** As ordinary and as round as it can be while it fails clearly. */
  readonly point: Case;
  readonly onsets: readonly Onset[];
}

export interface Search {
  /** Ordinary values, in the order in which they are tried. Later fields explain more. */
  readonly ordinary: Case;
  /** The error in multiples of what is allowed. */
  severity(point: Case): number;
  /** The same, at its worst over the fields that the failure does not need. Default `severity`. */
  widest?(point: Case, needed: readonly string[]): number;
  /** The nearest value that the field can take, such as a whole number of days. */
  snap?(field: string, value: number): number;
  /** Round values to try in place of this one, the roundest first. */
  rounder?(field: string, value: number): readonly number[] | undefined;
  /** Halvings of the gap between a passing and a failing value. */
  readonly steps: number;
  /** The next value to try between a passing and a failing one. */
  between?(passes: number, fails: number): number;
  /** A simpler case must still fail by this many times what is allowed. */
  readonly clear?: number;
}

/** A simpler case must still fail clearly, so that it also fails when someone else prices it. */
const CLEAR_SEVERITY = 2;

export function roundTo(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

export function between(a: number, b: number): number {
  const isWide = a * b > 0 && Math.max(a / b, b / a) > 3;
  return isWide ? Math.sign(a) * Math.sqrt(a * b) : (a + b) / 2;
}

function onsetOf(point: Case, field: string, needed: readonly string[], search: Search): Onset {
  const { widest = search.severity } = search;
  let [passes, fails] = [search.ordinary[field], point[field]];
  const side = fails < passes ? 'below' : 'above';
  for (let step = 0; step < search.steps; step++) {
    const rough = roundTo((search.between ?? between)(passes, fails), 3);
    const middle = search.snap?.(field, rough) ?? rough;
    if (middle === passes || middle === fails) break;
    if (widest({ ...point, [field]: middle }, needed) > 1) fails = middle;
    else passes = middle;
  }
  return { field, side, threshold: fails };
}

export function locate(failing: Case, search: Search): Located {
  const { ordinary, severity, clear = CLEAR_SEVERITY } = search;
  const least = Math.min(clear, Math.sqrt(Math.max(severity(failing), 1)));
  let point = failing;
  const tryChange = (change: Case): boolean => {
    const fails = severity({ ...point, ...change }) > least;
    if (fails) point = { ...point, ...change };
    return fails;
  };
  const unusual = (): string[] =>
    Object.keys(ordinary).filter((field) => field in point && point[field] !== ordinary[field]);
  const reset = (fields: readonly string[]): boolean =>
    tryChange(Object.fromEntries(fields.map((field) => [field, ordinary[field]])));

  // One field is the likeliest cause, and trying each alone gives like failures the same one.
  const needsOne =
    reset(unusual()) ||
    unusual()
      .reverse()
      .some((kept) => reset(unusual().filter((field) => field !== kept)));
  if (!needsOne) for (const field of unusual()) reset([field]);

  for (const field of unusual()) {
    const value = point[field];
    const candidates = search.rounder?.(field, value) ?? [1, 2].map((n) => roundTo(value, n));
    candidates
      .map((round) => search.snap?.(field, round) ?? round)
      .some((round) => round === value || tryChange({ [field]: round }));
  }
  // A field that only makes a failure clearer is no condition of it.
  let bare = point;
  const needed = unusual().filter((field) => {
    const without = { ...bare, [field]: ordinary[field] };
    if (severity(without) > 1) bare = without;
    return bare !== without;
  });
  return {
    point: needed.length === 0 ? bare : point,
    onsets: needed.map((field) => onsetOf(bare, field, needed, search)),
  };
}
