/** What a model gives the simulation. Prices and strikes are in units of today's forward. */
import { millsRatio, normalPdf } from '../../numerics/normal.js';
import type { RandomStream } from './random-stream.js';

/** Paths advance side by side, a block at a time. Changing this changes every seeded result. */
export const BLOCK = 256;

export const perPath = (): Float64Array => new Float64Array(BLOCK);

export interface PathModel {
  /** Normal draws per path and step. The first drives the volatility. */
  readonly drivers: number;
  /** Fewer steps than this would not be in the scheme's asymptotic range. */
  readonly stepsNeeded: number;
  /** The parameter that makes `stepsNeeded` large, to name in a refusal. */
  readonly stiffest: readonly [name: string, value: number];
  /** The time of one step, in Heston steps. */
  readonly stepCost: number;
  /**
   * With fewer steps than this, both grids miss the same short-lived moves of the volatility, and
   * their difference understates the bias. No price is then given. Default 0.
   */
  readonly stepsToResolve?: number;
  readonly rho: number;
  /** The size of the variance of the log of the forward, over the whole expiry. */
  readonly totalVariance: number;
  createPaths(steps: number): Paths;
}

export interface Step {
  readonly index: number;
  /** Standard normals, by driver and path. */
  readonly shocks: readonly Float64Array[];
  /** For any further draws. */
  readonly random: RandomStream;
}

/**
 * The controls are martingales, stopped when the forward passes this level or the variance this
 * multiple of its usual size. Unstopped, they keep part of their mean on paths too rare to be
 * drawn, or lose it altogether, which biases a sample that looks sound.
 */
export const CEILING = 4;
const VARIANCE_CEILING = 20;

/**
 * One block of paths on one time grid. Given the path of the volatility, the forward is lognormal
 * (Romano and Touzi, 1997), so a path contributes a Black price in place of a payoff.
 */
export abstract class Paths {
  /** The integral of the volatility against its own Brownian motion. */
  readonly noise = perPath();
  /** The quadratic variation of `noise`. */
  readonly noiseVariance = perPath();
  /** A further quantity with mean zero, where the model knows one. */
  readonly surprise = perPath();
  /** `noise` and `noiseVariance` as they were when the controls stopped. */
  readonly stoppedNoise = perPath();
  readonly stoppedVariance = perPath();
  /** The mean of the final forward, given the volatility. */
  protected readonly forward = perPath();
  protected readonly logForward = perPath();
  protected readonly deviation = perPath();

  abstract start(): void;
  abstract advance(step: Step): void;
  abstract finish(): void;

  /** Brings the controls up to date on the paths where they have not stopped. */
  watch({ rho, totalVariance }: PathModel): void {
    const { noise, noiseVariance, stoppedNoise, stoppedVariance } = this;
    const logCeiling = Math.log(CEILING);
    const mostVariance = VARIANCE_CEILING * totalVariance;
    for (let i = 0; i < BLOCK; i++) {
      const variance = stoppedVariance[i];
      if (variance > mostVariance || rho * (stoppedNoise[i] - 0.5 * rho * variance) > logCeiling)
        continue;
      stoppedNoise[i] = noise[i];
      stoppedVariance[i] = noiseVariance[i];
    }
  }

  /** A stand-in for path `i`'s final forward, with mean 1 and a light tail. */
  stoppedForward(i: number, rho: number): number {
    if (this.stoppedVariance[i] === this.noiseVariance[i]) return this.forward[i];
    return Math.exp(rho * (this.stoppedNoise[i] - 0.5 * rho * this.stoppedVariance[i]));
  }

  /**
   * Writes unbiased samples of the out-of-the-money price to `prices`, and to `reach` how much
   * each path really says about this strike. Calls come from puts by parity: a put is bounded,
   * while a call's variance may be infinite.
   */
  sample(strike: number, prices: Float64Array, reach: Float64Array): void {
    const { forward, logForward, deviation } = this;
    const logStrike = Math.log(strike);
    for (let i = 0; i < BLOCK; i++) {
      const value = timeValue(forward[i], strike, logForward[i] - logStrike, deviation[i]);
      prices[i] = value + (Math.min(1, strike) - Math.min(forward[i], strike));
      reach[i] = value + cappedPayoff(forward[i], strike);
    }
  }

  protected clearSums(): void {
    this.noise.fill(0);
    this.noiseVariance.fill(0);
    this.stoppedNoise.fill(0);
    this.stoppedVariance.fill(0);
  }

  /** Sets path `i`'s lognormal law from its integrated variance and the share `noise` carries. */
  protected condition(i: number, rho: number, variance: number): void {
    const explained = rho * rho * this.noiseVariance[i];
    this.logForward[i] = rho * this.noise[i] - 0.5 * explained;
    this.forward[i] = Math.exp(this.logForward[i]);
    this.deviation[i] = Math.sqrt(variance - explained);
  }
}

/** The payoff of the option that is out of the money today, capped so that no path dominates. */
export function cappedPayoff(forward: number, strike: number): number {
  return Math.min(Math.max(strike < 1 ? strike - forward : forward - strike, 0), strike);
}

/** Beyond this many deviations an option's time value is below the rounding of a sum of paths. */
const NEGLIGIBLE_DEVIATIONS = 9;

/** Black's time value to absolute accuracy, all that an average needs: cheaper than `blackPrice`. */
export function timeValue(
  forward: number,
  strike: number,
  logRatio: number,
  deviation: number,
): number {
  const d1 = 0.5 * deviation - Math.abs(logRatio) / deviation;
  if (!(d1 > -NEGLIGIBLE_DEVIATIONS)) return 0;
  const density = normalPdf(d1);
  const near = density * millsRatio(Math.abs(d1));
  const far = density * millsRatio(deviation - d1);
  return Math.min(forward, strike) * ((d1 > 0 ? 1 - near : near) - far);
}
