/** Implied-vol solvers as people write them, each sound unless a fault is switched on. */
import { normalCdf, normalPdf } from '../../dist/numerics/normal.js';

/** The textbook present value and vega. */
export function black({ forward, strike, expiry, discount, option }, vol, cdf = normalCdf) {
  const total = vol * Math.sqrt(expiry);
  const d1 = Math.log(forward / strike) / total + total / 2;
  const sign = option === 'call' ? 1 : -1;
  const price = sign * (forward * cdf(sign * d1) - strike * cdf(sign * (d1 - total)));
  return [discount * price, discount * forward * normalPdf(d1) * Math.sqrt(expiry)];
}

export function bachelier({ forward, strike, expiry, discount, option }, vol) {
  const total = vol * Math.sqrt(expiry);
  const d = ((option === 'call' ? 1 : -1) * (forward - strike)) / total;
  return [discount * total * (d * normalCdf(d) + normalPdf(d))];
}

export function bisection({ formula = black, high = 10, priceGap = 0, steps = 50 } = {}) {
  return (option) => {
    let [below, above] = [1e-9, high];
    for (let step = 0; step < steps; step++) {
      const middle = (below + above) / 2;
      const gap = formula(option, middle)[0] - option.price;
      if (Math.abs(gap) < priceGap) return middle;
      if (gap > 0) above = middle;
      else below = middle;
    }
    return (below + above) / 2;
  };
}

/** With no `guess` it starts at the point of inflection, from which Newton's method is monotone. */
export function newton({ guess, steps = 100 } = {}) {
  return (option) => {
    const { forward, strike, expiry, price } = option;
    let vol =
      guess ?? Math.max(Math.sqrt((2 * Math.abs(Math.log(forward / strike))) / expiry), 1e-4);
    for (let step = 0; step < steps; step++) {
      const [value, vega] = black(option, vol);
      if (Math.abs(value - price) < 1e-11 * forward) break;
      vol -= (value - price) / vega;
    }
    return vol;
  };
}
