/**
 * The SABR generator as rates of moving between neighbouring nodes. The nodes are placed in ln F
 * and ln a, but the differences are taken in F and a, so the grid's forward is a martingale and
 * put-call parity is exact. The forward stops at both its edges; at the lower one that is absorption.
 */
import type { Axis } from '../axis.js';
import { edgeFitting, fittedDiffusion } from '../exponential-fitting.js';
import type { UnitSabr } from './sabr-domain.js';

/** By node, with a node of zeros added at each end. What is not moved stays: rows sum to zero. */
export interface Rates {
  readonly down: Float64Array;
  readonly up: Float64Array;
}

export interface AxisRates {
  /** The axis's own diffusion and drift. Along F it is still to be multiplied by a^2. */
  readonly own: Rates;
  /** This axis's factor of the mixed derivative. */
  readonly mixed: Rates;
}

/** Coefficients of x^2 d2/dx2, of x d/dx, and of x d/dx in the mixed term. */
interface Terms {
  readonly diffusion: number;
  readonly drift: number;
  readonly mixed: number;
}

function axisRates({ offsets }: Axis, termsAt: (node: number, cell: number) => Terms): AxisRates {
  const row = (): Float64Array => new Float64Array(offsets.length + 2);
  const own = { down: row(), up: row() };
  const mixed = { down: row(), up: row() };
  const last = offsets.length - 1;
  for (let i = 0; i <= last && last > 0; i++) {
    const down = -Math.expm1(offsets[Math.max(i - 1, 0)] - offsets[i]);
    const up = Math.expm1(offsets[Math.min(i + 1, last)] - offsets[i]);
    const terms = termsAt(i, (down + up) / 2);
    if (i === 0) own.up[i + 1] = Math.max(terms.drift, 0) / up;
    else if (i === last) own.down[i + 1] = Math.max(-terms.drift, 0) / down;
    else {
      const downScale = 1 / (down * (down + up));
      const upScale = 1 / (up * (down + up));
      own.down[i + 1] = (2 * terms.diffusion - terms.drift * up) * downScale;
      own.up[i + 1] = (2 * terms.diffusion + terms.drift * down) * upScale;
      // The parabola's slope, fading to the chord's as skew^4. Between very unequal cells it
      // would outweigh the diffusion, and coarse grids would blow up.
      const skew = (up - down) / (down + up);
      const bend = (4 * skew * (1 + skew ** 2)) / (down + up);
      mixed.down[i + 1] = (-terms.mixed * (1 + bend * up)) / (down + up);
      mixed.up[i + 1] = (terms.mixed * (1 - bend * down)) / (down + up);
    }
  }
  return { own, mixed };
}

export function forwardRates({ beta }: UnitSabr, axis: Axis): AxisRates {
  return axisRates(axis, (node) => {
    const elasticity = Math.exp((beta - 1) * axis.offsets[node]);
    return { diffusion: elasticity ** 2 / 2, drift: 0, mixed: elasticity };
  });
}

/** Only mean reversion gives this axis a drift, so without it the fitting changes nothing. */
export function volRates(model: UnitSabr, axis: Axis, fitEverywhere: boolean): AxisRates {
  const { alpha, nu, rho, kappa, alphaBar } = model;
  const fitting = fitEverywhere ? axis.offsets.map(() => 1) : edgeFitting(axis);
  return axisRates(axis, (node, cell) => {
    const vol = alpha * Math.exp(axis.offsets[node]);
    const drift = kappa * (alphaBar / vol - 1);
    const diffusion = fittedDiffusion(nu ** 2 / 2, drift, cell, fitting[node]);
    return { diffusion, drift, mixed: rho * nu * vol };
  });
}
