/** Black-Scholes, Bachelier and Merton pricers as people write them, with room for their mistakes. */
import { normalCdf, normalPdf } from '../../../dist/numerics/normal.js';

const signOf = (option) => (option === 'call' ? 1 : -1);

function black(forward, strike, deviation, sign) {
  const d1 = Math.log(forward / strike) / deviation + deviation / 2;
  const [n1, n2] = [d1, d1 - deviation].map((d) => normalCdf(sign * d));
  return { price: sign * (forward * n1 - strike * n2), n1, n2, density: normalPdf(d1) };
}

/** With its Greeks in the spot, per unit and per year. */
export function blackScholes(
  { sigma },
  { spot, forward, strike, expiry, rate, dividend, discount, option },
) {
  const [sign, root, held] = [signOf(option), Math.sqrt(expiry), Math.exp(-dividend * expiry)];
  const { price, n1, n2, density } = black(forward, strike, sigma * root, sign);
  return {
    price: discount * price,
    delta: sign * held * n1,
    gamma: (held * density) / (spot * sigma * root),
    vega: spot * held * density * root,
    theta:
      (-spot * held * density * sigma) / (2 * root) +
      sign * (dividend * spot * held * n1 - rate * strike * discount * n2),
    rho: sign * strike * expiry * discount * n2,
  };
}

/** With its Greeks in the forward. */
export function black76({ sigma }, { forward, strike, expiry, rate, discount, option }) {
  const [sign, root] = [signOf(option), Math.sqrt(expiry)];
  const { price, n1, density } = black(forward, strike, sigma * root, sign);
  return {
    price: discount * price,
    delta: sign * discount * n1,
    theta: discount * (rate * price - (forward * density * sigma) / (2 * root)),
    rho: -expiry * discount * price,
  };
}

export function bachelier({ sigma }, { forward, strike, expiry, discount, option }) {
  const [sign, root] = [signOf(option), Math.sqrt(expiry)];
  const d = (sign * (forward - strike)) / (sigma * root);
  return {
    price: discount * sigma * root * (d * normalCdf(d) + normalPdf(d)),
    delta: sign * discount * normalCdf(d),
    vega: discount * root * normalPdf(d),
  };
}

/** Carr and Madan's integral by the trapezoid rule, with puts by parity. */
export function carrMadan({ nodes, step, damping }) {
  return ({ sigma }, { forward, strike, expiry, discount, option }) => {
    const [k, variance, x] = [Math.log(strike / forward), sigma * sigma * expiry, damping + 1];
    let sum = 0;
    for (let j = 0; j < nodes; j++) {
      const u = j * step;
      const size = Math.exp((variance * (x * (x - 1) - u * u)) / 2);
      const angle = variance * u * (x - 0.5) - u * k;
      const [re, im] = [damping * x - u * u, (2 * damping + 1) * u];
      sum +=
        ((j === 0 ? 0.5 : 1) * size * (re * Math.cos(angle) + im * Math.sin(angle))) /
        (re * re + im * im);
    }
    const call = (forward * Math.exp(-damping * k) * step * sum) / Math.PI;
    return discount * (option === 'call' ? call : call - forward + strike);
  };
}

const meanJump = ({ muJ, sigmaJ }) => Math.expm1(muJ + sigmaJ ** 2 / 2);

/**
 * Merton's series in logarithms. `compensated` gives the mean jump that its drift makes up for, and
 * `first` the logarithm of its first weight.
 */
export function mertonSeries({
  terms = Infinity,
  compensated = meanJump,
  first = (mean) => -mean,
} = {}) {
  return (params, { forward, strike, expiry, discount, option }) => {
    const { sigma, lambda, muJ, sigmaJ } = params;
    const [count, logJump] = [lambda * expiry, muJ + sigmaJ ** 2 / 2];
    const last = Math.min(
      terms - 1,
      40 + 1.1 * count * Math.max(1, Math.exp(logJump)) + 10 * Math.sqrt(count),
    );
    let sum = 0;
    for (let n = 0, weight = first(count); n <= last; weight += Math.log(count / ++n)) {
      const growth = n * logJump - count * compensated(params);
      const deviation = Math.sqrt(sigma ** 2 * expiry + n * sigmaJ ** 2);
      const d1 = (Math.log(forward / strike) + growth) / deviation + deviation / 2;
      const sign = signOf(option);
      sum +=
        sign *
        (forward * Math.exp(weight + growth) * normalCdf(sign * d1) -
          strike * Math.exp(weight) * normalCdf(sign * (d1 - deviation)));
    }
    return discount * sum;
  };
}
