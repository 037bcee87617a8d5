/**
 * The implied vol S as a series in k and T to any order: Choi, Park and Ryu (2023), Remark 2.4.
 * Their equations for Heston (2.3) and SABR (Proposition 3.1) share one form. With z the local vol,
 *
 *   S^3 (S + 2 T S_T - T L) - (z S - k P)^2 - k^2 Q + T^2 S^4 (P^2 + Q) / 4 = 0,
 *   P = G - rho Y,   Q = (1 - rho^2) Y^2,
 *
 * where G, Y and L are the model's own derivatives of S.
 */
import { polynomialValue } from '../../numerics/polynomial.js';
import { addPowers, DoubleSeries, type PowerSum } from './double-series.js';

export interface VolDerivatives {
  /** G: the loading of S on the forward's Brownian motion, with its sign reversed. */
  readonly alongStrike: DoubleSeries;
  /** Y: the loading of S on the volatility's Brownian motion. */
  readonly alongVol: DoubleSeries;
  /** L: twice the generator applied to S. It must hold z^2 S_kk as its only second k-derivative. */
  readonly generator: DoubleSeries;
}

export interface VolEquation {
  readonly rho: number;
  /** Today's value of the state x. */
  readonly state: number;
  /** The local vol is z = x^volPower. */
  readonly volPower: number;
  derivatives(vol: DoubleSeries): VolDerivatives;
}

/** The coefficient of k^m T^n stands at [n][m]. */
export type SeriesCoefficients = readonly (readonly number[])[];

function residualOf(equation: VolEquation, vol: DoubleSeries): DoubleSeries {
  const { rho, volPower } = equation;
  const { alongStrike, alongVol, generator } = equation.derivatives(vol);
  const p = alongStrike.plus(-rho, alongVol);
  const q = alongVol.times(alongVol).scaled((1 - rho) * (1 + rho));
  const backbone = vol.scaled(1, { x: volPower }).plus(-1, p, { k: 1 });
  const convexity = p.times(p).plus(1, q).scaled(0.25, { t: 2 }).times(vol);
  const bracket = vol.plus(2, vol.byLogExpiry()).plus(-1, generator, { t: 1 }).plus(1, convexity);
  const cube = vol.times(vol).times(vol);
  return cube.times(bracket).plus(-1, backbone.times(backbone)).plus(-1, q, { k: 2 });
}

/**
 * Adds the terms of the next weight. Each enters the residual as 2 (1 + m + n) z^3 c(m, n), and
 * meets one other unknown, c(m + 2, n - 1), through z^2 S_kk: so they are solved by rising n.
 */
function extend(equation: VolEquation, known: DoubleSeries): DoubleSeries {
  const { volPower } = equation;
  const weight = known.weight + 1;
  const residual = residualOf(equation, new DoubleSeries(weight, (m, n) => known.at(m, n)));
  let previous: PowerSum | undefined;
  return new DoubleSeries(weight, (m, n) => {
    if (m + 2 * n < weight) return known.at(m, n);
    const divisor = 2 * (1 + m + n);
    const source = residual.at(m, n);
    const term = source && addPowers(undefined, source, -1 / divisor, -3 * volPower);
    const coupling = ((m + 2) * (m + 1)) / divisor;
    previous = previous ? addPowers(term, previous, coupling, 2 * volPower) : term;
    return previous;
  });
}

/** The series to at least `weight`, for any state. It carries on from `known`, if given. */
export function solveTo(equation: VolEquation, weight: number, known?: DoubleSeries): DoubleSeries {
  let vol = known ?? new DoubleSeries(0, () => ({ lowest: equation.volPower, values: [1] }));
  while (vol.weight < weight) vol = extend(equation, vol);
  return vol;
}

/** Every coefficient with m + 2n up to `weight`, at today's state. */
export function solveVolSeries(
  equation: VolEquation,
  weight: number,
  vol = solveTo(equation, weight),
): SeriesCoefficients {
  const { state } = equation;
  return Array.from({ length: Math.floor(weight / 2) + 1 }, (_, n) =>
    Array.from({ length: weight - 2 * n + 1 }, (_, m) => {
      const term = vol.at(m, n);
      return term ? state ** term.lowest * polynomialValue(term.values, state) : 0;
    }),
  );
}

/** The series at one expiry, as a polynomial in k. */
export function seriesAtExpiry(coefficients: SeriesCoefficients, expiry: number): number[] {
  return coefficients[0].map((_, m) =>
    coefficients.reduceRight((sum, row) => sum * expiry + (row[m] ?? 0), 0),
  );
}
