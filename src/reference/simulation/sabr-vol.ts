/**
 * SABR's volatility: exact lognormal steps, with half a step of mean reversion on each side
 * (Strang splitting) and a trapezoid for the integrated variance. Second order in the step.
 */
import type { SabrParams } from '../../models/index.js';
import { BLOCK, Paths, perPath, type Step } from './paths.js';

/** With beta = 1 this is the whole model. `alpha` and `alphaBar` are for a forward of 1. */
export class LognormalSabrPaths extends Paths {
  /** The last step's share of `noise` and `noiseVariance`. */
  protected readonly stepNoise = perPath();
  protected readonly stepVariance = perPath();
  private readonly vol = perPath();

  constructor(
    protected readonly params: SabrParams,
    private readonly dt: number,
  ) {
    super();
  }

  start(): void {
    this.clearSums();
    this.vol.fill(this.params.alpha);
  }

  advance({ shocks: [shocks] }: Step): void {
    const { vol, noise, noiseVariance, stepNoise, stepVariance, dt } = this;
    const { nu, kappa = 0, alphaBar = 0 } = this.params;
    const pull = -Math.expm1(-0.5 * kappa * dt);
    const rootDt = Math.sqrt(dt);
    for (let i = 0; i < BLOCK; i++) {
      const before = vol[i] + pull * (alphaBar - vol[i]);
      const move = rootDt * shocks[i] - 0.5 * nu * dt;
      const shock = before * (nu === 0 ? move : Math.expm1(nu * move) / nu);
      const after = before + nu * shock;
      vol[i] = after + pull * (alphaBar - after);
      noise[i] += stepNoise[i] = shock;
      noiseVariance[i] += stepVariance[i] = 0.5 * dt * (before * before + after * after);
    }
  }

  finish(): void {
    for (let i = 0; i < BLOCK; i++) this.condition(i, this.params.rho, this.noiseVariance[i]);
  }
}
