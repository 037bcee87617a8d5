/** What a conformance claim says beyond its cases: what the code is, or where it differs. */
import type { ClaimResult } from '../claim-result.js';
import type { Claim, Outcome } from '../claim.js';
import { differs, FINEST, isMissing, type Gap } from './comparer.js';
import { diagnose } from './diagnosis/diagnose.js';
import { misread, type Identity, type Named } from './identity.js';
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
  spec: Named,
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
  spec: Named,
  identity: Identity,
  nearest: Version,
  result: ClaimResult,
  unmet: Claim | undefined,
): Partial<ClaimResult> & { differsFrom?: Version } {
  const { survey, version } = identity;
  const { id, model } = spec.formula;
  if (version && unmet) {
    return {
      summary: `Your code is ${version.name}, not ${id}, and that formula does not meet ${unmet.id}. Check it with --as ${version.formula.id}.`,
    };
  }
  const summary = `Your code is not ${nearest.name}: they differ at ${result.options?.failed} of ${result.options?.judged} options.`;
  const reread = misread(survey);
  if (reread) return { summary, remarks: [reread.advice] };
  const closest = survey.nearest([nearest, ...knownVersions(model, spec.volType)]);
  const { example, sentences } = diagnose(survey, closest);
  const nearer =
    closest === nearest
      ? []
      : [`It is nearer to ${closest.name}, and what follows is its difference from that.`];
  const gap = example && survey.comparer.gapAt(nearest, example);
  return {
    summary,
    differsFrom: closest,
    remarks: [
      ...nearer,
      ...sentences,
      'If it is a formula of your own design, check it with --variant.',
    ],
    ...(gap && differs(gap) && { counterexample: { ...outcomeOf(gap, 'fail'), case: example } }),
  };
}
