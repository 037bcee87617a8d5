/**
 * Runs every path twice on the same Brownian motion: with the steps asked for, and with half as
 * many. The difference has little noise, and measures the time-step bias (Giles, 2008).
 */
import { dot, Moments, total, type Mean } from './moments.js';
import { BLOCK, perPath, type PathModel, type Paths } from './paths.js';
import { RandomStream } from './random-stream.js';

export interface Estimate {
  readonly price: Mean;
  /** The price with half the steps, less the price. */
  readonly stepChange: Mean;
  /** How many equal paths would say as much about the strike: Kish's effective sample size. */
  readonly effectivePaths: number;
  /** A control that the price leans on is far from its known mean: the sample misses rare paths. */
  readonly missesTail: boolean;
}

const CONTROLS = 6;

/** A sound control strays this many standard errors 2 times in 1e9. */
const STRAY_ERRORS = 6;
/** Its own time-step bias is at most this many times its change between the grids. */
const STRAY_STEP_CHANGES = 3;

/** One time grid's paths with their samples. */
class Level {
  readonly controls = Array.from({ length: CONTROLS }, perPath);
  readonly prices = perPath();
  readonly reach = perPath();

  readonly paths: Paths;

  constructor(
    private readonly model: PathModel,
    steps: number,
  ) {
    this.paths = model.createPaths(steps);
  }

  /** `motion`: the volatility's Brownian motion at expiry, scaled to unit variance. */
  finish(motion: Float64Array): void {
    this.paths.finish();
    const { stoppedNoise: noise, stoppedVariance, surprise } = this.paths;
    const [drift, square, linear, unexpected, motionLinear, motionSquare] = this.controls;
    for (let i = 0; i < BLOCK; i++) {
      drift[i] = this.paths.stoppedForward(i, this.model.rho) - 1;
      square[i] = noise[i] * noise[i] - stoppedVariance[i];
      motionSquare[i] = motion[i] * motion[i] - 1;
    }
    linear.set(noise);
    unexpected.set(surprise);
    motionLinear.set(motion);
  }
}

function addScaled(target: Float64Array, factor: number, values: Float64Array): void {
  for (let i = 0; i < BLOCK; i++) target[i] += factor * values[i];
}

export class CoupledRun {
  paths = 0;
  private readonly fine: Level;
  private readonly coarse: Level;
  private readonly shocks: Float64Array[];
  private readonly coarseShocks: Float64Array[];
  private readonly motion = perPath();
  private readonly prices: Moments;
  private readonly changes: Moments;
  private readonly reachSums: Float64Array;
  private readonly reachSquares: Float64Array;

  /** `steps` is even; `strikes` are in units of the forward. */
  constructor(
    private readonly model: PathModel,
    private readonly strikes: Float64Array,
    readonly steps: number,
    private readonly seed: number,
  ) {
    this.fine = new Level(model, steps);
    this.coarse = new Level(model, steps / 2);
    this.shocks = Array.from({ length: model.drivers }, perPath);
    this.coarseShocks = Array.from({ length: model.drivers }, perPath);
    this.prices = new Moments(CONTROLS, strikes.length);
    this.changes = new Moments(CONTROLS, strikes.length);
    this.reachSums = new Float64Array(strikes.length);
    this.reachSquares = new Float64Array(strikes.length);
  }

  /** Each block has its own stream, so the sums do not depend on how the paths were batched. */
  extendTo(paths: number): void {
    for (; this.paths < paths; this.paths += BLOCK) {
      this.walk(new RandomStream(`${this.seed}:${this.paths / BLOCK}`));
      this.record();
    }
  }

  estimates(): Estimate[] {
    return Array.from(this.strikes, (strike, k) => {
      // The same weights on both grids, so that the controls' own step bias is measured too.
      const weights = this.prices.weights(k);
      const squares = this.reachSquares[k];
      const price = this.prices.mean(k, weights);
      // A price near its upper bound rests on the few paths that do not end near zero.
      const survivors = this.paths * (1 - price.value / Math.min(1, strike));
      return {
        price,
        stepChange: this.changes.mean(k, weights),
        missesTail: weights.some(
          (weight, j) => Math.abs(weight) * this.strayOf(j) > price.standardError,
        ),
        effectivePaths: squares > 0 ? Math.min(this.reachSums[k] ** 2 / squares, survivors) : 0,
      };
    });
  }

  /** How much of a control's sample mean neither noise nor the time step explains. */
  private strayOf(control: number): number {
    const [own, change] = [this.prices, this.changes].map((sums) => sums.controlMean(control));
    const fromSteps = STRAY_STEP_CHANGES * Math.abs(change.value);
    return Math.abs(own.value) - STRAY_ERRORS * own.standardError - fromSteps;
  }

  private walk(random: RandomStream): void {
    const { fine, coarse, shocks, coarseShocks, motion } = this;
    fine.paths.start();
    coarse.paths.start();
    motion.fill(0);
    for (let step = 0; step < this.steps; step++) {
      for (let d = 0; d < shocks.length; d++) {
        random.fillNormals(shocks[d]);
        if (step % 2 === 0) coarseShocks[d].fill(0);
        addScaled(coarseShocks[d], Math.SQRT1_2, shocks[d]);
      }
      fine.paths.advance({ index: step, shocks, random });
      if (step % 2 === 0) continue;
      coarse.paths.advance({ index: step >> 1, shocks: coarseShocks, random });
      fine.paths.watch(this.model);
      coarse.paths.watch(this.model);
      addScaled(motion, Math.sqrt(2 / this.steps), coarseShocks[0]);
    }
    fine.finish(motion);
    coarse.finish(motion);
  }

  /** The coarse samples are overwritten by coarse less fine. */
  private record(): void {
    const { fine, coarse, prices, changes } = this;
    for (let j = 0; j < CONTROLS; j++) addScaled(coarse.controls[j], -1, fine.controls[j]);
    prices.addControls(fine.controls);
    changes.addControls(coarse.controls);
    for (let k = 0; k < this.strikes.length; k++) {
      fine.paths.sample(this.strikes[k], fine.prices, fine.reach);
      coarse.paths.sample(this.strikes[k], coarse.prices, coarse.reach);
      addScaled(coarse.prices, -1, fine.prices);
      prices.addTarget(k, fine.prices, fine.controls);
      changes.addTarget(k, coarse.prices, coarse.controls);
      this.reachSums[k] += total(fine.reach);
      this.reachSquares[k] += dot(fine.reach, fine.reach);
    }
  }
}
