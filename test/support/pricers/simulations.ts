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

/** Marsaglia and Tsang's method. */
function gammaFrom(random, normal, shape) {
  if (shape < 1) return gammaFrom(random, normal, shape + 1) * random() ** (1 / shape);
  for (const d = shape - 1 / 3; ;) {
    const z = normal();
    const v = (1 + z / Math.sqrt(9 * d)) ** 3;
    if (v > 0 && Math.log(random()) < (z * z) / 2 + d - d * v + d * Math.log(v)) return d * v;
  }
}

/** A large mean is as good as normal. */
function poissonFrom(random, normal, mean) {
  if (mean > 30) return Math.max(Math.round(mean + Math.sqrt(mean) * normal()), 0);
  let count = 0;
  for (let left = random() * Math.exp(mean); left > 1; left *= random()) count++;
  return count;
}

/**
 * By default the steps are Euler's with full truncation: `fix` is done to the stored variance,
 * and `ito` and `correlation` multiply those terms. With `isExact` the variance has its true law.
 */
export function bySteps(
  random,
  { steps = 20, fix = (v) => v, ito = 1, correlation = 1, isExact = false },
) {
  const paths = 4000;
  const normals = Float64Array.from({ length: 2 ** 21 }, () => normalFrom(random));
  return ({ v0, kappa, theta, xi, ...params }, option) => {
    let at = Math.floor(random() * normals.length);
    const normal = () => normals[at++ % normals.length];
    const [dt, rho] = [option.expiry / steps, correlation * params.rho];
    const unit = (-xi * xi * Math.expm1(-kappa * dt)) / (2 * kappa);
    return average(paths, option, () => {
      let [x, v] = [0, v0];
      for (let step = 0; step < steps; step++) {
        let variance = Math.max(v, 0) * dt;
        let shock = Math.sqrt(variance) * normal();
        let next = fix(v + kappa * (theta * dt - variance) + xi * shock);
        if (isExact) {
          const count = poissonFrom(random, normal, (v * Math.exp(-kappa * dt)) / unit);
          next = unit * gammaFrom(random, normal, (2 * kappa * theta) / (xi * xi) + count);
          variance = ((v + next) * dt) / 2;
          shock = (next - v - kappa * (theta * dt - variance)) / xi;
        }
        x += rho * shock + Math.sqrt((1 - rho * rho) * variance) * normal() - (ito * variance) / 2;
        v = next;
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
