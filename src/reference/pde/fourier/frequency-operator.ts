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
}

/** Each array has a row per node, with every frequency's real and imaginary parts side by side. */
export class FrequencyOperator {
  /** The weights of each node's neighbours. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Minus the row's sum, less the decay rate at the control variance. */
  readonly excessDecay: Float64Array;

  constructor(
    readonly nodes: Float64Array,
    readonly frequencies: Float64Array,
  ) {
    const size = 2 * nodes.length * frequencies.length;
    this.lower = new Float64Array(size);
    this.upper = new Float64Array(size);
    this.excessDecay = new Float64Array(size);
  }

  /** Central differences. An edge keeps only the drift that leads back inside. */
  discretise(coefficientsAt: (node: number) => Coefficients): void {
    const { nodes, frequencies, lower, upper, excessDecay } = this;
    const last = nodes.length - 1;
    for (let i = 0, at = 0; i <= last; i++) {
      const { diffusion, drift, covariance, excessVariance } = coefficientsAt(i);
      const realDrift = drift + covariance / 2;
      const down = i === 0 ? Infinity : nodes[i] - nodes[i - 1];
      const up = i === last ? Infinity : nodes[i + 1] - nodes[i];
      const isEdge = i === 0 || i === last;
      const slopeBelow = isEdge ? 0 : -up / (down * (down + up));
      const slopeAbove = isEdge ? 0 : down / (up * (down + up));
      const lowerRe = isEdge
        ? Math.max(-realDrift, 0) / down
        : (realDrift - (2 * diffusion) / up) * slopeBelow;
      const upperRe = isEdge
        ? Math.max(realDrift, 0) / up
        : (realDrift + (2 * diffusion) / down) * slopeAbove;
      for (let f = 0; f < frequencies.length; f++, at += 2) {
        const u = frequencies[f];
        lower[at] = lowerRe;
        lower[at + 1] = u * covariance * slopeBelow;
        upper[at] = upperRe;
        upper[at + 1] = u * covariance * slopeAbove;
        excessDecay[at] = ((u * u + 0.25) * excessVariance) / 2;
        excessDecay[at + 1] = 0;
      }
    }
  }

  /**
   * After `discretise`, moves the differences from h to h over a wave of wavenumber u times `slopes`.
   * Any smooth wave leaves the limit alone. Where h is itself that wave, plain differences damp it
   * wrongly until cells are about 1/u^2 wide, and no extrapolation works on coarser ones.
   */
  followWave(coefficients: readonly Coefficients[], slopes: Float64Array): void {
    const { nodes, frequencies, lower, upper, excessDecay } = this;
    for (let i = 1; i < nodes.length - 1; i++) {
      const { diffusion, covariance } = coefficients[i];
      const down = nodes[i] - nodes[i - 1];
      const up = nodes[i + 1] - nodes[i];
      const pull = (2 * diffusion * slopes[i]) / (down + up);
      const phaseBelow = (down * (slopes[i] + slopes[i - 1])) / 2;
      const phaseAbove = (-up * (slopes[i] + slopes[i + 1])) / 2;
      const waveDecay = slopes[i] * (diffusion * slopes[i] + covariance);
      for (let f = 0, at = 2 * i * frequencies.length; f < frequencies.length; f++, at += 2) {
        const u = frequencies[f];
        excessDecay[at] += u * u * waveDecay;
        this.turn(lower, at, (-u * pull * up) / down, u * phaseBelow);
        this.turn(upper, at, (u * pull * down) / up, u * phaseAbove);
      }
    }
  }

  /** Adds i `tilt` to a neighbour's weight and turns it through `phase`, keeping the row's account. */
  private turn(weights: Float64Array, at: number, tilt: number, phase: number): void {
    const re = weights[at];
    const im = weights[at + 1] + tilt;
    const sine = Math.sin(phase);
    const versine = 2 * Math.sin(phase / 2) ** 2;
    const changeRe = -re * versine - im * sine;
    const changeIm = re * sine - im * versine;
    weights[at] = re + changeRe;
    weights[at + 1] = im + changeIm;
    this.excessDecay[at] -= changeRe;
    this.excessDecay[at + 1] -= changeIm - re * phase;
  }
}
