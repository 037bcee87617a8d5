/** The market figures that the flags or the file give for each chain, as decimals. */
import { invalid } from '../../../core/errors.js';
import { median } from '../../../numerics/statistics.js';
import { scaleByPowerOfTen } from '../../table/numbers.js';
import type { DatedChain, Figure, GivenChain, Plan } from '../raw-types.js';
import { findColumn } from '../layout/columns.js';
import { marketsOf } from '../chains/figures.js';
import type { FileReading } from '../reading.js';

/** A larger rate is in percent, and a larger forward is a price. */
export const MAX_RATE = 0.25;
export const MAX_PERCENT_RATE = 30;
const MIN_DECIMAL_RATE = -0.05;
/** A decimal yield above this could as well be a low one in percent. */
const MAX_USUAL_YIELD = 0.12;

/** NaN without a spot. */
export function carriedForward({
  spot = NaN,
  discount = 1,
  dividend = 0,
  years,
}: GivenChain): number {
  return (spot * Math.exp(-dividend * years)) / discount;
}

export const largest = (values: readonly (number | undefined)[]): number =>
  values.reduce<number>((most, value) => Math.max(most, Math.abs(value ?? 0)), 0);

/** In a file of one day and underlying, a figure that only one of several chains has is everyone's. */
function writtenOnce(chains: readonly DatedChain[], name: Figure): number | undefined {
  const [only, another] = chains.flatMap(({ figures }) => figures[name] ?? []);
  const isOneMarket = chains.length > 1 && marketsOf(chains).length === 1;
  return isOneMarket && another === undefined ? only : undefined;
}

/** The rate or the dividend yield of each chain. */
function yields(
  name: 'rate' | 'dividend',
  chains: readonly DatedChain[],
  plan: Plan,
  reading: FileReading,
): (number | undefined)[] {
  const stated = reading.options[name];
  if (stated !== undefined) {
    const rule = `must be a decimal, or end in a percent sign as in ${stated}%`;
    if (Math.abs(stated) > 1) throw invalid(`--${name}`, stated, rule);
    return chains.map(() => stated);
  }
  const once = writtenOnce(chains, name);
  const values = chains.map(({ figures }) => figures[name] ?? plan.facts[name] ?? once);
  const lacking = chains.find(({ figures }, i) => (values[i] ?? figures.forward) === undefined);
  if (lacking && values.some((value) => value !== undefined)) {
    reading.warn(`the expiry on line ${lacking.line} has no readable ${name}, though others have`);
  }
  const { header = '', samples = [] } = findColumn(plan.layout.columns, name) ?? {};
  if (samples.some((cell) => cell.endsWith('%'))) return values;
  if (!/%|pct|percent/i.test(header) && largest(values) <= MAX_RATE) {
    if (largest(values) > MAX_USUAL_YIELD) {
      reading.warn(
        `the file's ${name} of ${largest(values)} is read as a decimal; pass --${name} ${largest(values)}% if it is in percent`,
      );
    }
    return values;
  }
  reading.assume(`the file's ${name} is in percent`, `--${name}`);
  return values.map((value) => value && scaleByPowerOfTen(value, -2));
}

/** Only beside basis points or decimal rates does it matter whether a forward of 3.5 is a price or a rate. */
function forwardsInPercent(
  forwards: readonly (number | undefined)[],
  chains: readonly DatedChain[],
  plan: Plan,
  reading: FileReading,
): boolean {
  if (reading.options.forwardUnit) return reading.options.forwardUnit === 'percent';
  const size = largest(forwards);
  const isDecimal = size <= MAX_RATE && forwards.every((forward = 0) => forward > MIN_DECIMAL_RATE);
  if (plan.ownOutput || isDecimal || size >= MAX_PERCENT_RATE) return false;
  const quotes = chains.flatMap((chain) => chain.quotes);
  const vol = median(quotes.map(({ vols }) => vols?.mid ?? NaN));
  const strikes = largest(quotes.map(({ strike }) => strike || 0));
  const besideDecimals =
    strikes < MAX_RATE && ['absolute', 'offset'].includes(plan.strikeUnit ?? 'absolute');
  const percent =
    plan.strikeUnit === 'bp' ||
    (besideDecimals && plan.ofRates) ||
    (plan.volType === 'normal' && vol > 3 * size);
  if (percent) reading.assume('forward rates are in percent', '--forward-unit');
  return percent;
}

export function withGivens(chains: DatedChain[], plan: Plan, reading: FileReading): GivenChain[] {
  const { options } = reading;
  const rates = yields('rate', chains, plan, reading);
  const dividends = yields('dividend', chains, plan, reading);
  const listed = chains.map(
    ({ figures }) => options.forward ?? figures.forward ?? plan.facts.forward,
  );
  const hasSpot = (options.spot ?? plan.facts.spot ?? chains[0]?.figures.spot) !== undefined;
  const mayShare =
    plan.source === 'vols' && !hasSpot && listed[0] !== undefined && listed.includes(undefined);
  const lone = mayShare ? writtenOnce(chains, 'forward') : undefined;
  if (lone !== undefined) reading.warn('the forward is written once, and is used for every expiry');
  const forwards = listed.map((forward) => forward ?? lone);
  const loneSpot = writtenOnce(chains, 'spot');
  const power = forwardsInPercent(forwards, chains, plan, reading) ? -2 : 0;
  return chains.map((chain, i) => {
    const { figures, years } = chain;
    const [rate, forward] = [rates[i], forwards[i]];
    const spot = options.spot ?? figures.spot ?? plan.facts.spot ?? loneSpot;
    const isTitled = (options.spot ?? figures.spot) === undefined && plan.facts.spot !== undefined;
    if (isTitled) reading.assume(`the spot is ${spot}, from the title`, '--spot');
    const discount = options.rate === undefined ? figures.discount : undefined;
    return {
      ...chain,
      forward: forward && scaleByPowerOfTen(forward, power),
      spot: spot && spot > 0 ? spot : undefined,
      discount: discount ?? (rate === undefined ? undefined : Math.exp(-rate * years)),
      dividend: dividends[i],
      inPercent: power !== 0,
    };
  });
}
