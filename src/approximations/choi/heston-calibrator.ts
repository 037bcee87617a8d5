/**
 * Choi, Park and Ryu (2023), section 2.3. The paper searches over v0 and rho xi around a regression.
 * Five monomials carry five parameters, so one regression gives the same minimiser with no search.
 * Its regrouped d_i is printed with -4 T where Proposition 2.2 gives -4 v0 T; the latter is used.
 */
import type { Calibration } from '../../core/calibrator.js';
import { leastSquares } from '../../numerics/least-squares.js';
import type { HestonParams } from '../../models/index.js';
import {
  defineCalibrator,
  evenlySpaced,
  noSolution,
  revealsKappa,
  shortGrid,
  splitDrift,
  volOfVolFlaw,
  type Quote,
} from '../calibration.js';
import { choiHestonCoefficients, type ChoiHestonCoefficients } from './choi-heston.js';

/** The weights of section 2.4. */
function choiHestonWeight({ k, expiry, vol }: Quote): number {
  return Math.exp(-15 * (expiry + Math.abs(k))) / vol;
}

/** Undefined when the quotes do not determine all five. */
function fitChoiHeston(quotes: readonly Quote[]): ChoiHestonCoefficients | undefined {
  const fit = leastSquares(
    quotes.map(({ k, expiry }) => [1, k, k * k, expiry, k * expiry]),
    quotes.map(({ vol }) => vol),
    quotes.map(choiHestonWeight),
  );
  if (!fit) return undefined;
  const [c00, c10, c20, c01, c11] = fit.coefficients;
  return { c00, c10, c20, c01, c11 };
}

/** The parameters that have these coefficients. */
function invertChoiHeston(
  { c00, c10, c20, c01, c11 }: ChoiHestonCoefficients,
  heldKappa?: number,
): Calibration<HestonParams> {
  if (!(c00 > 0)) return noSolution(`the vol at expiry 0 comes out as ${c00.toPrecision(4)}`);
  const v0 = c00 * c00;
  const rhoXi = 4 * c00 * c10;
  const xiSquared = 24 * c00 * v0 * c20 + 2.5 * rhoXi * rhoXi;
  const flaw = volOfVolFlaw('xi', xiSquared, rhoXi);
  if (flaw) return noSolution(flaw, { v0, rhoXi });

  const xi = Math.sqrt(xiSquared);
  const rho = rhoXi / xi;
  const driftless = choiHestonCoefficients({ v0, kappa: 0, theta: 0, xi, rho });
  const varianceDrift = 4 * c00 * (c01 - driftless.c01);
  // This is kappa (v0 - 5 theta).
  const skewDrift = (48 * c00 * v0 * (c11 - driftless.c11)) / rhoXi;
  const solved = -(skewDrift + 5 * varianceDrift) / (4 * v0);
  const kappa = heldKappa ?? (revealsKappa(rho) ? solved : undefined);
  return splitDrift({ v0, xi, rho, varianceDrift }, kappa);
}

export const choiHestonCalibrator = defineCalibrator<HestonParams>(
  {
    id: 'choi-heston-calibrator',
    model: 'heston',
    title: 'Choi-Park-Ryu regression on short-dated quotes',
    paper: 'choi',
    canHold: ['kappa'],
    grid(scale) {
      const logStrikes = evenlySpaced(-4, 1, 9).map((steps) => steps * 0.01);
      return shortGrid(logStrikes, evenlySpaced(0.02, 0.02, 5), scale);
    },
  },
  (quotes, held) => {
    const coefficients = fitChoiHeston(quotes);
    if (coefficients) return invertChoiHeston(coefficients, held.kappa);
    return noSolution('it needs short-dated quotes at three strikes on each of two expiries');
  },
);
