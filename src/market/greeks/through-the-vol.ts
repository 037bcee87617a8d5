/** The chain rule from the derivatives of an implied vol to those of its price. */
import type { OptionInput } from '../../core/method.js';
import type { Quoting } from '../../core/quoting.js';
import { productOf, sumOf, type Estimate } from '../../numerics/estimate.js';
import { normalCdf } from '../../numerics/normal.js';
import type { Partials } from './carry.js';

type FlatGreek = 'price' | 'delta' | 'gamma' | 'dExpiry' | 'vega' | 'vanna' | 'volga';

/** Black's or Bachelier's, out of the money, with the relative rounding that they share. */
function flatGreeks(
  quoting: Quoting,
  { forward, strike, expiry }: OptionInput,
  vol: number,
): Record<FlatGreek | 'rounding', number> {
  const deviation = vol * Math.sqrt(expiry);
  const level = forward ** (1 - quoting.unitPower);
  const convexity = (1 - quoting.unitPower) * deviation;
  const d1 = convexity / 2 - quoting.moneyness(forward, strike) / deviation;
  const d2 = d1 - convexity;
  const vega = quoting.vega(forward, strike, expiry, vol);
  // A forward made from a spot is itself rounded, which shows when the deviation is small.
  const grain = Math.abs(forward / level) / deviation;
  const distance = Math.max(Math.abs(d1), Math.abs(d2));
  return {
    price: quoting.price(forward, strike, expiry, vol),
    delta: strike < forward ? -normalCdf(-d1) : normalCdf(d1),
    gamma: vega / (level * level * vol * expiry),
    dExpiry: (vega * vol) / (2 * expiry),
    vega,
    vanna: (-vega * d2) / (level * deviation),
    volga: (vega * d1 * d2) / vol,
    rounding: 4 * Number.EPSILON * (2 + distance) * (2 + distance + grain),
  };
}

/** `slopes` holds the vol's derivatives, under the names of the Greeks that they go into. */
export function partialsThroughVol(
  quoting: Quoting,
  option: OptionInput,
  vol: Estimate,
  slopes: Partials,
): Partials {
  const [middle, ...ends] = [0, -1, 1].map((side) =>
    flatGreeks(quoting, option, vol.value + side * vol.error),
  );
  const flat = (name: FlatGreek): Estimate => {
    const value = middle[name];
    const moved = Math.max(...ends.map((end) => Math.abs(end[name] - value)));
    return { value, error: moved + middle.rounding * Math.abs(value) + 1e4 * Number.MIN_VALUE };
  };
  const direct = (name: string): Estimate | number => {
    if (name === 'delta' || name === 'dExpiry') return flat(name);
    if (name !== 'gamma') return 0;
    const curved = productOf(flat('volga'), slopes.delta, slopes.delta);
    return sumOf(flat('gamma'), productOf(2, flat('vanna'), slopes.delta), curved);
  };
  const entries = Object.entries(slopes).map(([name, slope]): [string, Estimate] => [
    name,
    sumOf(direct(name), productOf(flat('vega'), slope)),
  ]);
  return { ...Object.fromEntries(entries), price: flat('price') };
}
