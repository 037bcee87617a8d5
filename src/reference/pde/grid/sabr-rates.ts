/**
 * The SABR generator as rates of moving between neighbouring nodes. The nodes are placed in ln F
 * and ln a, but the differences are taken in F and a, so the grid's forward is a martingale and
 * put-call parity is exact. The forward stops at both its edges; at the lower one that is absorption.
 */
import type { Axis } from '../axis.js';
import { edgeFitting, fittedDiffusion } from '../exponential-fitting.js';
import type { UnitSabr } from './sabr-domain.js';

/** A node's rates of moving to its neighbours. What is not moved stays: rows sum to zero. */
export interface Rates {
  /** The axis's own diffusion and drift. Along F it is still to be multiplied by a^2. */
  readonly down: number;
  readonly up: number;
  /** This axis's factor of the mixed derivative. */
  readonly mixedDown: number;
  readonly mixedUp: number;
}

const AT_REST: Rates = { down: 0, up: 0, mixedDown: 0, mixedUp: 0 };

/** Coefficients of x^2 d2/dx2, of x d/dx, and of x d/dx in the mixed term. */
interface Terms {
  readonly diffusion: number;
  readonly drift: number;
  readonly mixed: number;
}

function axisRates({ offsets }: Axis, termsAt: (node: number, cell: number) => Terms): Rates[] {
  const last = offsets.length - 1;
  if (last === 0) return [AT_REST];
  return [...offsets].map((offset, i) => {
    const down = -Math.expm1(offsets[Math.max(i - 1, 0)] - offset);
    const up = Math.expm1(offsets[Math.min(i + 1, last)] - offset);
    const span = down + up;
    const { diffusion, drift, mixed } = termsAt(i, span / 2);
    if (i === 0) return { ...AT_REST, up: Math.max(drift, 0) / up };
    if (i === last) return { ...AT_REST, down: Math.max(-drift, 0) / down };
    // The parabola's slope, fading to the chord's as skew^4. Between very unequal cells it
    // would outweigh the diffusion, and coarse grids would blow up.
    const skew = (up - down) / span;
    const bend = (4 * skew * (1 + skew ** 2)) / span;
    return {
      down: (2 * diffusion - drift * up) / (down * span),
      up: (2 * diffusion + drift * down) / (up * span),
      mixedDown: (-mixed * (1 + bend * up)) / span,
      mixedUp: (mixed * (1 - bend * down)) / span,
    };
  });
}

export function forwardRates({ beta }: UnitSabr, axis: Axis): Rates[] {
  return axisRates(axis, (node) => {
    const elasticity = Math.exp((beta - 1) * axis.offsets[node]);
    return { diffusion: elasticity ** 2 / 2, drift: 0, mixed: elasticity };
  });
}

/**
 * Only mean reversion gives this axis a drift, so without it the fitting changes nothing. With a
 * `fittingScale`, the whole axis is fitted as if its cells were that many times as wide, and what
 * that adds is then shrunk as many times. Fitting each grid afresh would swallow a small nu whole,
 * and the grids would extrapolate to the price at nu = 0.
 */
export function volRates(model: UnitSabr, axis: Axis, fittingScale?: number): Rates[] {
  const { alpha, nu, rho, kappa, alphaBar } = model;
  const fitting = fittingScale ? axis.offsets.map(() => 1 / fittingScale) : edgeFitting(axis);
  return axisRates(axis, (node, cell) => {
    const vol = alpha * Math.exp(axis.offsets[node]);
    const drift = kappa * (alphaBar / vol - 1);
    const diffusion = fittedDiffusion(
      nu ** 2 / 2,
      drift,
      cell * (fittingScale ?? 1),
      fitting[node],
    );
    return { diffusion, drift, mixed: rho * nu * vol };
  });
}
