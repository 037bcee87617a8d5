/**
 * The Fourier transform in log-price leaves, for each frequency u, a PDE in the volatility factor x:
 *
 *     h_t = L h = diffusion h_xx + (drift + (1/2 + i u) covariance) h_x - (u^2 + 1/4) variance h / 2
 *
 * with h(0) = 1. Its solution is E[(F_T / F)^(1/2 + i u)]. This file turns L into three-point rows.
 */

export interface Coefficients {
  readonly diffusion: number;
  readonly drift: number;
  /** The rate of covariance between the factor and the log-price. */
  readonly covariance: number;
  /** The log-price's variance rate, less the control variance. */
  readonly excessVariance: number;
  /**
   * Differences are taken of h over a wave of wavenumber u times this. Any smooth wave leaves the
   * limit alone. Where h is itself that wave, plain differences damp it wrongly until cells are
   * about 1/u^2 wide, and no extrapolation works on coarser ones.
   */
  readonly waveSlope: number;
}

/** A node's row of L, for any frequency u. */
export interface Stencil {
  /** A neighbour's weight is its real part plus i u times its tilt, turned with the wave. */
  readonly lowerRe: number;
  readonly lowerTilt: number;
  readonly upperRe: number;
  readonly upperTilt: number;
  /** The decay rate beyond that at the control variance is decay + u^2 decayGrowth. */
  readonly decay: number;
  readonly decayGrowth: number;
  /** The wave's phase falls by u times this on the way to the next node. */
  readonly phaseDrop: number;
}

/** Central differences. An edge keeps only the drift that leads back inside. */
export function discretise(
  nodes: Float64Array,
  coefficientsAt: (x: number, node: number) => Coefficients,
): Stencil[] {
  const coefficients: Coefficients[] = [];
  for (let i = 0; i < nodes.length; i++) coefficients.push(coefficientsAt(nodes[i], i));
  const last = nodes.length - 1;
  return coefficients.map(({ diffusion, drift, covariance, excessVariance, waveSlope }, i) => {
    const down = i === 0 ? Infinity : nodes[i] - nodes[i - 1];
    const up = i === last ? Infinity : nodes[i + 1] - nodes[i];
    const realDrift = drift + covariance / 2;
    const decay = excessVariance / 8;
    const phaseDrop = i === last ? 0 : (up * (waveSlope + coefficients[i + 1].waveSlope)) / 2;
    if (i === 0 || i === last) {
      const lowerRe = Math.max(-realDrift, 0) / down;
      const upperRe = Math.max(realDrift, 0) / up;
      const decayGrowth = excessVariance / 2;
      return { lowerRe, lowerTilt: 0, upperRe, upperTilt: 0, decay, decayGrowth, phaseDrop };
    }
    const slopeBelow = -up / (down * (down + up));
    const slopeAbove = down / (up * (down + up));
    const imaginaryDrift = covariance + 2 * diffusion * waveSlope;
    return {
      lowerRe: (realDrift - (2 * diffusion) / up) * slopeBelow,
      lowerTilt: imaginaryDrift * slopeBelow,
      upperRe: (realDrift + (2 * diffusion) / down) * slopeAbove,
      upperTilt: imaginaryDrift * slopeAbove,
      decay,
      decayGrowth: excessVariance / 2 + waveSlope * (diffusion * waveSlope + covariance),
      phaseDrop,
    };
  });
}
