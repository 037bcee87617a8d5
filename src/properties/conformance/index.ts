/** What code is held to when its owner says that it is one of our formulas. */
import { approximations } from '../../approximations/index.js';
import { volAnswer, type Answer } from '../../core/implementation.js';
import type { Approximation } from '../../core/method.js';
import { getModel, type ModelName } from '../../models/index.js';
import type { Claim } from '../claim.js';
import type { Regime } from '../regime.js';
import { conformanceClaim } from './conformance-claim.js';
import { identityIn, surveyOf, volTypeOf, type Identity, type ClaimedAs } from './identity.js';
import { rangeInUse } from './options.js';
import { withWaivers, type Identify } from './waivers.js';

export interface ClaimedFormula {
  /** The formula that the code is said to be. */
  readonly as: string;
  /** The id under which its claims are filed. */
  readonly id: string;
  readonly model: ModelName;
  readonly answers: readonly Answer[];
  /** It is a formula of its owner's own design, so there is no conformance. */
  readonly variant?: boolean;
  /** Where conformance is judged. Default: wherever formulas are used. */
  readonly regime?: Regime;
}

function remembered(named: ClaimedAs, regime: Regime): Identify {
  const known = new WeakMap<Approximation, Identity>();
  return (code, seed) => {
    const identity = known.get(code) ?? identityIn(surveyOf(code, named, regime, seed), named);
    known.set(code, identity);
    return identity;
  };
}

/** `claims` are the formula's own, as far as the code can answer them. */
export function claimsOfStandIn(claimed: ClaimedFormula, claims: readonly Claim[]): Claim[] {
  const { as, id, model, answers, variant, regime = rangeInUse(model) } = claimed;
  const formula = approximations.find((builtIn) => builtIn.id === as);
  if (!formula) return [...claims];
  const own = getModel(model).quoting.volType;
  const volType = volTypeOf({ model, answers });
  const named = { formula, volType: volType ?? own };
  if (variant) return claims.map((claim) => withWaivers(claim, named));
  const needs = volType ? volAnswer(volType) : 'price';
  const identify = remembered(named, regime);
  return [
    conformanceClaim({ ...named, method: id, needs, regime, claims }),
    ...claims.map((claim) => withWaivers(claim, named, identify)),
  ];
}

export { rangeInUse, volTypeOf };
