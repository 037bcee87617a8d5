/** The forward and discount of each chain: as given, else from parity, else from the spot. */
import { groupBy, median } from '../../../numerics/statistics.js';
import type { DatedChain } from '../chains/expiries.js';
import { carriedForward, type Given } from '../units/given.js';
import {
  areTimeValues,
  dearestStrike,
  inverseParityForward,
  parityDiscount,
  parityForward,
  parityPairs,
  type ParityPair,
} from './parity.js';
import type { Context } from '../raw-types.js';
import { forwardFromVols } from './forward-from-vols.js';
import type { Reading } from '../reading.js';

export interface PricedChain extends DatedChain {
  readonly forward: number;
  readonly discount: number;
  readonly spot?: number;
  /** Neither the file, a flag nor parity gave a rate. */
  readonly undiscounted: boolean;
  /** Parity gave both the forward and the discount. */
  readonly byParity: boolean;
}

interface Pending {
  readonly chain: DatedChain;
  readonly given: Given;
  readonly pairs: readonly ParityPair[];
}

export const NO_FORWARD = 'no forward, and no call and put to give one';

/** With fewer pairs than this, a listed future is surer than parity. */
const MIN_PAIRS = 3;
const NEGLIGIBLE_RATE = 0.001;
const DEFAULT_PARITY_WINDOW = 0.02;

/** Days from expiry, a tick in price is many percent of rate: such a slope is not believed. */
const MAX_RATE_ERROR = 0.005;
const MAX_RATE_BIAS = 0.02;
const PLAUSIBLE_RATES = { min: -0.03, max: 0.5 };

/** NaN where parity does not pin it down. `firm`: not even wide spreads could move it much. */
function parityRate({ chain, pairs, given }: Pending): { rate: number; firm: boolean } {
  const { discount, error, bias } = parityDiscount(given.discount === undefined ? pairs : []);
  const rate = -Math.log(discount) / chain.years;
  const plausible = rate >= PLAUSIBLE_RATES.min && rate <= PLAUSIBLE_RATES.max;
  if (!(plausible && error / chain.years <= MAX_RATE_ERROR)) return { rate: NaN, firm: false };
  return { rate, firm: bias / chain.years <= MAX_RATE_BIAS };
}

const NEARBY_EXPIRIES = 3;

function nearbyRate(curve: readonly { years: number; rate: number }[], years: number): number {
  const byDistance = curve.toSorted(
    (a, b) => Math.abs(a.years - years) - Math.abs(b.years - years),
  );
  return median(byDistance.slice(0, NEARBY_EXPIRIES).map(({ rate }) => rate));
}

/** For the chains of one day. Undefined where no rate is known. */
function discountsOf(day: readonly Pending[], reading: Reading): (number | undefined)[] {
  const estimates = day.map(parityRate);
  const anyFirm = estimates.some(({ firm }) => firm);
  const rates = estimates.map(({ rate, firm }) => (firm || !anyFirm ? rate : NaN));
  const curve = day
    .map(({ chain }, i) => ({ years: chain.years, rate: rates[i] }))
    .filter(({ rate }) => !Number.isNaN(rate));
  return day.map(({ chain, given }, i) => {
    if (given.discount !== undefined) return given.discount;
    if (curve.length === 0) return undefined;
    reading.assume(
      'discounts come from put-call parity, of nearby expiries where it is noisy',
      '--rate',
    );
    return Math.exp(
      -(Number.isNaN(rates[i]) ? nearbyRate(curve, chain.years) : rates[i]) * chain.years,
    );
  });
}

function forwardOf(
  { chain, given, pairs }: Pending,
  discount: number,
  market: { inverse: boolean; hasParity: boolean },
  reading: Reading,
): number {
  if (given.forward !== undefined) return given.forward;
  if (chain.future !== undefined && pairs.length < MIN_PAIRS) {
    reading.assume('forwards are the futures or forwards listed among the options', '--forward');
    return chain.future;
  }
  const carryKnown = given.spot !== undefined && given.dividend !== undefined;
  if (areTimeValues(pairs) && !carryKnown) {
    reading.warn(
      'each call has the price of its put, so they are read as time values, and the dearest strike as the forward; pass --forward if it is not',
    );
    return dearestStrike(chain.quotes);
  }
  if (pairs.length > 0 && !carryKnown) {
    reading.assume(
      'forwards come from put-call parity near the money',
      '--forward, --parity-window',
    );
    const { parityWindow = DEFAULT_PARITY_WINDOW } = reading.options;
    return market.inverse
      ? inverseParityForward(pairs)
      : parityForward(pairs, discount, parityWindow, given.spot);
  }
  // Beside forwards from parity, one that ignores dividends would put a false kink in the surface.
  if (given.spot === undefined || (market.hasParity && !carryKnown)) return NaN;
  reading.assume(
    `forwards are the spot carried at the rate${carryKnown ? ' less the dividend' : ', with no dividend'}`,
    '--forward, --rate, --dividend',
  );
  return carriedForward({ ...given, discount }, chain.years);
}

function noteForwardFromVols(discount: number, years: number, reading: Reading): void {
  reading.assume(
    "forwards and discounts are those at which the prices give the file's own vols",
    '--forward, --spot, --rate',
  );
  if (
    Math.abs(Math.log(discount)) < NEGLIGIBLE_RATE * years &&
    reading.options.rate === undefined
  ) {
    reading.warn(
      "the file's own vols, which gave the forwards, seem to ignore interest; pass --spot, --rate and --dividend for true ones",
    );
  }
}

/** Prices in units of the underlying carry no discount. */
export function priceChains(
  chains: readonly DatedChain[],
  givens: readonly Given[],
  { inverse, volType, shift, reading }: Context,
): PricedChain[] {
  const indices = groupBy(chains.keys(), (i) => `${chains[i].day}|${chains[i].underlying}`);
  return indices.flatMap((ofDay) => {
    const day = ofDay.map((i) => {
      const pairs = parityPairs(chains[i].quotes);
      const yields = reading.options.preferParity && pairs.length >= MIN_PAIRS;
      return { chain: chains[i], given: yields ? { spot: givens[i].spot } : givens[i], pairs };
    });
    const discounts = inverse ? day.map(() => 1) : discountsOf(day, reading);
    const market = { inverse, hasParity: day.some(({ pairs }) => pairs.length > 0) };
    return day.flatMap((pending, i) => {
      const { chain, given } = pending;
      let discount = discounts[i];
      let forward = forwardOf(pending, discount ?? 1, market, reading);
      if (Number.isNaN(forward) && !market.hasParity && !inverse && volType === 'black' && !shift) {
        ({ forward, discount } = forwardFromVols(chain.quotes, chain.years, discount) ?? {
          forward,
          discount,
        });
        if (!Number.isNaN(forward)) noteForwardFromVols(discount ?? 1, chain.years, reading);
      }
      if (Number.isNaN(forward)) reading.drop(NO_FORWARD, chain.quotes.length);
      else if (discount === undefined || discount > 0) {
        const byParity = [given.forward, given.discount, given.dividend].every(
          (one) => one === undefined,
        );
        const undiscounted = discount === undefined;
        if (undiscounted)
          reading.assume('no discounting where neither the file nor parity gives a rate', '--rate');
        return [
          { ...chain, forward, discount: discount ?? 1, undiscounted, byParity, spot: given.spot },
        ];
      } else reading.drop('discount not above 0', chain.quotes.length);
      return [];
    });
  });
}
