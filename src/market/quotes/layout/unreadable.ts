/** Tables that hold no smiles by strike, each refused by name. */
import { InputError, invalid, showValue } from '../../../core/errors.js';
import { parseNumber, type DecimalMark } from '../../table/numbers.js';
import { isAtTheMoney, isDeltaLabel, isExpiryLabel, parseTenor } from './labels.js';
import { mostly } from './columns.js';

export function byDelta(label: string, aside = ''): InputError {
  return new InputError(
    `quotes by delta are not read, and ${showValue(label)} marks them; convert them to strikes first${aside}`,
  );
}

/** 10D and 30D are days, unless they stand beside ATM. */
export function refuseDeltaLabels(labels: readonly string[]): void {
  const besideMoney = labels.some(isAtTheMoney);
  const delta = labels.find(
    (label) => isDeltaLabel(label) && (besideMoney || !(parseTenor(label) > 0)),
  );
  if (delta) throw byDelta(delta);
}

/** Bare numbers such as 10, 25, 50, 75 and 90, in pairs that add up to a whole. */
export function looksLikeDeltas(values: readonly number[]): boolean {
  const sorted = [...new Set(values)].sort((a, b) => a - b);
  const whole = (sorted.at(-1) ?? 0) < 1 ? 1 : 100;
  const paired = sorted.every((x, i) => Math.abs(x + sorted[sorted.length - 1 - i] - whole) < 1e-9);
  return sorted.length >= 3 && paired && sorted[0] > 0 && sorted[0] <= whole / 4;
}

const LONGEST_SWAP_YEARS = 60;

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
    throw byDelta(delta, ', or pass --strike-unit if the labels are strikes after all');
  }
  // Puts' deltas grow towards the money from below zero, and calls' shrink from above it.
  const [first, second] = values;
  const [last, penultimate] = values.toReversed();
  if (second < first && first < 0 && last > 0 && penultimate > last)
    throw byDelta(strikes.join(', '));
  const has = (years: number): boolean => values.includes(years);
  const likeSwaps = (has(1) || has(2)) && has(10) && (has(20) || has(30) || !(has(4) || has(6)));
  const countsYears =
    !saysStrike &&
    values.every((value) => Number.isInteger(value) && value > 0 && value <= LONGEST_SWAP_YEARS) &&
    (likeSwaps || words.some((text) => /\b(swap|swaptions?|tail|atm)\b|[\\/x] ?tenor/i.test(text)));
  if (countsYears || mostly(strikes, isExpiryLabel)) {
    throw invalid(
      'matrix label',
      strikes[0],
      `both axes are tenors or dates, so the grid has no strikes; a smile needs vols at several strikes${countsYears ? ' (pass --strike-unit if these labels are strikes after all)' : ''}`,
    );
  }
}
