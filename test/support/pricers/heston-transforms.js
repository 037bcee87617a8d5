/** Heston pricers by transform, as people write them, each sound unless a fault is switched on. */
import { gaussLegendre } from '../../../dist/numerics/gauss-legendre.js';

const add = (a, b) => [a[0] + b[0], a[1] + b[1]];
const scale = (a, x) => [a[0] * x, a[1] * x];
const sub = (a, b) => [a[0] - b[0], a[1] - b[1]];
const mul = (a, b) => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
const div = (a, b) => scale(mul(a, [b[0], -b[1]]), 1 / (b[0] * b[0] + b[1] * b[1]));
const exp = ([x, y]) => scale([Math.cos(y), Math.sin(y)], Math.exp(x));
const log = ([x, y]) => [Math.log(Math.hypot(x, y)), Math.atan2(y, x)];
const log1p = ([x, y]) => [Math.log1p(x * (2 + x) + y * y) / 2, Math.atan2(y, 1 + x)];
const sqrt = (a) => exp(scale(log(a), 0.5));
const ONE = [1, 0];

/** ln E[(F_T / F)^s]. `form` is `stable`, `textbook` (which cancels) or `1993` (which jumps). */
function cumulant({ v0, kappa, theta, xi, rho }, expiry, s, form) {
  const b = sub([kappa, 0], scale(s, rho * xi));
  const load = mul(s, sub(s, ONE));
  const root = sqrt(sub(mul(b, b), scale(load, xi * xi)));
  const d = scale(root, form === '1993' ? -1 : 1);
  const r = form === 'stable' ? div(load, add(b, d)) : scale(sub(b, d), 1 / (xi * xi));
  const g = div(scale(r, xi * xi), add(b, d));
  const decay = exp(scale(d, -expiry));
  const ratio = div(mul(g, sub(ONE, decay)), sub(ONE, g));
  const logRatio = form === 'stable' ? log1p(ratio) : log(add(ONE, ratio));
  const level = scale(sub(scale(r, expiry), scale(logRatio, 2 / (xi * xi))), kappa * theta);
  return add(level, scale(div(mul(r, sub(ONE, decay)), sub(ONE, mul(g, decay))), v0));
}

const { nodes, weights } = gaussLegendre(16);

/** Lewis's integral. Its nodes serve every strike within a factor of 5, and are kept for the next. */
export function byIntegral({ cutAt = Infinity, form = 'stable', sign = 1, drift = true } = {}) {
  let [key, terms] = ['', []];
  return (params, { spot, rate, forward: carried, strike, expiry, discount, option }) => {
    const asked = JSON.stringify([params, expiry]);
    if (asked !== key) [key, terms] = [asked, integrand(params, expiry, cutAt, form)];
    const forward = drift ? carried : spot * Math.exp(rate * expiry);
    const k = sign * Math.log(strike / forward);
    let sum = 0;
    for (const [u, re, im] of terms) sum += re * Math.cos(u * k) + im * Math.sin(u * k);
    const covered = (Math.sqrt(forward * strike) * sum) / Math.PI;
    return discount * ((option === 'call' ? forward : strike) - covered);
  };
}

function integrand(params, expiry, cutAt, form) {
  const terms = [];
  for (let from = 0, size = 1; from < Math.min(cutAt, 2e4) && size * (from + 1) > 1e-11;) {
    const width = Math.min(Math.max(from, 0.5), 10, cutAt - from);
    nodes.forEach((node, i) => {
      const u = from + width * node;
      const value = scale(exp(cumulant(params, expiry, [0.5, u], form)), 1 / (u * u + 0.25));
      size = Math.hypot(...value);
      terms.push([u, ...scale(value, width * weights[i])]);
    });
    from += width;
  }
  return terms;
}

/** Fang and Oosterlee's cosine series for the put. The narrow range takes no notice of the strike. */
export function byCosines({ narrow = false } = {}) {
  return (params, { forward, strike, expiry, discount, option }) => {
    const k = Math.log(strike / forward);
    const deviation = Math.sqrt(Math.max(params.v0, params.theta) * expiry);
    const reach = narrow ? 8 * deviation : 24 * deviation + Math.abs(k);
    const [low, width] = [-reach, 2 * reach];
    let put = 0;
    for (let n = 0, size = 1; size > 1e-12; n++) {
      const u = (n * Math.PI) / width;
      const transform = n === 0 ? ONE : exp(cumulant(params, expiry, [0, u], 'stable'));
      const angle = u * (k - low);
      const paid = n === 0 ? k - low : Math.sin(angle) / u;
      const given =
        (Math.exp(k) * (Math.cos(angle) + u * Math.sin(angle)) - Math.exp(low)) / (1 + u * u);
      const density = (mul(transform, exp([0, -u * low]))[0] * (n === 0 ? 1 : 2)) / width;
      put += density * (strike * paid - forward * given);
      size = Math.hypot(...transform) / (1 + u * u);
    }
    return discount * (option === 'put' ? put : put + forward - strike);
  };
}

/** The series as textbooks code it: a fixed number of terms, on `width` times `unit` each side of `middle`. */
export function byFixedCosines({ terms, width, isByCumulants = false }) {
  return (params, { forward, strike, expiry, discount, option }) => {
    const x = Math.log(forward / strike);
    const [real, mean] = scale(cumulant(params, expiry, [0, 1e-2], 'stable'), 1e2);
    const half = width * Math.sqrt(isByCumulants ? -200 * real : expiry);
    const low = (isByCumulants ? x + mean : 0) - half;
    let put = 0;
    for (let n = 0; n < terms; n++) {
      const u = (n * Math.PI) / (2 * half);
      const transform = n === 0 ? ONE : exp(cumulant(params, expiry, [0, u], 'stable'));
      const paid = n === 0 ? -low : Math.sin(-u * low) / u;
      const given = (Math.cos(u * low) - u * Math.sin(u * low) - Math.exp(low)) / (1 + u * u);
      put +=
        (mul(transform, exp([0, u * (x - low)]))[0] * strike * (paid - given)) /
        (n === 0 ? 2 * half : half);
    }
    return discount * (option === 'put' ? put : put + forward - strike);
  };
}

/** Carr and Madan's damped integral, summed by the trapezoid rule at the strike itself. */
export function byDamping({ damping, step = 0.1 }) {
  let [key, terms] = ['', []];
  return (params, { forward, strike, expiry, discount, option }) => {
    const asked = JSON.stringify([params, expiry]);
    if (asked !== key) [key, terms] = [asked, []];
    for (let size = terms.length > 0 ? 0 : 1; size > 1e-11 && terms.length < 40_000;) {
      const u = terms.length * step;
      const below = [damping * (damping + 1) - u * u, (2 * damping + 1) * u];
      terms.push(div(exp(cumulant(params, expiry, [damping + 1, u || 1e-12], 'stable')), below));
      size = Math.hypot(...terms.at(-1));
    }
    const k = Math.log(strike / forward);
    const sum = terms.reduce(
      (own, [re, im], j) =>
        own + (re * Math.cos(j * step * k) + im * Math.sin(j * step * k)) / (j === 0 ? 2 : 1),
      0,
    );
    const call = (forward * Math.exp(-damping * k) * step * sum) / Math.PI;
    return discount * (option === 'call' ? call : call - forward + strike);
  };
}
