/** What the mistakes of transforms and of Euler schemes need to know of Heston's model, and of Bates's. */
import type { AnyParams } from '../../core/model.js';
import { Cumulant, type Transform } from '../../core/transform.js';
import type { HestonParams } from '../../models/index.js';
import type { JumpParams } from '../../models/jumps.js';
import { HestonTransform } from '../../models/transforms/heston.js';
import { withJumps } from '../../models/transforms/jumps.js';
import type { EulerModel } from './euler.js';
import type { CodedCumulant, TransformModel } from './transform.js';

const own = (params: AnyParams): HestonParams => params as HestonParams;

/** Heston (1993) takes the logarithm of exp(d T) times what the stable form takes it of. */
class BranchingCumulant extends Cumulant implements CodedCumulant {
  constructor(
    private readonly diffusion: HestonTransform,
    whole: Transform = diffusion,
  ) {
    super(whole);
  }

  branch(): { turns: number; phase: number } {
    const { params, parts, expiry } = this.diffusion;
    const { kappa, theta, xi } = params;
    const angle = parts[1] * expiry + (parts[7] * xi * xi) / 2;
    return {
      turns: Math.round(angle / (2 * Math.PI)),
      phase: xi && (4 * Math.PI * kappa * theta) / (xi * xi),
    };
  }
}

export const batesAsCoded: TransformModel = {
  transformOf(params, expiry) {
    const diffusion = new HestonTransform(own(params), expiry);
    return new BranchingCumulant(diffusion, withJumps(diffusion, params as JumpParams, expiry));
  },
};

export const hestonAsCoded: TransformModel = {
  transformOf: (params, expiry) => new BranchingCumulant(new HestonTransform(own(params), expiry)),
  /** Fang and Oosterlee (2008), Table 11, as printed: its 6 and 7 should be 4 and 5. */
  printedVariance(params, expiry) {
    const { v0, kappa, theta, xi, rho } = own(params);
    const decay = Math.exp(-kappa * expiry);
    const terms = [
      xi * expiry * kappa * decay * (v0 - theta) * (8 * kappa * rho - 4 * xi),
      kappa * rho * xi * (1 - decay) * (16 * theta - 8 * v0),
      2 * theta * kappa * expiry * (xi * xi - 4 * kappa * rho * xi + 4 * kappa * kappa),
      xi * xi * ((theta - 2 * v0) * decay * decay + theta * (6 * decay - 7) + 2 * v0),
      8 * kappa * kappa * (v0 - theta) * (1 - decay),
    ];
    return terms.reduce((sum, term) => sum + term) / (8 * kappa ** 3);
  },
};

const [ABSORBED, REFLECTED] = [1, 2];

export const hestonEuler: EulerModel = {
  fixes: ['euler-steps', 'variance-absorbed', 'variance-reflected'],
  correlation: (params) => own(params).rho,
  longestStep: (params) => 1 / own(params).kappa,
  path(params, fix, dt, normals, from, steps, sums) {
    const { v0, kappa, theta, xi } = own(params);
    let [stored, variance, shock] = [v0, 0, 0];
    for (let step = 0; step < steps; step++) {
      const v = stored > 0 ? stored : 0;
      const move = Math.sqrt(v * dt) * normals[from + step];
      variance += v * dt;
      shock += move;
      stored += kappa * (theta - v) * dt + xi * move;
      if (stored < 0 && fix === ABSORBED) stored = 0;
      if (stored < 0 && fix === REFLECTED) stored = -stored;
    }
    // Reflected steps this long grow without bound, and no two samples of them agree.
    sums[0] = fix === REFLECTED && kappa * dt > 2 ? NaN : variance;
    sums[1] = shock;
  },
};
