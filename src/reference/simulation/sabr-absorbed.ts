/**
 * SABR with beta < 1. With b = 1 - beta, q = F^b / b follows dq = a dW - beta a^2 dt / (2 b q).
 * Far from zero it takes a Heun step. Near zero it takes the exact step of the absorbed CEV
 * process, a gamma and a noncentral chi-squared draw (Makarov and Glew, 2010).
 *
 * Here the forward is not lognormal given the volatility. But its shadow is: a displaced diffusion
 * on the same noise with the same skew. A path contributes its payoff, less the shadow's payoff,
 * plus the shadow's conditional price. That is unbiased however far the two drift apart.
 */
import { BLOCK, cappedPayoff, CEILING, perPath, timeValue, type Step } from './paths.js';
import type { RandomStream } from './random-stream.js';
import { LognormalSabrPaths } from './sabr-vol.js';

/** Within this many squared step deviations of zero, a path could be absorbed during the step. */
const NEAR_ZERO = 30;
/** The shadow's displacement 1/beta - 1 must stay finite. */
const MIN_SHADOW_BETA = 0.01;

export class AbsorbedSabrPaths extends LognormalSabrPaths {
  /** q less its starting value 1/b, which keeps its digits as beta nears 1. */
  private readonly offset = perPath();
  private readonly absorbed = new Uint8Array(BLOCK);
  /** The first offset above the ceiling; zero until then. */
  private readonly stopped = perPath();
  /** The integral of the volatility against the forward's Brownian motion. */
  private readonly forwardNoise = perPath();
  private readonly final = perPath();
  /** The stopped forward, with the noise that it shares with the shadow taken out. */
  private readonly standIn = perPath();
  /** The shadow is 1 + (L - 1) / skew, floored at zero, for this lognormal L. */
  private readonly shadow = perPath();
  private readonly shadowMean = perPath();
  /** The conditional price of the shadow's floor, less its payoff. */
  private readonly floorCorrection = perPath();
  private readonly skew = Math.max(this.params.beta, MIN_SHADOW_BETA);

  override start(): void {
    super.start();
    this.offset.fill(0);
    this.absorbed.fill(0);
    this.stopped.fill(0);
    this.forwardNoise.fill(0);
  }

  override advance(step: Step): void {
    super.advance(step);
    const { shocks, random } = step;
    const { offset, absorbed, stopped, forwardNoise, stepNoise, stepVariance } = this;
    const { beta, rho } = this.params;
    const own = shocks[1];
    const ownShare = (1 - rho) * (1 + rho);
    const start = 1 / (1 - beta);
    const drag = 0.5 * beta * start;
    const ceiling = start * Math.expm1(Math.log(CEILING) / start);
    const margin = NEAR_ZERO * (1 + drag);
    for (let i = 0; i < BLOCK; i++) {
      const variance = stepVariance[i];
      const move = rho * stepNoise[i] + Math.sqrt(ownShare * variance) * own[i];
      forwardNoise[i] += move;
      if (absorbed[i]) continue;
      const q = start + offset[i];
      const drift = (drag * variance) / q;
      const predicted = q + move - drift;
      if (q * q > margin * variance && 4 * predicted > q) {
        offset[i] += move - 0.5 * (drift + (drag * variance) / predicted);
      } else {
        const remaining = q * q - 2 * variance * random.gamma(0.5 * start);
        if (remaining <= 0) absorbed[i] = 1;
        else offset[i] = survivorStep(remaining, move, variance, random) - start;
      }
      if (offset[i] > ceiling && stopped[i] === 0) stopped[i] = offset[i];
    }
  }

  override finish(): void {
    const { skew, noise, noiseVariance, logForward, deviation, shadow, shadowMean } = this;
    const { beta, rho } = this.params;
    const forwardAt = (offset: number): number =>
      Math.exp(Math.log1p((1 - beta) * offset) / (1 - beta));
    const [floor, ceiling] = [1 - skew, 1 + skew * (CEILING - 1)];
    const [logFloor, logCeiling] = [Math.log(floor), Math.log(ceiling)];
    for (let i = 0; i < BLOCK; i++) {
      const variance = skew * skew * noiseVariance[i];
      this.final[i] = this.absorbed[i] ? 0 : forwardAt(this.offset[i]);
      shadow[i] = Math.exp(skew * this.forwardNoise[i] - 0.5 * variance);
      logForward[i] = rho * (skew * noise[i] - 0.5 * rho * variance);
      shadowMean[i] = Math.exp(logForward[i]);
      deviation[i] = Math.sqrt((1 - rho) * (1 + rho) * variance);
      this.floorCorrection[i] = this.putCorrection(i, floor, logFloor);
      this.standIn[i] =
        (this.stopped[i] > 0 ? forwardAt(this.stopped[i]) : this.final[i]) +
        (this.floorCorrection[i] - this.putCorrection(i, ceiling, logCeiling));
    }
  }

  override stoppedForward(i: number): number {
    return this.standIn[i];
  }

  override sample(strike: number, prices: Float64Array, reach: Float64Array): void {
    const { final, floorCorrection } = this;
    const displaced = 1 + this.skew * (strike - 1);
    const logDisplaced = Math.log(displaced);
    for (let i = 0; i < BLOCK; i++) {
      const correction = this.putCorrection(i, displaced, logDisplaced) - floorCorrection[i];
      prices[i] = Math.min(1, strike) - Math.min(final[i], strike) + correction;
      // The shadow alone would give a smooth price where no real path has gone.
      reach[i] = cappedPayoff(final[i], strike);
    }
  }

  /** A put on the shadow: its conditional price less its payoff. */
  private putCorrection(i: number, strike: number, logStrike: number): number {
    const mean = this.shadowMean[i];
    const value = timeValue(mean, strike, this.logForward[i] - logStrike, this.deviation[i]);
    return (value + Math.min(this.shadow[i], strike) - Math.min(mean, strike)) / this.skew;
  }
}

function survivorStep(
  remaining: number,
  move: number,
  variance: number,
  random: RandomStream,
): number {
  const along = Math.sqrt(remaining) + move;
  const across = random.normal();
  return Math.sqrt(along * along + variance * across * across);
}
