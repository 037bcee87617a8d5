/** A formula's claims as they bind code that stands in for it: some endings are not held against it. */
import type { Approximation } from '../../core/method.js';
import { SubjectFault } from '../../core/subject-fault.js';
import { endedAsExpected, type ClaimResult } from '../claim-result.js';
import type { Claim } from '../claim.js';
import { judgeCases, type JudgeOptions, type WholeClaim } from '../judge.js';
import { differs } from './comparer.js';
import { copyOf, type Identity, type ClaimedAs } from './identity.js';

/** Unset under --variant, where nothing shows what the code is. */
export type Identify = (code: Approximation, seed: number) => Identity;

function weaknessWaiver({ verdict }: ClaimResult, { formula }: ClaimedAs): string {
  return verdict === 'holds'
    ? `Your code does better than ${formula.id}, which fails this.`
    : `Unresolved, and not required: ${formula.id} itself fails this.`;
}

/**
 * Judges our copy of the formula that the code is, on the same cases. If the code follows that copy
 * at every option that they ask for, then what the claim found is rounding, or is true of the copy.
 */
function conformanceWaiver(
  claim: Claim,
  result: ClaimResult,
  named: ClaimedAs,
  { survey, version }: Identity,
  options: JudgeOptions,
): string | undefined {
  if (!version) return undefined;
  const { comparer } = survey;
  let follows = true;
  const smile: Approximation['smile'] = (params, request) => {
    follows &&= comparer
      .smileGaps(version, params, request)
      .every((gap) => !differs(gap) || comparer.isHarmless(version, gap));
    return version.smile(params, request);
  };
  // An expected failure is not shrunk.
  const copy = judgeCases(
    { ...claim, expected: 'fails' },
    { ...options, method: { ...copyOf(version), smile }, onCase: undefined },
  );
  if (!follows || copy.fault) return undefined;
  if (copy.verdict === 'holds') {
    const cause =
      result.verdict === 'fails'
        ? 'It differs only by less than conformance allows'
        : `Its precision (${comparer.code.precision.description}) cannot resolve this`;
    return `${cause}. Your code is ${version.name}, which meets it.`;
  }
  if (version.formula.id !== named.formula.id) return undefined;
  return `Your code is ${version.name}, of which this ${copy.verdict === 'fails' ? 'is not true' : 'cannot be resolved'} either.`;
}

export function withWaivers(claim: Claim, named: ClaimedAs, identify?: Identify): WholeClaim {
  return {
    ...claim,
    judgeWhole(options) {
      // A failure is not announced while it may yet be waived.
      const onCase: JudgeOptions['onCase'] = (judged) =>
        options.onCase?.({ ...judged, status: 'unresolved' });
      const result = judgeCases(this, identify ? { ...options, onCase } : options);
      if (endedAsExpected(result) || result.fault) return result;
      if (this.expected === 'fails') return { ...result, waiver: weaknessWaiver(result, named) };
      try {
        const identity = identify?.(options.method as Approximation, options.seed);
        const waiver = identity && conformanceWaiver(this, result, named, identity, options);
        return waiver ? { ...result, waiver, counterexample: undefined } : result;
      } catch (error) {
        if (error instanceof SubjectFault) return result;
        throw error;
      }
    },
  };
}
