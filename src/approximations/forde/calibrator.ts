/**
 * Forde, Jacquier and Lee (2012), Theorem 5.1: the polynomial H inverted on five variances. The
 * fifth is v0 itself, which no market quotes: unless it is held, the variance at the money is
 * extrapolated to expiry zero in the same way as the wings.
 */
import type { Calibration } from '../../core/calibrator.js';
import type { HestonParams } from '../../models/index.js';
import {
  defineCalibrator,
  expiriesOf,
  noSolution,
  revealsKappa,
  SAME_STRIKE,
  shortGrid,
  splitDrift,
  volOfVolFlaw,
  type Quote,
} from '../calibration.js';
import { fordePolynomial } from './forde.js';

/** The implied variance at one strike, as a line in expiry. */
interface VarianceLine {
  readonly start: number;
  readonly slope: number;
}

/** The lines at log-moneyness -x and x. */
interface Wings {
  readonly x: number;
  readonly below: VarianceLine;
  readonly above: VarianceLine;
}

function lineAt(quotes: readonly Quote[], expiries: number[], k: number): VarianceLine | undefined {
  const [near, far] = expiries.map((expiry) =>
    quotes.find((quote) => quote.expiry === expiry && Math.abs(quote.k - k) < SAME_STRIKE),
  );
  if (!near || !far) return undefined;
  const slope = (far.vol ** 2 - near.vol ** 2) / (far.expiry - near.expiry);
  return { start: near.vol ** 2 - slope * near.expiry, slope };
}

/** The narrowest pair of mirrored strikes that both expiries quote. */
function wingsOf(quotes: readonly Quote[], expiries: number[]): Wings | undefined {
  const candidates = quotes.filter(({ k, expiry }) => k > SAME_STRIKE && expiry === expiries[0]);
  for (const { k: x } of candidates.toSorted((a, b) => a.k - b.k)) {
    const [below, above] = [lineAt(quotes, expiries, -x), lineAt(quotes, expiries, x)];
    if (below && above) return { x, below, above };
  }
  return undefined;
}

function invert(
  { x, below, above }: Wings,
  v0: number,
  heldKappa?: number,
): Calibration<HestonParams> {
  const skew = (above.start - below.start) / (2 * x);
  const curvature = (above.start - 2 * v0 + below.start) / (2 * x * x);
  const rhoXi = 2 * skew;
  const xiSquared = 7 * skew * skew + 12 * v0 * curvature;
  const flaw = volOfVolFlaw('xi', xiSquared, rhoXi);
  if (flaw) return noSolution(flaw, { v0, rhoXi });

  // The parts of a(x) even and odd in x are linear in kappa (theta - v0) and kappa.
  const xi = Math.sqrt(xiSquared);
  const rho = rhoXi / xi;
  const partsAt = (kappa: number, theta: number): number[] => {
    const [a0, a1, a2] = fordePolynomial({ v0, kappa, theta, xi, rho }).a;
    return [a0 + a2 * x * x, a1 * x];
  };
  const minus = (a: number[], b: number[]): number[] => [a[0] - b[0], a[1] - b[1]];
  const quoted = [(above.slope + below.slope) / 2, (above.slope - below.slope) / 2];
  const target = minus(quoted, partsAt(0, v0));
  const perKappa = minus(partsAt(1, v0), partsAt(0, v0));
  const perDrift = minus(partsAt(1, v0 + 1), partsAt(1, v0));
  const cross = (a: number[], b: number[]): number => a[0] * b[1] - a[1] * b[0];
  const solved = cross(perDrift, target) / cross(perDrift, perKappa);
  const kappa = heldKappa ?? (revealsKappa(rho) ? solved : undefined);

  // With kappa unknown the drift is read at kappa = 0, which is off by a term in x^2.
  const varianceDrift = (target[0] - (kappa ?? 0) * perKappa[0]) / perDrift[0];
  return splitDrift({ v0, xi, rho, varianceDrift }, kappa);
}

export const fordeCalibrator = defineCalibrator<HestonParams>(
  {
    id: 'forde-calibrator',
    model: 'heston',
    title: 'Forde-Jacquier-Lee five-quote inversion',
    paper: 'forde',
    canHold: ['v0', 'kappa'],
    grid: (scale) => shortGrid([-0.1, 0, 0.1], [0.1, 0.25], scale),
  },
  (quotes, held) => {
    const expiries = expiriesOf(quotes).slice(0, 2);
    const wings = wingsOf(quotes, expiries);
    if (!wings) {
      return noSolution('it needs quotes at log-moneyness -x and x on its two shortest expiries');
    }
    const v0 = held.v0 ?? lineAt(quotes, expiries, 0)?.start;
    if (v0 === undefined) return noSolution('it needs v0 held, or quotes at the money');
    if (v0 <= 0) return noSolution(`the quotes imply v0 = ${v0.toPrecision(4)}, not above 0`);
    return invert(wings, v0, held.kappa);
  },
);
