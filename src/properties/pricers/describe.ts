/** Options, errors and conditions in a quant's words. */
import { getModel } from '../../models/index.js';
import type { Condition, Example } from '../finding.js';
import { roundTo, type Onset } from '../locate.js';
import { brief } from '../outcomes.js';
import type { Comparison } from './compare.js';
import { DAYS_PER_YEAR } from '../../core/days.js';
import { intrinsicValue, type Contract, type Sheet } from './sheet.js';
import type { Standard } from './standard.js';
import { impliedVolOf } from './truth.js';

export function expiryText(expiry: number): string {
  const days = expiry * DAYS_PER_YEAR;
  const counted = (count: number, unit: string): string =>
    `${count} ${unit}${count === 1 ? '' : 's'}`;
  const isWhole = (count: number): boolean => Math.abs(count - Math.round(count)) < 1e-6;
  if (isWhole(days) && !(isWhole(expiry) && expiry > 0.5)) return counted(Math.round(days), 'day');
  return counted(roundTo(expiry, 8), 'year');
}

const shown = (value: number): number => roundTo(value, 8);

export function inputsText({ params, market }: Sheet, contract?: Contract): string {
  const { spot, rate, dividend, expiry } = market;
  return [
    contract?.option,
    `spot ${shown(spot)}`,
    contract && `strike ${shown(contract.strike)}`,
    expiryText(expiry),
    rate !== 0 && `rate ${shown(rate)}`,
    dividend !== 0 && `dividend ${shown(dividend)}`,
    ...Object.entries(params).map(([name, value]) => `${name} ${shown(Number(value))}`),
  ]
    .filter(Boolean)
    .join(', ');
}

/** Two numbers, with enough digits to show how they differ. */
export function pairText(theirs: number, truth: number): string {
  const size = Math.max(Math.abs(theirs), Math.abs(truth));
  const needed = Math.ceil(Math.log10(size / Math.abs(theirs - truth))) + 2;
  const digits = Number.isFinite(needed) ? Math.min(Math.max(needed, 4), 12) : 6;
  return `yours ${roundTo(theirs, digits)}, true ${roundTo(truth, digits)}`;
}

function resultText(standard: Standard, comparison: Comparison): string {
  const { sheet, contract, truth, reading, basisPoints } = comparison;
  const { forward, discount } = sheet.market;
  const presentValue = (price: number): number =>
    discount * (price + intrinsicValue(forward, contract));
  // Noise in the reference must not show as a negative true price.
  const truePrice = presentValue(truth.price > truth.error ? truth.price : 0);
  if (typeof reading === 'string')
    return `no value (${reading}); the true price is ${roundTo(truePrice, 6)}`;

  const gap = discount * (reading.price - truth.price);
  const volOf = (price: number): number =>
    impliedVolOf(standard, sheet.market, contract.strike, price);
  const inVols = standard.returns !== 'price' && Number.isFinite(basisPoints);
  const pair = inVols
    ? `${getModel(standard.model).quoting.volName} ${pairText(volOf(reading.price), volOf(truth.price))}`
    : pairText(presentValue(reading.price), truePrice);
  const size = Number.isFinite(basisPoints)
    ? ` (${brief(Math.abs(basisPoints))} bp of vol)`
    : comparison.status === 'fail' && !(volOf(reading.price) > 0)
      ? ' (no vol gives that price)'
      : '';
  const spread =
    reading.standardError > 0 ? `, standard error ${brief(discount * reading.standardError)}` : '';
  return `${pair}: ${brief(Math.abs(gap))} too ${gap > 0 ? 'high' : 'low'} in price${size}${spread}`;
}

export function exampleOf(standard: Standard, comparison: Comparison): Example {
  const { sheet, contract, basisPoints, severity } = comparison;
  return {
    inputs: inputsText(sheet, contract),
    result: resultText(standard, comparison),
    ...(Number.isFinite(basisPoints) && { basisPoints: Math.abs(basisPoints) }),
    ...(Number.isFinite(severity) && { severity }),
  };
}

/** Smaller than this, a rate's threshold says only that it is not zero. */
const SMALL_RATE = 0.005;

function conditionText({ field, side, threshold }: Onset): string {
  const isBelow = side === 'below';
  const bound = `${roundTo(threshold, 2)} or ${isBelow ? 'less' : 'more'}`;
  switch (field) {
    case 'put':
      return isBelow ? 'calls' : 'puts';
    case 'expiry':
      if (threshold > 2)
        return `expiries ${isBelow ? 'under' : 'over'} about ${roundTo(threshold, 2)} years`;
      return isBelow
        ? `expiries under ${expiryText(threshold + 1 / DAYS_PER_YEAR)}`
        : `expiries of ${expiryText(threshold)} or more`;
    case 'deviations': {
      const distance = roundTo(Math.abs(threshold), 2);
      return `strikes ${distance < 0.1 ? '' : `${distance} or more standard deviations `}${side} the forward`;
    }
    case 'rate':
    case 'dividend':
      if (Math.abs(threshold) > SMALL_RATE) return `a ${field} of ${bound}`;
      return `a ${isBelow ? 'negative' : 'positive'} ${field}`;
    case 'forward':
      return `a forward of ${bound}`;
    default:
      return threshold === 0
        ? `${field} = 0`
        : `${field} of ${Math.abs(threshold) < 1e-4 ? threshold.toExponential(1) : roundTo(threshold, 3)} or ${isBelow ? 'less' : 'more'}`;
  }
}

export function conditionOf(onset: Onset): Condition {
  return { field: onset.field, side: onset.side, text: conditionText(onset) };
}
