/** A claim whose property is a function in the config. */
import { showValue } from '../../core/errors.js';
import type { OptionInput, SmileRequest } from '../../core/method.js';
import type { ModelName } from '../../models/index.js';
import type { Claim, JudgeContext, Outcome } from '../../properties/claim.js';
import { bestReference } from '../../reference/best-reference.js';
import { claimHeader, type ClaimSpec } from '../../properties/kinds/spec.js';
import { inputAt } from '../../properties/kinds/symmetry.js';
import { judgeLimit, unresolved } from '../../properties/outcomes.js';
import type { Case } from '../../properties/regime.js';
import type { Guard } from '../../subjects/time-limit.js';
import type { CustomCase, CustomConfig } from './config-types.js';

/** `onGap` hears of a reference vol that does not exist: the check then compares with NaN. */
function customCase(
  model: ModelName,
  point: Case,
  context: JudgeContext,
  onGap: (reason: string) => void,
): CustomCase {
  const { params, forward, strike } = inputAt(model, { deviations: 0, ...point });
  const option = { forward, strike, expiry: point.expiry };
  const requestFor = (changes?: Partial<OptionInput>): SmileRequest => {
    const moved = { ...option, ...changes };
    return { forward: moved.forward, expiry: moved.expiry, strikes: [moved.strike] };
  };
  return {
    ...{ point, params, option },
    vol: (changes, own) => context.vols({ ...params, ...own }, requestFor(changes))[0],
    reference(changes, own) {
      const moved = { ...params, ...own };
      const truth = context.reference(bestReference(model, moved), moved, requestFor(changes));
      if (Number.isNaN(truth.vols[0])) onGap(`the reference has no vol: ${truth.reasons[0]}`);
      return { vol: truth.vols[0], error: truth.volErrors[0] };
    },
  };
}

function outcomeOf(returned: ReturnType<CustomConfig['check']>): Outcome {
  if (typeof returned === 'boolean') {
    return { status: returned ? 'pass' : 'fail', detail: `expected true, observed ${returned}` };
  }
  const { value, limit, noise = 0 } = returned ?? {};
  if ([value, limit, noise].every(Number.isFinite) && noise >= 0) {
    return judgeLimit({ name: 'value', value, limit, noise });
  }
  const rule = 'true, false or { value, limit, noise } with finite numbers';
  throw new Error(`check returned ${showValue(returned)}, not ${rule}`);
}

export function customClaim(spec: ClaimSpec, config: CustomConfig, guard: Guard): Claim {
  return {
    ...claimHeader(spec, { kind: 'law', runs: 50, statement: config.statement }),
    judge(point, context) {
      let gap: string | undefined;
      const given = customCase(spec.regime.model, point, context, (reason) => (gap = reason));
      const input = (): Case => point;
      const returned = guard(input, () => config.check(given));
      return gap === undefined ? outcomeOf(returned) : unresolved(gap);
    },
  };
}
