/**
 * The fast OU factor by exact steps on its own clock. The integral of the volatility against the
 * factor's noise takes the weak second-order Ito-Taylor step (Kloeden and Platen, 1992, 14.2).
 */
import type { OuParams } from '../../models/index.js';
import { factorClock } from './ou-clock.js';
import { BLOCK, Paths, perPath, type PathModel, type Step } from './paths.js';
import { defineSimulation, simulate } from './simulate.js';

/** Steps per mean-reversion time, and per calendar cycle so that they follow its speed. */
const STEPS_PER_REVERSION = 4;
const STEPS_PER_CYCLE = 32;

class OuPaths extends Paths {
  private readonly factor = perPath();
  private readonly tanh = perPath();

  /** Each step lasts `tick` mean-reversion times, and `durations[step]` years. */
  constructor(
    private readonly params: OuParams,
    private readonly tick: number,
    private readonly durations: Float64Array,
  ) {
    super();
  }

  start(): void {
    this.clearSums();
    this.factor.fill(this.params.y0);
    this.tanh.fill(Math.tanh(this.params.y0));
  }

  advance({ index, shocks: [shocks] }: Step): void {
    const { factor, tanh, noise, noiseVariance, tick } = this;
    const { level, amplitude, m, nu, lambda } = this.params;
    const dt = this.durations[index];
    const rootDt = Math.sqrt(dt);
    const centre = m - nu * lambda * Math.sqrt((2 * dt) / tick);
    const decay = Math.exp(-tick);
    const spread = nu * Math.sqrt(-Math.expm1(-2 * tick));
    const halfKick = nu * Math.sqrt(0.5 * tick);
    for (let i = 0; i < BLOCK; i++) {
      const y = factor[i];
      const t = tanh[i];
      const z = shocks[i];
      const vol = level + amplitude * t;
      const slope = amplitude * (1 - t * t);
      const meanVol = vol + 0.5 * tick * slope * (centre - y - 2 * nu * nu * t);
      noise[i] += rootDt * (meanVol * z + halfKick * slope * (z * z - 1));
      factor[i] = centre + decay * (y - centre) + spread * z;
      // Twice as fast as Math.tanh, and accurate in absolute terms.
      tanh[i] = 1 - 2 / (Math.exp(2 * factor[i]) + 1);
      const nextVol = level + amplitude * tanh[i];
      noiseVariance[i] += 0.5 * dt * (vol * vol + nextVol * nextVol);
    }
  }

  finish(): void {
    for (let i = 0; i < BLOCK; i++) this.condition(i, this.params.rho, this.noiseVariance[i]);
  }
}

function ouModel(params: OuParams, expiry: number): PathModel {
  const { epsilon, nu, cycle } = params;
  const clock = factorClock(params);
  const reading = clock.reading(expiry);
  const forReversion = (STEPS_PER_REVERSION * Math.max(1, nu * nu) * reading) / epsilon;
  const forCycle = cycle ? (STEPS_PER_CYCLE * expiry) / cycle : 0;
  return {
    rho: params.rho,
    totalVariance: params.level ** 2 * expiry,
    drivers: 1,
    stepsNeeded: Math.max(forReversion, forCycle),
    stiffest: cycle && forCycle > forReversion ? ['cycle', cycle] : ['epsilon', epsilon],
    stepCost: 1.5,
    createPaths(steps) {
      const yearsLeft = (step: number): number => clock.years(reading * (1 - step / steps));
      const durations = Float64Array.from({ length: steps }, (_, step) => {
        return yearsLeft(step) - yearsLeft(step + 1);
      });
      return new OuPaths(params, reading / epsilon / steps, durations);
    },
  };
}

export const ouMc = defineSimulation(
  { id: 'ou-mc', model: 'ou', title: 'Monte Carlo, conditional on the factor' },
  (params, request, options) => simulate(ouModel(params, request.expiry), request, options),
);
