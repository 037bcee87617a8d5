/** The forward and discount of each chain: as given, else from parity, else from the spot. */
import { median } from '../../../numerics/statistics.js';
import { marketsOf } from '../chains/figures.js';
import { standIn } from '../doubt.js';
import { forwardRivals } from '../layout/column-rivals.js';
import { carriedForward } from '../units/given.js';
import {
  areTimeValues,
  dearestStrike,
  inverseParityForward,
  parityDiscount,
  parityForward,
  parityPairs,
  type ParityPair,
} from './parity.js';
import {
  strikesOf,
  type Context,
  type GivenChain,
  type Plan,
  type PricedChain,
} from '../raw-types.js';
import { forwardFromVols } from './forward-from-vols.js';
import type { FileReading } from '../reading.js';

interface Pending extends GivenChain {
  readonly pairs: readonly ParityPair[];
}

export const NO_FORWARD = 'no forward, and no call and put to give one';

/** With fewer pairs than this, a listed future is surer than parity. */
const MIN_PAIRS = 3;
const NOTHING_GIVEN = { forward: undefined, discount: undefined, dividend: undefined };
const DEFAULT_PARITY_WINDOW = 0.02;

/** Days from expiry, a tick in price is many percent of rate: such a slope is not believed. */
const MAX_RATE_ERROR = 0.005;
const MAX_RATE_BIAS = 0.02;
const PLAUSIBLE_RATES = { min: -0.03, max: 0.5 };
const NEARBY_EXPIRIES = 3;
const USUAL_RATE = 0.03;

/** Blocks the reading for want of a forward, which an unread column may hold. */
export function askForward(
  cause: string,
  chains: GivenChain[],
  plan: Plan,
  reading: FileReading,
): void {
  const strikes = strikesOf(chains);
  const areOffsets =
    ['bp', 'offset'].includes(plan.strikeUnit ?? '') || strikes.some((one) => one < 0);
  const flag = `--forward${chains.length > 1 ? ' (one for every smile; or add a column "forward")' : ''}`;
  const given = areOffsets
    ? standIn(`${flag}, as in 0.03 or 3%`, { forward: USUAL_RATE })
    : standIn(`either --spot with --rate, or ${flag}`, { forward: median(strikes) || 1 });
  const rivals = [...forwardRivals(plan.layout), given];
  reading.block({ topic: 'no forward', cause, rivals, ask: true });
}

/** NaN where parity does not pin it down. `firm`: not even wide spreads could move it much. */
function parityRate(chain: Pending): { rate: number; firm: boolean; years: number } {
  const { pairs, years } = chain;
  const { discount, error, bias } = parityDiscount(chain.discount === undefined ? pairs : []);
  const rate = -Math.log(discount) / years;
  const plausible = rate >= PLAUSIBLE_RATES.min && rate <= PLAUSIBLE_RATES.max;
  const pinned = plausible && error / years <= MAX_RATE_ERROR;
  return { rate: pinned ? rate : NaN, firm: pinned && bias / years <= MAX_RATE_BIAS, years };
}

/** For the chains of one day. Undefined where no rate is known. */
function discountsOf(day: readonly Pending[], reading: FileReading): (number | undefined)[] {
  const estimates = day.map(parityRate);
  const anyFirm = estimates.some(({ firm }) => firm);
  const curve = estimates.filter(({ rate, firm }) => (anyFirm ? firm : !Number.isNaN(rate)));
  return day.map(({ discount, years }, i) => {
    if (discount !== undefined || curve.length === 0) return discount;
    const note = 'discounts come from put-call parity, of nearby expiries where it is noisy';
    reading.assume(note, '--rate');
    const nearest = curve.toSorted((a, b) => Math.abs(a.years - years) - Math.abs(b.years - years));
    const used = curve.includes(estimates[i]) ? [estimates[i]] : nearest.slice(0, NEARBY_EXPIRIES);
    return Math.exp(-median(used.map(({ rate }) => rate)) * years);
  });
}

function forwardOf(chain: Pending, hasParity: boolean, { inverse, reading }: Context): number {
  const { pairs, spot, dividend, discount = 1 } = chain;
  if (chain.forward !== undefined) return chain.forward;
  if (chain.future !== undefined && pairs.length < MIN_PAIRS) {
    reading.assume('forwards are the futures or forwards listed among the options', '--forward');
    return chain.future;
  }
  const carryKnown = spot !== undefined && dividend !== undefined;
  if (areTimeValues(pairs) && !carryKnown) {
    reading.warn(
      'each call has the price of its put, so they are read as time values, and the dearest strike as the forward; pass --forward if it is not',
    );
    return dearestStrike(chain.quotes);
  }
  if (pairs.length > 0 && !carryKnown) {
    const note = 'forwards come from put-call parity near the money';
    reading.assume(note, '--forward, --parity-window');
    const { parityWindow = DEFAULT_PARITY_WINDOW } = reading.options;
    return inverse
      ? inverseParityForward(pairs)
      : parityForward(pairs, discount, parityWindow, spot);
  }
  // Beside forwards from parity, one that ignores dividends would put a false kink in the surface.
  if (spot === undefined || (hasParity && !carryKnown)) return NaN;
  reading.assume(
    `forwards are the spot carried at the rate${carryKnown ? ' less the dividend' : ', with no dividend'}`,
    '--forward, --rate, --dividend',
  );
  return carriedForward(chain);
}

/** Prices in units of the underlying carry no discount. */
export function priceChains(chains: readonly GivenChain[], context: Context): PricedChain[] {
  const { inverse, volType, shift, reading } = context;
  return marketsOf(chains).flatMap((market) => {
    const day = market.map((chain): Pending => {
      const pairs = parityPairs(chain.quotes);
      const yields = reading.options.preferParity && pairs.length >= MIN_PAIRS;
      return { ...chain, pairs, ...(yields && NOTHING_GIVEN) };
    });
    const discounts = inverse ? day.map(() => 1) : discountsOf(day, reading);
    const hasParity = day.some(({ pairs }) => pairs.length > 0);
    const canFit = !hasParity && !inverse && volType === 'black' && !shift;
    return day.flatMap((given, i) => {
      const chain = { ...given, discount: discounts[i] };
      const found = forwardOf(chain, hasParity, context);
      const fit = Number.isNaN(found) && canFit ? forwardFromVols(chain, reading) : undefined;
      const { forward, discount } = fit ?? { forward: found, discount: chain.discount };
      const fault = Number.isNaN(forward)
        ? NO_FORWARD
        : !((discount ?? 1) > 0) && 'discount not above 0';
      if (fault) {
        reading.drop(fault, chain.quotes.length);
        return [];
      }
      const undiscounted = discount === undefined;
      if (undiscounted)
        reading.assume('no discounting where neither the file nor parity gives a rate', '--rate');
      const byParity = (given.forward ?? given.discount ?? given.dividend) === undefined;
      return { ...chain, forward, discount: discount ?? 1, undiscounted, byParity };
    });
  });
}
