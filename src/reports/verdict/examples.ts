/** Inputs, answers and conditions in a quant's words. */
import { DAYS_PER_YEAR } from '../../core/days.js';
import type { Condition, Example } from '../../properties/examiner/assessment.js';
import { roundTo } from '../../properties/locate.js';
import { formatNumber } from '../html/format.js';

export const thousands = (count: number): string => count.toLocaleString('en-US');

export const basisPointsText = (size: number): string =>
  `${Math.abs(size) >= 1000 && Math.abs(size) < 1e6 ? thousands(roundTo(Math.abs(size), 3)) : formatNumber(Math.abs(size))} bp`;

function expiryText(expiry: number): string {
  const days = expiry * DAYS_PER_YEAR;
  const counted = (count: number, unit: string): string =>
    `${count} ${unit}${count === 1 ? '' : 's'}`;
  const isWhole = (count: number): boolean => Math.abs(count - Math.round(count)) < 1e-6;
  if (isWhole(days) && !(isWhole(expiry) && expiry > 0.5)) return counted(Math.round(days), 'day');
  return counted(roundTo(expiry, 8), 'year');
}

/** A bound on an input, to the digits that it is known to. */
export function valueText(input: string, value: number, digits = 2): string {
  if (input !== 'expiry')
    return formatNumber(value, Math.abs(value) >= 0.9 && Math.abs(value) < 1 ? 3 : digits);
  const days = value * DAYS_PER_YEAR;
  if (digits > 2 && value < 1 && Math.abs(days - Math.round(days)) > 0.05)
    return `${roundTo(days, 3)} days`;
  if (value > 1 && roundTo(value, digits) > 1) return `${roundTo(value, digits)} years`;
  return expiryText(
    value >= 1 || days < 0.95 ? roundTo(value, digits) : Math.round(days) / DAYS_PER_YEAR,
  );
}

export const QUANTITIES: Readonly<Record<string, string>> = {
  'black-vol': 'Black vol',
  'normal-vol': 'normal vol',
};

function fieldsText(fields: Readonly<Record<string, number>>, digits = 8): string {
  const shown = ([name, value]: [string, number]): string =>
    name === 'expiry'
      ? expiryText(value)
      : `${name} ${roundTo(value, name === 'price' ? 12 : digits)}`;
  return Object.entries(fields).map(shown).join(', ');
}

/** Two numbers, with enough digits to show how they differ. */
function pairText(yours: number, truth: number, whose: string): string {
  const needed =
    Math.ceil(Math.log10(Math.max(Math.abs(yours), Math.abs(truth)) / Math.abs(yours - truth))) + 2;
  const digits = Number.isFinite(needed) ? Math.min(Math.max(needed, 4), 12) : 6;
  return `yours ${roundTo(yours, digits)}, ${whose} ${roundTo(truth, digits)}`;
}

function fitLines({ inputs, fitted, yours, allowed = 0, reason }: Example): [string, string] {
  const { quotes, expiry, lastExpiry, ...rest } = inputs;
  const expiries = [expiry, lastExpiry].filter(Boolean).map(expiryText).join(' to ');
  const own = fitted && `yours ${fieldsText(fitted, 4)}`;
  const missed = `these miss the quotes by ${basisPointsText(1e4 * Number(yours))} (root mean square; ${basisPointsText(1e4 * allowed)} allowed)`;
  return [
    `${quotes} quotes, ${expiries}, from ${fieldsText(rest, 5)}`,
    own ? `${own}: ${reason ?? missed}` : `no fit (${reason})`,
  ];
}

function resultText(
  { quantity, yours, truth, reason, basisPoints, standardError }: Example,
  isCopy: boolean,
): string {
  const name = QUANTITIES[quantity] ?? quantity;
  if (reason !== undefined || yours === null) {
    return `no value (${reason ?? 'it overflows'})${truth === null ? '' : `; ${isCopy ? "our copy's" : 'the true'} ${name} is ${roundTo(truth, 6)}`}`;
  }
  if (truth === null)
    return `${name} ${roundTo(yours, 6)}, where ${isCopy ? 'our copy' : 'the reference'} has none`;
  const pair = pairText(yours, truth, isCopy ? 'our copy' : 'true');
  const way = yours > truth ? 'high' : 'low';
  const inVol = basisPoints === undefined ? undefined : basisPointsText(basisPoints);
  const gap = formatNumber(Math.abs(yours - truth));
  const spread = standardError ? `, standard error ${formatNumber(standardError)}` : '';
  if (quantity === 'price')
    return `${pair}: ${gap} too ${way}${inVol ? ` (${inVol} of vol)` : ''}${spread}`;
  return `${name} ${pair}: ${inVol ?? gap} too ${way}${spread}`;
}

/** What was asked, and what came back. With `isCopy` it was held to our copy of a formula, which is no truth. */
export function exampleLines(example: Example, isCopy = false): [inputs: string, result: string] {
  if (example.quantity === 'fit') return fitLines(example);
  const { line, option, inputs, strikes, before } = example;
  const asked = [
    `${line === undefined ? '' : `line ${line}: `}${option ? `${option}, ` : ''}${fieldsText(inputs)}`,
    strikes && `among the strikes ${strikes.join(', ')}`,
    before &&
      `just after ${Object.keys(before).length > 0 ? `the same with ${fieldsText(before)}` : 'the other type of option'}`,
  ];
  return [asked.filter(Boolean).join('; '), resultText(example, isCopy)];
}

/** Inputs that are switches, by what it means to have them on. */
const SWITCHES: Readonly<Record<string, string>> = {
  unsorted: 'strikes that are out of order',
  integers: 'whole numbers passed as integers',
  shuffled: 'quotes that are out of order',
  ragged: 'quotes with uneven strikes or counts',
};

/** Smaller than this, a rate's threshold says only that it is not zero. */
const SMALL_RATE = 0.005;

/** Nearer than this many deviations, a strike's says only which side it is on. */
const SMALL_DISTANCE = 0.1;

/** With `isExact` false it gives only the direction, for a bound that other inputs move. */
export function conditionText({ input, side, threshold }: Condition, isExact = true): string {
  const isBelow = side === 'below';
  if (input in SWITCHES) return SWITCHES[input];
  if (input === 'put') return isBelow ? 'calls' : 'puts';
  if (side === 'within') return 'strikes at the money';
  if (side === 'both') {
    const size =
      isExact &&
      Math.abs(threshold) >= (input === 'deviations' ? SMALL_DISTANCE : SMALL_RATE) &&
      formatNumber(Math.abs(threshold), 2);
    if (input !== 'deviations')
      return `a ${input} ${size ? `of ${size} or more in size` : 'that is not 0'}`;
    return size
      ? `strikes ${size} or more standard deviations from the forward`
      : 'strikes off the money';
  }
  const bound = `${valueText(input, threshold)} or ${isBelow ? 'less' : 'more'}`;
  if (input === 'deviations') {
    const isNear = Math.abs(threshold) < SMALL_DISTANCE;
    if (!isNear && threshold < 0 !== isBelow)
      return `strikes at ${bound} standard deviations from the forward`;
    return `strikes ${isNear || !isExact ? '' : `${formatNumber(Math.abs(threshold), 2)} or more standard deviations `}${side} the forward`;
  }
  if (input === 'expiry')
    return isExact ? `expiries of ${bound}` : `${isBelow ? 'shorter' : 'longer'} expiries`;
  const isRate = input === 'rate' || input === 'dividend';
  if (isRate && Math.abs(threshold) < SMALL_RATE)
    return `a ${isBelow ? 'negative' : 'positive'} ${input}`;
  if (!isExact) return `${isBelow ? 'lower' : 'higher'} ${input}`;
  if (threshold === 0) return `${input} = 0`;
  return `${isRate || input === 'forward' || input === 'vol' ? 'a ' : ''}${input} of ${bound}`;
}
