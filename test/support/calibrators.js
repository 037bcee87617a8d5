/** Calibrators as people write them: damped least squares from a fixed start, clipped to bounds. */
import { getMethod } from '../../dist/index.js';
import { dot, leastSquares } from '../../dist/numerics/least-squares.js';
import { groupBy } from '../../dist/numerics/statistics.js';
import { bestReference } from '../../dist/reference/best-reference.js';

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

/** Each parameter's start and bounds. */
const HESTON = {
  v0: [0.04, 1e-4, 1],
  kappa: [2, 0.01, 15],
  theta: [0.04, 1e-4, 1],
  xi: [0.5, 0.01, 3],
  rho: [-0.5, -0.99, 0.99],
};
const JUMPS = { lambda: [0.5, 1e-3, 10], muJ: [-0.1, -1, 1], sigmaJ: [0.15, 1e-3, 1] };
const SEARCHES = {
  heston: HESTON,
  'black-scholes': { sigma: [0.2, 0.001, 5] },
  normal: { sigma: [0.01, 1e-5, 1] },
  merton: { sigma: [0.2, 0.01, 2], ...JUMPS },
  bates: { ...HESTON, ...JUMPS },
  'variance-gamma': { sigma: [0.2, 0.01, 0.9], nu: [0.2, 0.01, 1.2], theta: [-0.1, -1, 0.4] },
};

export const hestonFit = (options) => surfaceFit('heston', options);

/** `stuck` parameters keep their starting values; `warp` is a fault in the pricer inside. */
export function surfaceFit(model, options = {}) {
  const { start = {}, stuck = {}, bounds = {}, steps = 80, warp = (smile) => smile } = options;
  const searched = Object.entries(SEARCHES[model]).filter(([name]) => !(name in stuck));
  const free = Object.fromEntries(searched.map(([name, [first]]) => [name, start[name] ?? first]));
  const usual = Object.fromEntries(searched.map(([name, [, ...ends]]) => [name, ends]));
  return (quotes) => {
    const smiles = groupBy(quotes, ({ expiry }) => expiry);
    const residualsOf = (params) =>
      smiles.flatMap((smile) => {
        const request = warp({ ...smile[0], strikes: smile.map(({ strike }) => strike) });
        const { vols } = bestReference(model).smile({ ...params, ...stuck }, request, {
          tolerance: 1e-8,
        });
        return smile.map(({ vol }, i) => vols[i] - vol);
      });
    return { ...fit(residualsOf, free, { ...usual, ...bounds }, steps), ...stuck };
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
