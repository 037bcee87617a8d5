/** Options and differences as the owner of the code reads them. */
import { BASIS_POINT } from '../../core/implementation.js';
import { brief } from '../outcomes.js';
import { isMissing, sizeOf, type Gap } from './comparer.js';
import type { Option } from './options.js';

export const digits = (value: number, count = 4): string =>
  String(Number(value.toPrecision(count)));

export function inBasisPoints(size: number): string {
  return `${brief(size / BASIS_POINT)} bp`;
}

export function optionText({ params, forward, strike, expiry }: Option): string {
  // Enough digits to tell the strike from the forward.
  const nearness = Math.log10(Math.abs(forward / (strike - forward)));
  const shown = Number.isFinite(nearness) ? Math.min(Math.max(Math.ceil(nearness) + 2, 4), 17) : 4;
  return [
    ...Object.entries(params).map(([name, value]) => `${name} ${digits(Number(value))}`),
    `forward ${digits(forward, shown)}`,
    `strike ${digits(strike, shown)}`,
    `expiry ${digits(expiry)}`,
  ].join(', ');
}

export function gapText(gap: Gap): string {
  const { theirs, ours, reason, option } = gap;
  const values = isMissing(gap)
    ? `yours has no value (${reason}), ours ${digits(ours, 8)}`
    : `yours ${digits(theirs, 8)}, ours ${digits(ours, 8)}: ${inBasisPoints(sizeOf(gap))} apart`;
  return `${values}, at ${optionText(option)}`;
}
