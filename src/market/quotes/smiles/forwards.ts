/** The forward and discount of each chain: as given, else from parity, else from the spot. */
import { groupBy, median } from '../../../numerics/statistics.js';
import type { DatedChain } from '../chains/expiries.js';
import { carriedForward, type Given } from '../units/given.js';
import {
  inverseParityForward,
  parityDiscount,
  parityForward,
  parityPairs,
  type ParityPair,
} from './parity.js';
import type { Reading } from '../reading.js';

export interface PricedChain extends DatedChain {
  readonly forward: number;
  readonly discount: number;
  readonly spot?: number;
}

interface Pending {
  readonly chain: DatedChain;
  readonly given: Given;
  readonly pairs: readonly ParityPair[];
}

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

/** For the chains of one day. */
function discountsOf(day: readonly Pending[], reading: Reading): number[] {
  const estimates = day.map(parityRate);
  const anyFirm = estimates.some(({ firm }) => firm);
  const rates = estimates.map(({ rate, firm }) => (firm || !anyFirm ? rate : NaN));
  const curve = day
    .map(({ chain }, i) => ({ years: chain.years, rate: rates[i] }))
    .filter(({ rate }) => !Number.isNaN(rate));
  return day.map(({ chain, given }, i) => {
    if (given.discount !== undefined) return given.discount;
    if (curve.length === 0) {
      reading.assume('no discounting where neither the file nor parity gives a rate', '--rate');
      return 1;
    }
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
  const carryKnown = given.spot !== undefined && given.dividend !== undefined;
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

/** `inverse`: prices are in units of the underlying, and so carry no discount. */
export function priceChains(
  chains: readonly DatedChain[],
  givens: readonly Given[],
  inverse: boolean,
  reading: Reading,
): PricedChain[] {
  const indices = groupBy(chains.keys(), (i) => `${chains[i].day}|${chains[i].underlying}`);
  return indices.flatMap((ofDay) => {
    const day = ofDay.map((i) => ({
      chain: chains[i],
      given: givens[i],
      pairs: parityPairs(chains[i].quotes),
    }));
    const discounts = inverse ? day.map(() => 1) : discountsOf(day, reading);
    const market = { inverse, hasParity: day.some(({ pairs }) => pairs.length > 0) };
    return day.flatMap((pending, i) => {
      const { chain, given } = pending;
      const forward = forwardOf(pending, discounts[i], market, reading);
      if (Number.isNaN(forward)) {
        reading.drop(
          'no forward, and no call and put to give one; pass --forward or --spot',
          chain.quotes.length,
        );
      } else if (!(discounts[i] > 0)) {
        reading.drop('discount not above 0', chain.quotes.length);
      } else {
        return [{ ...chain, forward, discount: discounts[i], spot: given.spot }];
      }
      return [];
    });
  });
}
