/** Tests what was kept against what was dropped. */
import { InputError } from '../../../core/errors.js';
import { groupBy } from '../../../numerics/statistics.js';
import { NOT_A_QUOTE } from '../chains/chains.js';
import { Doubted, asPercent } from '../doubt.js';
import { forwardColumnAdvice } from '../layout/forward-advice.js';
import { stateSource } from '../plan.js';
import type { Chain, Context } from '../raw-types.js';
import { NO_FORWARD, type PricedChain } from '../smiles/forwards.js';
import { dearestStrike, midOf } from '../smiles/parity.js';
import {
  ABOVE_BOUND,
  BELOW_INTRINSIC,
  NOT_POSITIVE,
  isInTheMoney,
  listsBothSides,
} from '../smiles/smile-quotes.js';
import { RIVAL_ROOT } from '../smiles/smiles.js';
import type { MarketSmile } from '../types.js';

const FILTERS = ['minDays', 'maxDays', 'minMoneyness', 'maxMoneyness', 'minBid'] as const;
const MAX_REASONS_SHOWN = 3;
/** Shares of the quotes that could have been kept. */
const LOST = { warn: 0.1, unquoted: 0.6, refuse: 0.35 };

export function nothingLeft(chains: readonly Chain[], { plan, reading }: Context): InputError {
  if (chains.length > 0 && reading.countOf(NO_FORWARD) > 0) {
    const column = forwardColumnAdvice(plan.layout, reading.decimal);
    const flags =
      chains.length > 1
        ? '--spot and --rate, or --forward for one forward on every smile'
        : '--forward or --spot';
    const cause = 'the file has no forward or spot, and no call and put at one strike to give one';
    return new InputError(`${cause}; ${column ? `${column}; else ` : ''}pass ${flags}`);
  }
  const { dropped } = reading;
  const reasons = dropped
    .slice(0, MAX_REASONS_SHOWN)
    .map(({ reason, count }) => `${count} dropped: ${reason}`);
  if (reading.countOf('no bid') > 0)
    reasons.push('other prices can be used with --column mid=HEADER');
  const cause = ['no usable quote', ...reasons].join('; ');
  // A reading that only lacks a shift, or that a filter may have emptied, is not refuted.
  const isOpen =
    reading.countOf(NOT_POSITIVE) > 0 || FILTERS.some((flag) => reading.given[flag] !== undefined);
  return isOpen ? new InputError(cause) : new Doubted({ topic: 'nothing left', cause });
}

/** With one side only, prices in the money are used, and most of such a price is the forward's. */
function checkOneSide(chains: readonly PricedChain[], { plan, reading, inverse }: Context): void {
  const exposed = chains.filter(
    ({ quotes, forward }) =>
      quotes.some((quote) => isInTheMoney(quote, forward) && typeof midOf(quote) === 'number') &&
      !listsBothSides(groupBy(quotes, ({ strike }) => strike)),
  );
  if (exposed.length === 0) return;
  stateSource(plan, reading, exposed.length < chains.length ? 'some' : 'all');
  if (!inverse && exposed.some(({ undiscounted }) => undiscounted)) {
    reading.warn(
      'with one side only, in-the-money prices are used, and their vols depend on the rate, here taken as 0; pass --rate, and --dividend if there is one',
    );
  }
}

/** Prices out of the money are dearest at the forward. */
function checkUntyped(chains: readonly PricedChain[], { reading }: Context): void {
  const lopsided = chains.flatMap(({ quotes, forward }) => {
    const strikes = quotes.map(({ strike }) => strike).sort((a, b) => a - b);
    if (
      quotes.some(({ type }) => type) ||
      !(strikes[2] < forward && forward < (strikes.at(-3) ?? NaN))
    )
      return [];
    const dearest = dearestStrike(quotes);
    return dearest === strikes[0] ? ['call'] : dearest === strikes.at(-1) ? ['put'] : [];
  });
  if (lopsided.length <= chains.length / 2) return;
  reading.object({
    topic: 'sides',
    cause: 'the prices read as out of the money are dearest far from the forward',
    advice: `pass --option-type ${lopsided[0]} if they are all ${lopsided[0]}s`,
  });
}

export function checkKept(
  smiles: readonly MarketSmile[],
  chains: readonly PricedChain[],
  context: Context,
): void {
  const { plan, reading } = context;
  if (plan.source === 'prices') {
    checkUntyped(chains, context);
    checkOneSide(chains, context);
  }
  const kept = smiles.reduce((sum, { quotes }) => sum + quotes.length, 0);
  const shareOf = (count: number): number => count / (count + kept);
  const impossible = shareOf(reading.countOf(ABOVE_BOUND) + reading.countOf(BELOW_INTRINSIC));
  if (impossible > LOST.warn) {
    const doubt = {
      topic: 'impossible prices',
      cause: `${asPercent(impossible)} of the prices are below intrinsic value or above what any vol gives`,
      advice: 'check --forward or --spot, --rate, --dividend, --option-type and --price-scale',
    };
    reading.object({
      ...doubt,
      tolerable: impossible < LOST.refuse,
      settledBy: ['forward', 'spot', 'rate'],
    });
  }
  if (
    reading.countOf(NOT_POSITIVE) > 0 &&
    !plan.volTypeLabelled &&
    !reading.given.volType &&
    plan.source === 'vols'
  ) {
    reading.warn(
      'the file has vols at strikes or forwards not above 0, where no Black vol exists; pass --vol-type normal or --shift if they are such',
    );
  }
  const faults = reading.faults.filter(({ reason }) => reason !== NOT_A_QUOTE);
  const others = ['bid above ask', NO_FORWARD].map((reason) => ({
    reason,
    count: reading.countOf(reason),
  }));
  const [worst] = [...faults, ...others].sort((a, b) => b.count - a.count);
  const rooted = shareOf(reading.countOf(RIVAL_ROOT));
  if (rooted > LOST.refuse) {
    reading.warn(
      `${asPercent(rooted)} of the quotes are of other roots, and are dropped; choose a root with --series`,
    );
  }
  const unquoted = shareOf(reading.countOf('no bid') + reading.countOf('no price'));
  if (shareOf(worst.count) > LOST.warn) {
    reading.warn(
      `${asPercent(shareOf(worst.count))} of the quotes are lost to one fault: ${worst.reason}`,
    );
  } else if (unquoted > LOST.unquoted) {
    reading.warn(
      `${asPercent(unquoted)} of the options have no bid, as after the close; other prices can be used with --column mid=HEADER`,
    );
  }
}
