/**
 * Choi, Park and Ryu (2023), section 3.3. For given alpha and beta the formula is
 * a + b nu^2 + c (rho nu) + d (rho nu)^2, and the paper solves a cubic in rho nu. But d = -3 b / 2 at
 * every quote, so the cubic's two leading coefficients vanish: its one root is that of a linear
 * regression on b and c, which is how it is found here.
 *
 * The outer search runs over the local vol rather than alpha, which moves with beta along a narrow
 * valley. Beta often has several local minima, so it is scanned first.
 */
import type { Calibration } from '../../core/calibrator.js';
import { leastSquares } from '../../numerics/least-squares.js';
import type { SabrParams } from '../../models/index.js';
import { findMinimum } from '../../numerics/scalar-search.js';
import {
  defineCalibrator,
  evenlySpaced,
  noSolution,
  shortGrid,
  volOfVolFlaw,
  type Quote,
} from '../calibration.js';

interface Fit {
  readonly alpha: number;
  readonly beta: number;
  readonly rhoNu: number;
  readonly nuSquared: number;
  /** Infinite when the quotes do not determine the regression. */
  readonly squaredError: number;
}

const BETA_STEPS = 40;

/** In beta and in the logarithm of the local vol. */
const SEARCH_TOLERANCE = 1e-11;

/** The local vol is sought within this factor of the quote nearest the money. */
const VOL_RANGE = 3;

/** `levels` holds strike^(beta - 1) for each quote. */
function regress(quotes: readonly Quote[], levels: number[], alpha: number, beta: number): Fit {
  const rows: number[][] = [];
  const excess = quotes.map(({ k, expiry, vol }, i) => {
    const y = alpha * levels[i];
    const bk = (1 - beta) * k;
    rows.push([(k * k) / (6 * y) + (y * expiry) / 12, k / 2 + (beta * y * y * expiry) / 4]);
    return vol - y * (1 + bk / 2 + (bk * bk) / 12 + (((1 - beta) * y) ** 2 * expiry) / 24);
  });
  const fit = leastSquares(rows, excess);
  const [curvature, rhoNu] = fit?.coefficients ?? [NaN, NaN];
  const squaredError = (fit?.residualNorm ?? Infinity) ** 2;
  return { alpha, beta, rhoNu, nuSquared: curvature + 1.5 * rhoNu * rhoNu, squaredError };
}

function fitAtBeta(quotes: readonly Quote[], beta: number): Fit {
  const nearest = quotes.reduce((a, b) => (Math.abs(b.k) < Math.abs(a.k) ? b : a));
  const guess = nearest.vol * nearest.strike ** (1 - beta);
  const levels = quotes.map(({ strike }) => strike ** (beta - 1));
  const fitAt = (x: number): Fit => regress(quotes, levels, guess * Math.exp(x), beta);
  const reach = Math.log(VOL_RANGE);
  return fitAt(findMinimum((x) => fitAt(x).squaredError, -reach, reach, SEARCH_TOLERANCE).x);
}

/** Every local minimum over beta from 0 to 1, the best first. */
function fitsOverBeta(quotes: readonly Quote[]): Fit[] {
  const scan = evenlySpaced(0, 1, BETA_STEPS + 1).map((i) => fitAtBeta(quotes, i / BETA_STEPS));
  const errorAt = (beta: number): number => fitAtBeta(quotes, beta).squaredError;
  return scan
    .flatMap((fit, i) => {
      const [below = fit, above = fit] = [scan[i - 1], scan[i + 1]];
      if (!(fit.squaredError <= Math.min(below.squaredError, above.squaredError))) return [];
      if (fit.squaredError === Infinity) return [fit];
      const refined = findMinimum(errorAt, below.beta, above.beta, SEARCH_TOLERANCE);
      return [refined.value < fit.squaredError ? fitAtBeta(quotes, refined.x) : fit];
    })
    .sort((a, b) => a.squaredError - b.squaredError);
}

const flawOf = (fit: Fit): string | undefined => volOfVolFlaw('nu', fit.nuSquared, fit.rhoNu);

/** Nothing in the regression keeps |rho| below 1, so a lesser minimum may have to serve. */
function bestAdmissible(fits: readonly Fit[]): Calibration<SabrParams> {
  const flaw = flawOf(fits[0]);
  const chosen = fits.find((fit) => !flawOf(fit));
  const { alpha, beta, rhoNu, nuSquared } = chosen ?? fits[0];
  const identified = { alpha, beta, rhoNu, nuSquared };
  if (flaw && !chosen) return noSolution(flaw, identified);
  const nu = Math.sqrt(nuSquared);
  return {
    solutions: [{ alpha, beta, nu, rho: rhoNu / nu }],
    identified,
    ...(flaw && { reason: `this is a local minimum; at the global one ${flaw}` }),
  };
}

export const choiSabrCalibrator = defineCalibrator<SabrParams>(
  {
    id: 'choi-sabr-calibrator',
    model: 'sabr',
    title: 'Choi-Park-Ryu reduced least squares',
    paper: 'choi',
    canHold: ['beta'],
    grid(scale) {
      const logStrikes = evenlySpaced(-10, 1, 20).map((steps) => steps * 0.05);
      return shortGrid(logStrikes, evenlySpaced(0.02, 0.02, 5), scale);
    },
  },
  (quotes, { beta }) => {
    const unknowns = beta === undefined ? 4 : 3;
    const distinct = new Set(quotes.map(({ k, expiry }) => `${k} ${expiry}`)).size;
    const strikes = new Set(quotes.map(({ k }) => k)).size;
    if (distinct < unknowns || strikes < 3) {
      return noSolution(`it needs ${unknowns} different quotes, on three strikes or more`);
    }
    const fits = beta === undefined ? fitsOverBeta(quotes) : [fitAtBeta(quotes, beta)];
    if (fits[0]?.squaredError < Infinity) return bestAdmissible(fits);
    return noSolution('the quotes do not tell the skew from the curvature');
  },
);
