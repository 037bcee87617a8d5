/** The market figures that the flags or the file give for each chain, as decimals. */
import { invalid } from '../../../core/errors.js';
import { median } from '../../../numerics/statistics.js';
import { scaleByPowerOfTen } from '../../table/numbers.js';
import type { Plan } from '../raw-types.js';
import { findColumn } from '../layout/columns.js';
import type { DatedChain } from '../chains/expiries.js';
import type { Reading } from '../reading.js';

export interface Given {
  forward?: number;
  readonly spot?: number;
  readonly discount?: number;
  readonly dividend?: number;
  /** The forward was written in percent, so strikes beside it may be too. */
  readonly inPercent?: boolean;
}

/** A rate above this is taken to be in percent. */
const MAX_DECIMAL_RATE = 0.25;
const MAX_PERCENT_RATE = 30;
const MIN_DECIMAL_RATE = -0.05;
/** A decimal yield above this could as well be a low one in percent. */
const MAX_USUAL_YIELD = 0.12;

/** NaN without a spot. */
export function carriedForward(
  { spot = NaN, discount = 1, dividend = 0 }: Given,
  years: number,
): number {
  return (spot * Math.exp(-dividend * years)) / discount;
}

const largest = (values: readonly (number | undefined)[]): number =>
  values.reduce<number>((most, value) => Math.max(most, Math.abs(value ?? 0)), 0);

/** In a file of one day and underlying, a figure that only one of several chains has is everyone's. */
function writtenOnce(
  values: readonly (number | undefined)[],
  chains: readonly DatedChain[],
): number | undefined {
  const [only, another] = values.filter((value) => value !== undefined);
  const isOneMarket = chains.every(
    ({ day, underlying }) => day === chains[0].day && underlying === chains[0].underlying,
  );
  return another === undefined && chains.length > 1 && isOneMarket ? only : undefined;
}

/** The rate or the dividend yield of each chain. */
function yields(
  name: 'rate' | 'dividend',
  chains: readonly DatedChain[],
  plan: Plan,
  reading: Reading,
): (number | undefined)[] {
  const stated = reading.options[name];
  if (stated !== undefined) {
    if (Math.abs(stated) > 1)
      throw invalid(
        `--${name}`,
        stated,
        `must be a decimal, or end in a percent sign as in ${stated}%`,
      );
    return chains.map(() => stated);
  }
  const once = writtenOnce(
    chains.map(({ figures }) => figures[name]),
    chains,
  );
  const values = chains.map(({ figures }) => figures[name] ?? plan.facts[name] ?? once);
  const { header = '', samples = [] } = findColumn(plan.layout.columns, name) ?? {};
  if (samples.some((cell) => cell.endsWith('%'))) return values;
  if (!/%|pct|percent/i.test(header) && largest(values) <= MAX_DECIMAL_RATE) {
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

function fileForward({ quotes }: DatedChain, reading: Reading): number | undefined {
  const forward = median(quotes.map((quote) => quote.forward ?? NaN));
  if (quotes.some((quote) => (quote.forward ?? forward) - forward)) {
    reading.assume(
      'where the rows of one expiry give different forwards, it has their median',
      '--forward, --column series=HEADER',
    );
  }
  return Number.isNaN(forward) ? undefined : forward;
}

/** Only beside basis points or decimal rates does it matter whether a forward of 3.5 is a price or a rate. */
function forwardsInPercent(
  forwards: readonly (number | undefined)[],
  chains: readonly DatedChain[],
  plan: Plan,
  reading: Reading,
): boolean {
  if (reading.options.forwardUnit) return reading.options.forwardUnit === 'percent';
  const size = largest(forwards);
  const isDecimal =
    size <= MAX_DECIMAL_RATE && forwards.every((forward = 0) => forward > MIN_DECIMAL_RATE);
  if (plan.ownOutput || isDecimal || size >= MAX_PERCENT_RATE) return false;
  const vol = median(
    chains.map(({ quotes }) => median(quotes.map(({ vols }) => vols?.mid ?? NaN))),
  );
  const strikes = largest(
    chains.map(({ quotes }) => largest(quotes.map(({ strike }) => strike || 0))),
  );
  const besideDecimals =
    strikes < MAX_DECIMAL_RATE && ['absolute', 'offset'].includes(plan.strikeUnit ?? 'absolute');
  const percent =
    plan.strikeUnit === 'bp' ||
    (besideDecimals && plan.ofRates) ||
    (plan.volType === 'normal' && vol > 3 * size);
  if (percent) reading.assume('forward rates are in percent', '--forward-unit');
  return percent;
}

/** One for each chain. */
export function givenFigures(chains: readonly DatedChain[], plan: Plan, reading: Reading): Given[] {
  const { options } = reading;
  const [rates, dividends] = [
    yields('rate', chains, plan, reading),
    yields('dividend', chains, plan, reading),
  ];
  const listed = chains.map(
    (chain) => options.forward ?? fileForward(chain, reading) ?? plan.facts.forward,
  );
  const hasSpot = (options.spot ?? plan.facts.spot ?? chains[0]?.figures.spot) !== undefined;
  const lone =
    plan.source === 'vols' && listed[0] !== undefined && !hasSpot
      ? writtenOnce(listed, chains)
      : undefined;
  if (lone !== undefined) reading.warn('the forward is written once, and is used for every expiry');
  const forwards = listed.map((forward) => forward ?? lone);
  const loneSpot = writtenOnce(
    chains.map(({ figures }) => figures.spot),
    chains,
  );
  const power = forwardsInPercent(forwards, chains, plan, reading) ? -2 : 0;
  return chains.map(({ figures, years }, i) => {
    const [rate, forward] = [rates[i], forwards[i]];
    const spot = options.spot ?? figures.spot ?? plan.facts.spot ?? loneSpot;
    if (
      spot !== undefined &&
      (options.spot ?? figures.spot) === undefined &&
      spot === plan.facts.spot
    )
      reading.assume(`the spot is ${spot}, from the title`, '--spot');
    const discount = options.rate === undefined ? figures.discount : undefined;
    return {
      forward: forward && scaleByPowerOfTen(forward, power),
      spot: spot && spot > 0 ? spot : undefined,
      discount: discount ?? (rate === undefined ? undefined : Math.exp(-rate * years)),
      dividend: dividends[i],
      inPercent: power !== 0,
    };
  });
}
