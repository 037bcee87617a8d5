/** Tables that hold no smiles by strike, each refused by name. */
import { showValue } from '../../../core/errors.js';
import { parseNumber, type DecimalMark } from '../../table/numbers.js';
import { Unrecognised } from '../doubt.js';
import { isAtTheMoney, isDeltaLabel, isExpiryLabel, parseTenor } from './labels.js';
import { mostly } from './columns.js';

export const byDelta = (label: string): string =>
  `quotes by delta are not read, and ${showValue(label)} marks them`;

/** 10D and 30D are days, unless they stand beside ATM. */
export function refuseDeltaLabels(labels: readonly string[]): void {
  const besideMoney = labels.some(isAtTheMoney);
  const delta = labels.find(
    (label) => isDeltaLabel(label) && (besideMoney || !(parseTenor(label) > 0)),
  );
  if (delta) throw new Unrecognised(byDelta(delta));
}

/** Bare numbers such as 10, 25, 50, 75 and 90, in pairs that add up to a whole. */
export function looksLikeDeltas(values: readonly number[]): boolean {
  const sorted = [...new Set(values)].sort((a, b) => a - b);
  const whole = (sorted.at(-1) ?? 0) < 1 ? 1 : 100;
  const paired = sorted.every((x, i) => Math.abs(x + sorted[sorted.length - 1 - i] - whole) < 1e-9);
  return sorted.length >= 3 && paired && sorted[0] > 0 && sorted[0] <= whole / 4;
}

const LONGEST_SWAP_YEARS = 60;

export const isSwapLength = (years: number): boolean =>
  Number.isInteger(years) && years > 0 && years <= LONGEST_SWAP_YEARS;

/** `strikes` are the labels of a matrix's would-be strike axis, and `words` all that is above it. */
export function refuseOtherAxes(
  strikes: readonly string[],
  words: readonly string[],
  mark: DecimalMark,
): void {
  const values = strikes.map((label) => parseNumber(label, mark));
  const saysStrike = words.some((text) => /strike|moneyness|offset|spread/i.test(text));
  const delta = words.find((text) => /\bdeltas?\b|Δ/i.test(text));
  if (delta && !saysStrike && values.every((value) => !(Math.abs(value) >= 100))) {
    throw new Unrecognised(byDelta(delta));
  }
  // Puts' deltas grow towards the money from below zero, and calls' shrink from above it.
  const [first, second] = values;
  const [last, penultimate] = values.toReversed();
  if (second < first && first < 0 && last > 0 && penultimate > last)
    throw new Unrecognised(byDelta(strikes.join(', ')));
  const has = (years: number): boolean => values.includes(years);
  const likeSwaps = (has(1) || has(2)) && has(10) && (has(20) || has(30) || !(has(4) || has(6)));
  const countsYears =
    !saysStrike &&
    values.every(isSwapLength) &&
    (likeSwaps || words.some((text) => /\b(swap|swaptions?|tail|atm)\b|[\\/x] ?tenor/i.test(text)));
  if (countsYears || mostly(strikes, isExpiryLabel)) {
    throw new Unrecognised('both axes are tenors or dates, so the grid has no strikes');
  }
}
