/** Calibrators as people write them: damped least squares from a fixed start, clipped to bounds. */
import { getMethod } from '../../dist/index.js';
import { dot, leastSquares } from '../../dist/numerics/least-squares.js';
import { groupBy } from '../../dist/numerics/statistics.js';

function fit(residualsOf, start, bounds, steps) {
  const names = Object.keys(start);
  const clipped = (name, value) => Math.min(Math.max(value, bounds[name][0]), bounds[name][1]);
  let params = Object.fromEntries(names.map((name) => [name, clipped(name, start[name])]));
  let [residuals, damping] = [residualsOf(params), 1e-2];
  for (let step = 0; step < steps && damping < 1e6 && dot(residuals, residuals) > 1e-14; step++) {
    const columns = names.map((name) =>
      residualsOf({ ...params, [name]: params[name] + 1e-6 }).map(
        (r, i) => (r - residuals[i]) / 1e-6,
      ),
    );
    const rows = columns.map((a, i) =>
      columns.map((b, j) => dot(a, b) * (i === j ? 1 + damping : 1)),
    );
    const move = leastSquares(
      rows,
      columns.map((column) => -dot(column, residuals)),
    )?.coefficients;
    if (!move) break;
    // No parameter may cross more than half of the way to its bound at once.
    const room = (name, j) => (clipped(name, params[name] + 2 * move[j]) - params[name]) / 2;
    const next = Object.fromEntries(names.map((name, j) => [name, params[name] + room(name, j)]));
    const found = residualsOf(next);
    const gain = 1 - dot(found, found) / dot(residuals, residuals);
    if (gain > 0) [params, residuals] = [next, found];
    if (gain > 0 && gain < 1e-6) break;
    damping *= gain > 0 ? 0.2 : 5;
  }
  return params;
}

const HESTON_START = { v0: 0.04, kappa: 2, theta: 0.04, xi: 0.5, rho: -0.5 };
const HESTON_BOUNDS = {
  v0: [1e-4, 1],
  kappa: [0.01, 15],
  theta: [1e-4, 1],
  xi: [0.01, 3],
  rho: [-0.99, 0.99],
};

/** `stuck` parameters keep their starting values; `warp` is a fault in the pricer inside. */
export function hestonFit({ stuck = {}, bounds = {}, steps = 80, warp = (smile) => smile } = {}) {
  const free = Object.fromEntries(
    Object.entries(HESTON_START).filter(([name]) => !(name in stuck)),
  );
  return (quotes) => {
    const smiles = groupBy(quotes, ({ expiry }) => expiry);
    const residualsOf = (params) =>
      smiles.flatMap((smile) => {
        const request = warp({ ...smile[0], strikes: smile.map(({ strike }) => strike) });
        const { vols } = getMethod('heston-fourier').smile({ ...params, ...stuck }, request, {
          tolerance: 1e-8,
        });
        return smile.map(({ vol }, i) => vols[i] - vol);
      });
    return { ...fit(residualsOf, free, { ...HESTON_BOUNDS, ...bounds }, steps), ...stuck };
  };
}

/** A finite difference may step past beta = 1. */
export const hagan = (params, { forward, strike, expiry }) =>
  getMethod('hagan').smile(
    { ...params, beta: Math.min(params.beta, 1) },
    { forward, expiry, strikes: [strike] },
  ).vols[0];

const SABR_BOUNDS = { alpha: [1e-5, 50], beta: [0, 1], nu: [1e-3, 5], rho: [-0.99, 0.99] };

/** It fits beta too, unless that is held. */
export function sabrFit({ formula = hagan, bounds = {} } = {}) {
  return (quotes, held) => {
    const { forward, vol } = quotes[quotes.length >> 1];
    const beta = held.beta ?? 0.5;
    const start = {
      alpha: vol * forward ** (1 - beta),
      nu: 0.3,
      rho: 0,
      ...(held.beta === undefined && { beta }),
    };
    const residualsOf = (params) =>
      quotes.map((quote) => formula({ ...params, ...held }, quote) - quote.vol);
    return { ...fit(residualsOf, start, { ...SABR_BOUNDS, ...bounds }, 200), ...held };
  };
}
