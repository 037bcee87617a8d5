/** The jump models' own law, which a wrong compensator or a wrong mean jump breaks. */
import type { Constraint } from '../../../core/model.js';
import type { BatesParams, ModelName, ParamsByModel } from '../../../models/index.js';
import type { JumpParams } from '../../../models/jumps.js';
import { variantOf } from '../../regimes/claim-regimes.js';
import { judgeSameVols, type Law } from './engine-law.js';

/** `dual` gives the parameters of 1 / F under the measure that has F as its numeraire. */
function duality<M extends ModelName>(
  dual: (params: ParamsByModel[M]) => ParamsByModel[M],
  constraint?: Constraint,
): Law {
  return {
    name: 'put-call-duality',
    source: 'A change of numeraire',
    statement: 'The vol at k is that at -k of the same model, with the parameters of 1 / F.',
    within: constraint && ((regime) => variantOf(regime, 'dual', constraint.text, {}, constraint)),
    judge({ params, request, smile, resolution, price }) {
      const { vols, volErrors } = price(dual(params as ParamsByModel[M]), request);
      const mirrored = { vols: vols.toReversed(), volErrors: volErrors.toReversed() };
      return judgeSameVols(smile, mirrored, resolution);
    },
  };
}

const dualJumps = ({ lambda, muJ, sigmaJ }: JumpParams): JumpParams => ({
  lambda: lambda * Math.exp(muJ + (sigmaJ * sigmaJ) / 2),
  muJ: -muJ - sigmaJ * sigmaJ,
  sigmaJ,
});

function dualBates(params: BatesParams): BatesParams {
  const { v0, kappa, theta, xi, rho } = params;
  const speed = kappa - rho * xi;
  return { v0, kappa: speed, theta: (kappa * theta) / speed, xi, rho: -rho, ...dualJumps(params) };
}

export const jumpModelLaws: Partial<Record<ModelName, readonly Law[]>> = {
  merton: [duality<'merton'>((params) => ({ ...params, ...dualJumps(params) }))],
  bates: [
    duality<'bates'>(dualBates, {
      text: 'kappa > rho xi',
      holds: ({ kappa, rho, xi }) => kappa > rho * xi,
    }),
  ],
  'variance-gamma': [
    duality<'variance-gamma'>(({ sigma, nu, theta }) => {
      const room = 1 - nu * (theta + (sigma * sigma) / 2);
      return { sigma: sigma / Math.sqrt(room), nu, theta: -(theta + sigma * sigma) / room };
    }),
  ],
};
