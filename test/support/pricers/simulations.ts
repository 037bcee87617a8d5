/** Simulations, with and without bias. Each takes its random numbers from the caller. */
import { getMethod } from '../../../dist/index.js';

export function normalFrom(random) {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

function average(paths, { strike, option, discount }, draw) {
  let [sum, squares] = [0, 0];
  for (let path = 0; path < paths; path++) {
    const payoff = discount * Math.max((option === 'call' ? 1 : -1) * (draw() - strike), 0);
    sum += payoff;
    squares += payoff * payoff;
  }
  const price = sum / paths;
  return {
    price,
    standardError: Math.sqrt(Math.max(squares / paths - price * price, 0) / (paths - 1)),
  };
}

/** Euler steps that reflect a negative variance, eight a year. */
export function reflectedEuler(random, paths) {
  return ({ v0, kappa, theta, xi, rho }, option) => {
    const steps = Math.ceil(8 * option.expiry);
    const dt = option.expiry / steps;
    return average(paths, option, () => {
      let [x, v] = [0, v0];
      for (let step = 0; step < steps; step++) {
        const [z, w, root] = [normalFrom(random), normalFrom(random), Math.sqrt(v * dt)];
        x += root * (rho * z + Math.sqrt(1 - rho * rho) * w) - (v * dt) / 2;
        v = Math.abs(v + kappa * (theta - v) * dt + xi * root * z);
      }
      return option.forward * Math.exp(x);
    });
  };
}

/**
 * Draws the final forward from a ladder of values whose butterflies are the model's, the strike
 * among them. So it has no bias, and the skew and heavy tails of a real simulation.
 */
export function exactDraws(random, paths) {
  return (params, option) => {
    const { forward, strike, expiry } = option;
    const deviation = Math.sqrt(Math.max(params.v0, params.theta) * expiry);
    const ladder = Array.from(
      { length: 41 },
      (_, i) => strike * Math.exp(deviation * Math.sinh((i - 20) / 6)),
    );
    const { prices } = getMethod('heston-fourier').smile(
      params,
      { forward, expiry, strikes: ladder },
      { tolerance: 1e-7 },
    );
    const values = [0, ...ladder];
    const calls = [forward, ...ladder.map((value, i) => prices[i] + Math.max(forward - value, 0))];
    const above = ladder.map((value, i) => (calls[i] - calls[i + 1]) / (value - values[i]));
    // The last value carries all the mean that lies beyond it.
    values[ladder.length] += calls[ladder.length] / above[ladder.length - 1];
    return average(paths, option, () => {
      const chance = random();
      let [low, high] = [0, ladder.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (chance < above[middle]) low = middle + 1;
        else high = middle;
      }
      return values[low];
    });
  };
}
