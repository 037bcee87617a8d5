/** What a conformance claim says beyond its cases: what the code is, or where it differs. */
import type { ClaimResult } from '../claim-result.js';
import type { Claim, Outcome } from '../claim.js';
import { sumTallies } from '../judge.js';
import { differs, FINEST, isMissing, type Gap } from './comparer.js';
import { Difference } from './diagnosis/difference.js';
import { followUpSurvey } from './follow-up.js';
import { misread, type Identity, type ClaimedAs } from './identity.js';
import { remarksOn } from './remarks.js';
import type { Survey } from './survey.js';
import { knownVersions, type Version } from './versions.js';
import { gapText, inBasisPoints } from './wording.js';

export function outcomeOf(gap: Gap, status: Outcome['status']): Outcome {
  const measure = {
    name: 'difference over what is allowed',
    value: gap.severity,
    limit: 1,
    noise: 0,
  };
  return { status, detail: gapText(gap), ...(!isMissing(gap) && { measure }) };
}

function toleranceText({ code }: Survey['comparer']): string {
  const { description } = code.pricePrecision ?? code.precision;
  return `${inBasisPoints(FINEST)} beyond its own precision (${description})`;
}

export function passed(
  spec: ClaimedAs,
  survey: Survey,
  version: Version,
  result: ClaimResult,
): Partial<ClaimResult> {
  const { id } = spec.formula;
  const within = `to ${toleranceText(survey.comparer)} at ${result.options?.judged} options`;
  const other =
    version.formula.id === id
      ? ''
      : ` That is not ${id}, but it meets every claim that ${id} holds.`;
  return {
    summary: `Your code is ${version.name}, ${within}.${other}`,
    remarks: remarksOn(survey, version),
  };
}

export function failed(
  spec: ClaimedAs & { readonly unmet?: Claim; readonly seed: number },
  identity: Identity,
  nearest: Version,
  result: ClaimResult,
): Partial<ClaimResult> {
  const { survey, version } = identity;
  const { formula, volType, unmet, seed } = spec;
  if (version && unmet) {
    return {
      summary: `Your code is ${version.name}, not ${formula.id}, and that formula does not meet ${unmet.id}. Check it with --as ${version.formula.id}.`,
    };
  }
  const summary = `Your code is not ${nearest.name}: they differ at ${result.options?.failed} of ${result.options?.judged} options.`;
  const reread = misread(survey);
  if (reread) return { summary, remarks: [reread.advice] };
  const closest = survey.nearest([nearest, ...knownVersions(formula.model, volType)]);
  const { findings, added } = followUpSurvey(new Difference(survey, closest), {
    claim: result.id,
    method: result.method,
    seed,
    seeksLimits: true,
  });
  const example = findings.faults[0]?.case;
  const gap = example && survey.comparer.gapAt(nearest, example);
  const nearer = `It is nearer to ${closest.name}, and what is told is its difference from that.`;
  return {
    summary,
    findings,
    options: sumTallies([added, ...(result.options ? [result.options] : [])]),
    ...(closest !== nearest && { remarks: [nearer] }),
    ...(gap && differs(gap) && { counterexample: { ...outcomeOf(gap, 'fail'), case: example } }),
  };
}
