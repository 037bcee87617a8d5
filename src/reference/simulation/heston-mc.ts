/**
 * Heston by quadratic-exponential steps of the variance: Andersen (2008), "Simple and efficient
 * simulation of the Heston stochastic volatility model", section 3.2.
 *
 * It departs from the paper in two ways. The step is written for the variance's shock divided by
 * xi, which has a limit at xi = 0. And the integrated variance is its conditional mean plus its
 * regression on that shock, where the paper's trapezoid leaves an error that 1/xi magnifies.
 */
import { getModel, type HestonParams } from '../../models/index.js';
import { normalCdf } from '../../numerics/normal.js';
import { BLOCK, Paths, perPath, type PathModel, type Step } from './paths.js';
import { defineSimulation, simulate } from './simulate.js';

/** Andersen's switch from the quadratic to the exponential law, in variance over squared mean. */
const CRITICAL_PSI = 1.5;

class HestonPaths extends Paths {
  private readonly variance = perPath();
  private readonly decay: number;
  /** The integral of the decay over one step. */
  private readonly span: number;
  /** The regression of a step's integrated variance on its final variance. */
  private readonly endWeight: number;
  /** Mean reversion forgets part of a step's noise before the step ends. That part stays random. */
  private readonly remembered: number;
  private readonly dt: number;

  constructor(
    private readonly params: HestonParams,
    private readonly meanIntegral: number,
    dt: number,
  ) {
    super();
    const { kappa } = params;
    this.dt = dt;
    this.decay = Math.exp(-kappa * dt);
    this.span = kappa * dt === 0 ? dt : -Math.expm1(-kappa * dt) / kappa;
    this.endWeight = this.span / (1 + this.decay);
    this.remembered = Math.min((2 * this.endWeight) / dt, 1);
  }

  start(): void {
    this.clearSums();
    this.variance.fill(this.params.v0);
  }

  advance({ shocks: [shocks] }: Step): void {
    const { variance, noise, noiseVariance, decay, span, endWeight, remembered } = this;
    const { kappa, theta, xi } = this.params;
    const inflow = theta * kappa * span;
    const baseIntegral = theta * (this.dt - span);
    const noiseWeight = 1 + kappa * endWeight;
    for (let i = 0; i < BLOCK; i++) {
      const v = variance[i];
      const z = shocks[i];
      const mean = inflow + decay * v;
      const spread = span * (0.5 * inflow + decay * v);
      const stepVariance = xi * xi * spread;
      let shock = 0;
      if (stepVariance < CRITICAL_PSI * mean * mean) {
        const centre = Math.sqrt(mean * mean - 0.5 * stepVariance);
        const curvature = spread / (2 * (mean + centre));
        shock = xi * curvature * (z * z - 1) + 2 * Math.sqrt(centre * curvature) * z;
      } else if (stepVariance > 0) {
        shock = (exponentialStep(mean, stepVariance, z) - mean) / xi;
      }
      // The absolute value only undoes rounding: the step is a square.
      variance[i] = Math.abs(mean + xi * shock);
      noiseVariance[i] += remembered * (baseIntegral + span * v + endWeight * xi * shock);
      noise[i] += noiseWeight * shock;
    }
  }

  finish(): void {
    for (let i = 0; i < BLOCK; i++) {
      const integral = this.noiseVariance[i] / this.remembered;
      this.surprise[i] = integral - this.meanIntegral;
      this.condition(i, this.params.rho, integral);
    }
  }
}

/** An atom at zero and an exponential tail, increasing in `z`. */
function exponentialStep(mean: number, variance: number, z: number): number {
  const survival = (2 * mean * mean) / (variance + mean * mean);
  const tail = normalCdf(-z);
  return tail >= survival ? 0 : (mean / survival) * Math.log(survival / tail);
}

function hestonModel(params: HestonParams, expiry: number): PathModel {
  const meanIntegral = getModel('heston').typicalVol(params, 1, expiry) ** 2 * expiry;
  const { v0, kappa, theta, xi, rho } = params;
  // All the variance that ever flows in can be used up in this time, and a step must be shorter.
  // With longer ones the bias levels off, and halving the steps no longer measures it.
  const lifetime = (v0 + kappa * theta * expiry) / (xi * xi);
  return {
    rho,
    totalVariance: meanIntegral,
    stepsToResolve: expiry * Math.max(1 / lifetime, rho * xi),
    drivers: 1,
    stepsNeeded: 2 * kappa * expiry,
    stiffest: ['kappa', kappa],
    stepCost: 1,
    createPaths: (steps) => new HestonPaths(params, meanIntegral, expiry / steps),
  };
}

export const hestonMc = defineSimulation(
  {
    id: 'heston-mc',
    model: 'heston',
    title: 'Monte Carlo, quadratic-exponential steps',
    timedAt: { quick: [1e-2, 2e-3], thorough: [5e-4] },
  },
  (params, request, options) => simulate(hestonModel(params, request.expiry), request, options),
);
