import { DAY } from '../core/days.js';
import { invalid } from '../core/errors.js';
import { defineModel, linear, log, type Constraint } from '../core/model.js';
import { black } from '../core/quoting.js';
import type { Transform, TransformSlopes } from '../core/transform.js';
import { requireFinite, requireNonNegative, requirePositive } from '../core/validate.js';
import { INDEX_LEVEL, PRICE_LEVEL_EDGES, WEEK } from './price-levels.js';

/**
 * Madan, Carr and Chang (1998): ln F moves by theta G + sigma W(G), on a gamma clock G of mean t
 * and variance nu t, and by the drift omega t that makes F a martingale.
 */
export type VarianceGammaParams = {
  readonly sigma: number;
  readonly nu: number;
  readonly theta: number;
};

declare module '../core/model.js' {
  interface ParamsByModel {
    'variance-gamma': VarianceGammaParams;
  }
}

/** The forward has a mean only while this is below 1. */
const loadOf = ({ sigma, nu, theta }: VarianceGammaParams): number =>
  nu * (theta + (sigma * sigma) / 2);

const LOAD = 'theta nu + sigma^2 nu / 2';

function loadBelow(most: number): Constraint {
  return {
    text: `${LOAD} < ${most}`,
    holds: ({ sigma, nu, theta }) => loadOf({ sigma, nu, theta }) < most,
  };
}

/** Below this |z|^2, ln(1 + z) / z is 1 to rounding. */
const NEGLIGIBLE_SQUARE = 1e-36;

/** The slope in nu divides a difference by nu. */
const LEAST_NU = 1e-7;

/** The rounding of a root, which must not put the strip's edge beyond the singularity. */
const INSIDE = 8 * Number.EPSILON;

/**
 * With q(s) = theta s + sigma^2 s^2 / 2 and g(s) = -ln(1 - nu q) / nu, K = T (g(s) - s g(1)). It
 * decays only as a power of s, so contours must lean: away from omega T, where the density peaks.
 */
function varianceGammaTransform(params: VarianceGammaParams, expiry: number): Transform {
  const { sigma, nu, theta } = params;
  const halfVariance = (sigma * sigma) / 2;
  const load = loadOf(params);
  const omega = -(theta + halfVariance) * (load === 0 ? 1 : -Math.log1p(-load) / load);
  const omegaRounding = (Math.abs(theta) + halfVariance) / (1 - load);
  const drift = omega * expiry;
  let [gRe, gIm] = [0, 0];

  const slopesAt: TransformSlopes['at'] = (x, y, slopes) => {
    const qRe = theta * x + halfVariance * (x - y) * (x + y);
    const qIm = y * (theta + 2 * halfVariance * x);
    // The slope of T g in q, at s and at 1.
    const norm = (1 - nu * qRe) ** 2 + (nu * qIm) ** 2;
    const re = (expiry * (1 - nu * qRe)) / norm;
    const im = (expiry * nu * qIm) / norm;
    const atOne = expiry / (1 - load);
    const timesSRe = re * x - im * y;
    const timesSIm = re * y + im * x;
    const inNuAtOne = atOne * (theta + halfVariance) + drift;
    slopes[0] = sigma * (timesSRe * x - timesSIm * y - atOne * x);
    slopes[1] = sigma * (timesSRe * y + timesSIm * x - atOne * y);
    slopes[2] = (re * qRe - im * qIm - expiry * gRe - inNuAtOne * x) / nu;
    slopes[3] = (re * qIm + im * qRe - expiry * gIm - inNuAtOne * y) / nu;
    slopes[4] = timesSRe - atOne * x;
    slopes[5] = timesSIm - atOne * y;
  };

  return {
    variance: (sigma * sigma + nu * theta * theta) * expiry,
    drift,
    at(x, y, value) {
      const qRe = theta * x + halfVariance * (x - y) * (x + y);
      const qIm = y * (theta + 2 * halfVariance * x);
      const zRe = -nu * qRe;
      const zIm = -nu * qIm;
      const zNorm = zRe * zRe + zIm * zIm;
      const onePlusNorm = (1 + zRe) * (1 + zRe) + zIm * zIm;
      gRe = qRe;
      gIm = qIm;
      if (zNorm > NEGLIGIBLE_SQUARE) {
        gRe = -(zNorm < 0.25 ? Math.log1p(2 * zRe + zNorm) : Math.log(onePlusNorm)) / (2 * nu);
        gIm = -Math.atan2(zIm, 1 + zRe) / nu;
      }
      value.re = value.envelope = expiry * gRe;
      value.im = expiry * gIm;
      // Near an edge of the strip 1 + z is small, and magnifies the rounding in q.
      const size = Math.abs(x) + y;
      const fromQ = (size * (Math.abs(theta) + halfVariance * size)) / Math.sqrt(onePlusNorm);
      value.magnitude = expiry * (Math.abs(gRe) + Math.abs(gIm) + fromQ + omegaRounding * size);
    },
    stripWidth(side, limit) {
      // The root of 1 - nu q on that side, in whichever form does not cancel.
      const pull = side * theta * nu;
      const root = Math.sqrt(pull * pull + 4 * halfVariance * nu);
      const edge = pull >= 0 ? 2 / (root + pull) : (root - pull) / (2 * halfVariance * nu);
      return Math.min(Math.max(edge * (1 - INSIDE) - (side > 0 ? 1 : 0), 0), limit);
    },
    lean: (k) => (k > drift ? 1 : -1),
    slopes: nu > LEAST_NU ? { names: ['sigma', 'nu', 'theta'], at: slopesAt } : undefined,
  };
}

export const varianceGamma = defineModel<VarianceGammaParams>({
  id: 'variance-gamma',
  title: 'variance gamma',
  parameters: {
    sigma: {
      meaning: 'the vol on the gamma clock',
      names: { sure: 'sig vol volatility sigmavg vgsigma' },
      slider: [0.02, 0.6, 0.01, 0.2],
      search: { min: 1e-3, max: 20, offset: 0 },
    },
    nu: {
      meaning: 'the variance of the gamma clock in a year',
      names: {
        sure: 'nuvg vgnu variancerate varrate gammavariance gammavar',
        possible: 'v kappa k vov kurtosis',
      },
      slider: [0, 1.5, 0.01, 0.3],
      search: { min: 0, max: 50, offset: 0.005 },
    },
    theta: {
      meaning: 'the drift on the gamma clock',
      names: { sure: 'thetavg vgtheta', possible: 'drift skew skewness mu' },
      slider: [-0.6, 0.3, 0.01, -0.15],
      search: { min: -50, max: 50, unit: 0.4 },
    },
  },
  conventions: [
    {
      id: 'gamma-shape',
      meaning:
        "nu is taken for the gamma clock's shape in a year, 1 / nu, and not for its variance",
      args: { nu: '1/nu' },
      read: ({ nu }) => ({ nu: 1 / nu }),
    },
    {
      id: 'cgm',
      meaning: "it takes Carr, Geman, Madan and Yor's C, G and M",
      args: {
        C: '1/nu',
        G: '(sqrt(theta**2 + 2*sigma**2/nu) + theta)/sigma**2',
        M: '(sqrt(theta**2 + 2*sigma**2/nu) - theta)/sigma**2',
      },
    },
  ],
  validate(params) {
    const { sigma, nu, theta } = params;
    requirePositive('sigma', sigma);
    requireNonNegative('nu', nu);
    requireFinite('theta', theta);
    if (!(loadOf(params) < 1)) {
      const most = `${(1 / (theta + (sigma * sigma) / 2)).toPrecision(6)}`;
      const why = `the forward has no mean unless ${LOAD} < 1`;
      throw invalid('nu', nu, `must be below ${most} at this sigma and theta: ${why}`);
    }
  },
  transform: varianceGammaTransform,

  quoting: black,
  typicalVol: ({ sigma, nu, theta }) => Math.sqrt(sigma * sigma + nu * theta * theta),
  rescale: (params) => params,
  // Not 0, by which most code divides.
  constantVol: { nu: 1e-8 },

  ordinary: { sigma: 0.2, nu: 0.3, theta: -0.14, forward: 100, expiry: 1 },
  usual: {
    sigma: linear(0.1, 0.35),
    nu: log(0.1, 0.5),
    theta: linear(-0.35, 0.05),
    forward: 100,
    expiry: log(0.25, 3),
  },
  markets: [
    {
      name: 'equity-index',
      title: 'equity index',
      ranges: {
        sigma: linear(0.1, 0.3),
        nu: log(0.1, 0.7),
        theta: linear(-0.35, -0.05),
        expiry: log(WEEK, 3),
      },
    },
    {
      name: 'fx',
      title: 'FX',
      ranges: {
        sigma: linear(0.05, 0.15),
        nu: log(0.03, 0.4),
        theta: linear(-0.08, 0.08),
        expiry: log(WEEK, 2),
      },
    },
    {
      name: 'crypto',
      title: 'crypto',
      ranges: {
        sigma: linear(0.4, 1),
        nu: log(0.02, 0.3),
        theta: linear(-0.6, 0.3),
        expiry: log(DAY, 1),
      },
    },
  ],
  edges: [
    { name: 'near-normal', title: 'nu near 0', ranges: { nu: log(1e-4, 0.02) } },
    { name: 'large-nu', title: 'large nu', ranges: { nu: linear(0.8, 2) } },
    {
      name: 'slow-decay',
      title: 'T / nu down to 0.005',
      ranges: { nu: linear(0.8, 2), expiry: log(0.01, 0.2) },
    },
    { name: 'steep-skew', title: 'theta far below 0', ranges: { theta: linear(-1, -0.4) } },
    { name: 'positive-theta', title: 'positive theta', ranges: { theta: linear(0.1, 0.5) } },
    {
      name: 'martingale-limit',
      title: 'a forward that barely has a mean',
      ranges: { nu: linear(1.6, 2), theta: linear(0.4, 0.5) },
      with: { expiry: log(0.05, 1) },
      constraint: loadBelow(0.99),
    },
    { name: 'low-vol', title: 'sigma of 2% to 7%', ranges: { sigma: log(0.02, 0.07) } },
    {
      name: 'high-vol',
      title: 'sigma of 100% to 150%',
      ranges: { sigma: linear(1, 1.5) },
      with: { expiry: log(0.05, 1) },
    },
    ...PRICE_LEVEL_EDGES,
  ],
  agreed: loadBelow(1),

  fitting: {
    scope: 'surface',
    trials: {
      // No calibrator starts from these, so one that does not move is caught here.
      ordinary: { sigma: 0.18, nu: 0.35 },
      markets: [
        { name: 'small-nu', title: 'a nearly normal clock', ranges: { nu: linear(0.04, 0.08) } },
        { name: 'large-nu', title: 'heavy tails', ranges: { nu: linear(0.6, 0.9) } },
        { name: 'steep-skew', title: 'a steep skew', ranges: { theta: linear(-0.48, -0.38) } },
        { name: 'positive-theta', title: 'positive theta', ranges: { theta: linear(0.08, 0.2) } },
        { name: 'high-vol', title: 'sigma of 35% to 45%', ranges: { sigma: linear(0.35, 0.45) } },
        INDEX_LEVEL,
      ],
    },
    start({ farVol }, { spread, speed, tilt }, { nu = 0.2 * spread * 10 ** (0.5 - speed) }) {
      // The drift then makes up tilt^2 / 2 of the variance.
      const theta = (tilt * farVol) / Math.sqrt(2 * Math.max(nu, 0.01));
      return { sigma: farVol * Math.sqrt(1 - (tilt * tilt) / 2), nu, theta };
    },
  },

  example: {
    params: { sigma: 0.2, nu: 0.2, theta: -0.14 },
    forward: 100,
    days: 182,
    fitStart: { sigma: 0.25, nu: 0.4, theta: -0.05 },
  },
  explorer: { forward: 1, expiry: [0.01, 3, 0.01, 0.25] },
});
