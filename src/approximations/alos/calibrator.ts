/**
 * Alòs, De Santiago and Vives (2012), section 5, with equation (14) corrected. The paper gives no
 * grids; these are the ones that reproduce its regression outputs.
 */
import type { Calibration } from '../../core/calibrator.js';
import { fitPolynomial } from '../../numerics/least-squares.js';
import type { HestonParams } from '../../models/index.js';
import {
  defineCalibrator,
  evenlySpaced,
  expiriesOf,
  noSolution,
  SAME_STRIKE,
  shortGrid,
  volOfVolFlaw,
  type Quote,
} from '../calibration.js';
import type { LimitParams } from './limits.js';
import {
  KAPPA_RANGE,
  solveAtKappa,
  solveTermStructure,
  type TermStructure,
} from './term-structure-system.js';

export interface AlosRegressions extends TermStructure {
  /** The k^2 coefficient of the shortest smile. */
  readonly curvature: number;
}

/** Quotes at the money from this many years on form the long end, the others the short end. */
const LONG_FROM = 1;

function fitVols(
  quotes: readonly Quote[],
  variable: (quote: Quote) => number,
  degree: number,
): readonly number[] | undefined {
  return fitPolynomial(
    quotes.map(variable),
    quotes.map(({ vol }) => vol),
    degree,
  );
}

function shortestSmile(quotes: readonly Quote[]): readonly number[] | undefined {
  for (const expiry of expiriesOf(quotes)) {
    const fit = fitVols(
      quotes.filter((quote) => quote.expiry === expiry),
      ({ k }) => k,
      2,
    );
    if (fit) return fit;
  }
  return undefined;
}

/** The paper's three regressions, or what the quotes lack for them. */
export function regressAlos(quotes: readonly Quote[]): AlosRegressions | string {
  const atTheMoney = quotes.filter(({ k }) => Math.abs(k) < SAME_STRIKE);
  const short = fitVols(
    atTheMoney.filter(({ expiry }) => expiry < LONG_FROM),
    ({ expiry }) => expiry,
    2,
  );
  const long = fitVols(
    atTheMoney.filter(({ expiry }) => expiry >= LONG_FROM),
    ({ expiry }) => 1 / expiry,
    1,
  );
  const smile = shortestSmile(quotes);
  if (!short) return 'it needs quotes at the money on three expiries under a year';
  if (!long) return 'it needs quotes at the money on two expiries of a year or more';
  if (!smile) return 'it needs three strikes on one short expiry';
  if (!(short[0] > 0)) return `the vol at expiry 0 comes out as ${short[0].toPrecision(4)}`;
  return {
    v0: short[0] ** 2,
    eta: 4 * short[0] * smile[1],
    shortSlope: short[1],
    long: { level: long[0], slope: long[1] },
    curvature: smile[2],
  };
}

/** The roots that are Heston parameters, in the order given. */
export function admissibleRoots(roots: readonly LimitParams[]): HestonParams[] {
  return roots
    .filter(({ xiSquared, eta }) => !volOfVolFlaw('xi', xiSquared, eta))
    .map(({ v0, kappa, theta, xiSquared, eta }) => {
      const xi = Math.sqrt(xiSquared);
      return { v0, kappa, theta, xi, rho: eta / xi };
    });
}

function solve(observed: AlosRegressions, heldKappa?: number): Calibration<HestonParams> {
  const { v0, eta, curvature } = observed;
  const identified = { v0, rhoXi: eta };
  const roots =
    heldKappa === undefined
      ? solveTermStructure(observed)
      : [solveAtKappa(observed, heldKappa) ?? []].flat();
  const roughXiSquared = 24 * v0 ** 1.5 * curvature + 2.5 * eta * eta;
  const gap = ({ xi }: HestonParams): number => Math.abs(xi * xi - roughXiSquared);
  const solutions = admissibleRoots(roots).sort((a, b) => gap(a) - gap(b));

  if (solutions.length === 1) return { solutions, identified };
  if (solutions.length > 1) {
    const reason = `the system has ${solutions.length} roots; the first fits the smile's curvature best`;
    return { solutions, identified, reason };
  }
  const where = heldKappa ?? `from ${KAPPA_RANGE.min} to ${KAPPA_RANGE.max}`;
  const flaw = roots[0] && volOfVolFlaw('xi', roots[0].xiSquared, eta);
  return noSolution(flaw ?? `the system has no root with kappa ${where}`, identified);
}

export const alosCalibrator = defineCalibrator<HestonParams>(
  {
    id: 'alos-calibrator',
    model: 'heston',
    title: 'Alòs-De Santiago-Vives term-structure fit',
    paper: 'alos',
    canHold: ['kappa'],
    grid: (scale) => [
      ...shortGrid([-0.02, -0.01, 0.01, 0.02], [0.01], scale),
      ...shortGrid([0], evenlySpaced(0.01, 0.01, 10), scale),
      ...evenlySpaced(3, 0.25, 5).map((expiry) => ({ logMoneyness: 0, expiry: expiry / scale })),
    ],
  },
  (quotes, held) => {
    const observed = regressAlos(quotes);
    return typeof observed === 'string' ? noSolution(observed) : solve(observed, held.kappa);
  },
);
