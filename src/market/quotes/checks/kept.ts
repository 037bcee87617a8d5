/** Tests what was kept against what was dropped. */
import { InputError } from '../../../core/errors.js';
import { NOT_A_QUOTE } from '../chains/chains.js';
import { range } from '../chains/figures.js';
import { asPercent } from '../doubt.js';
import { priceRivals } from '../layout/column-rivals.js';
import { stateSource } from '../plan.js';
import { strikesOf, type Context, type GivenChain, type PricedChain } from '../raw-types.js';
import { NO_FORWARD, askForward } from '../smiles/forwards.js';
import { dearestStrike, midOf, parityPairs } from '../smiles/parity.js';
import {
  ABOVE_BOUND,
  BELOW_INTRINSIC,
  NOT_POSITIVE,
  RIVAL_ROOT,
  isInTheMoney,
  quotesBothSides,
} from '../smiles/smiles.js';
import type { MarketSmile } from '../types.js';
import { AS_NORMAL } from './vols.js';

const FILTERS = ['minDays', 'maxDays', 'minMoneyness', 'maxMoneyness', 'minBid', 'date'] as const;
const MAX_REASONS_SHOWN = 3;
/** Shares of the quotes that could have been kept. */
const LOST = { warn: 0.1, unquoted: 0.6, refuse: 0.35 };

export function explainNothingLeft(chains: GivenChain[], { plan, reading }: Context): void {
  if (reading.countOf(NO_FORWARD) > 0) {
    const cause = 'the file has no forward or spot, and no call and put at one strike to give one';
    return askForward(cause, chains, plan, reading);
  }
  const reasons = reading.dropped
    .slice(0, MAX_REASONS_SHOWN)
    .map(({ reason, count }) => `${count} dropped: ${reason}`);
  const cause = ['no usable quote', ...reasons].join('; ');
  // A reading that only lacks a shift, or that a filter may have emptied, is not refuted.
  const isFiltered = FILTERS.some((flag) => reading.given[flag] !== undefined);
  if (isFiltered || reading.countOf(NOT_POSITIVE) > 0) throw new InputError(cause);
  const rivals = plan.twoSided && plan.source === 'prices' ? priceRivals(plan.layout.columns) : [];
  reading.block({ topic: 'nothing left', cause, rivals, ask: true });
}

/** Asking for what a table lacks is in vain if it would still hold no smile. */
export function checkHasSmiles(chains: GivenChain[], { reading }: Context): void {
  if (chains.length < 2 || chains.some((one) => new Set(strikesOf([one])).size > 1)) return;
  reading.block({ topic: 'no smile', cause: 'each expiry has one strike, and so no smile' });
}

/** With one side only, prices in the money are used, and most of such a price is the forward's. */
export function checkOneSide(
  chains: readonly PricedChain[],
  { plan, reading, inverse }: Context,
): void {
  const exposed = chains.filter(
    ({ quotes, forward }) =>
      quotes.some((quote) => isInTheMoney(quote, forward) && typeof midOf(quote) === 'number') &&
      !quotesBothSides(quotes),
  );
  const isUnpaired = ({ quotes, forward, spot, undiscounted, byParity }: PricedChain): boolean =>
    byParity &&
    undiscounted &&
    forward === spot &&
    quotesBothSides(quotes) &&
    !parityPairs(quotes)[0];
  if (chains.some(isUnpaired)) {
    reading.warn(
      'no strike has both a call and a put with a price, so the forward is the spot, at a rate of 0; pass --rate, and --dividend if there is one',
    );
  }
  if (exposed.length === 0) return;
  stateSource(plan, reading, exposed.length < chains.length ? 'some' : 'all');
  if (!inverse && exposed.some(({ undiscounted }) => undiscounted)) {
    reading.warn(
      'with one side only, in-the-money prices are used, and their vols depend on the rate, here taken as 0; pass --rate, and --dividend if there is one',
    );
  }
}

/** Prices out of the money are dearest at the forward. */
export function checkUntyped(chains: readonly PricedChain[], { reading }: Context): void {
  const isLopsided = (chain: PricedChain): boolean => {
    const strikes = strikesOf([chain]).sort((a, b) => a - b);
    const surround = strikes[2] < chain.forward && chain.forward < (strikes.at(-3) ?? NaN);
    const isTyped = chain.quotes.some(({ type }) => type);
    return surround && !isTyped && range(strikes).includes(dearestStrike(chain.quotes));
  };
  if (chains.filter(isLopsided).length <= chains.length / 2) return;
  const cause = 'the prices read as out of the money are dearest far from the forward';
  reading.object({ topic: 'sides', cause });
}

export function checkKept(smiles: readonly MarketSmile[], { plan, reading }: Context): void {
  const kept = smiles.reduce((sum, { quotes }) => sum + quotes.length, 0);
  const shareOf = (count: number): number => count / (count + kept);
  const impossible = shareOf(reading.countOf(ABOVE_BOUND) + reading.countOf(BELOW_INTRINSIC));
  if (impossible > LOST.warn) {
    reading.object({
      topic: 'impossible prices',
      cause: `${asPercent(impossible)} of the prices are below intrinsic value or above what any vol gives`,
      advice: 'check --forward or --spot, --rate, --dividend, --option-type and --price-scale',
      severity: impossible < LOST.refuse ? 'slight' : 'fatal',
      settledBy: ['forward', 'spot', 'rate'],
    });
  }
  const isBlackByDefault =
    plan.source === 'vols' && !plan.volTypeLabelled && !reading.given.volType;
  if (isBlackByDefault && reading.countOf(NOT_POSITIVE) > 0) {
    reading.warn(
      'the file has vols at strikes or forwards not above 0, where no Black vol exists without a --shift',
      [AS_NORMAL],
    );
  }
  const faults = [...reading.faults, 'bid above ask', NO_FORWARD].filter(
    (one) => one !== NOT_A_QUOTE,
  );
  const [worst] = faults.sort((a, b) => reading.countOf(b) - reading.countOf(a));
  const lost = shareOf(reading.countOf(worst));
  const rooted = shareOf(reading.countOf(RIVAL_ROOT));
  if (rooted > LOST.refuse) {
    reading.warn(
      `${asPercent(rooted)} of the quotes are of other roots, and are dropped; choose a root with --series`,
    );
  }
  const unquoted = shareOf(reading.countOf('no bid') + reading.countOf('no price'));
  if (lost > LOST.warn) {
    const cause = `${asPercent(lost)} of the quotes are lost to one fault: ${worst}`;
    const severity = lost < LOST.refuse ? 'slight' : 'grave';
    reading.object({ topic: 'lost', cause, severity, isPossible: true });
  } else if (unquoted > LOST.unquoted) {
    reading.warn(
      `${asPercent(unquoted)} of the options have no bid, as after the close; other prices can be used with --column mid=HEADER`,
    );
  }
}
