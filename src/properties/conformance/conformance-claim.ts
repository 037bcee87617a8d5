/** The claim that code is the formula that it is named for. It says nothing of accuracy. */
import type { Answer } from '../../core/implementation.js';
import type { Approximation } from '../../core/method.js';
import { quotingOf } from '../../core/quoting.js';
import { SubjectFault } from '../../core/subject-fault.js';
import { getModel } from '../../models/index.js';
import type { ClaimResult } from '../claim-result.js';
import type { Claim, JudgeContext, Outcome } from '../claim.js';
import { judgeCases, type JudgeOptions, type WholeClaim } from '../judge.js';
import { unresolved } from '../outcomes.js';
import type { Case, Regime } from '../regime.js';
import { differs, isJudged, type Gap } from './comparer.js';
import { copyOf, identityIn, isTooCoarse, surveyOf, type ClaimedAs } from './identity.js';
import { strikeFields, SURVEY_SMILES } from './options.js';
import type { Survey } from './survey.js';
import { failed, outcomeOf, passed } from './verdict.js';
import { versionsOf, type Version } from './versions.js';

export interface ConformanceSpec extends ClaimedAs {
  /** The id of the code, under which the claim is filed. */
  readonly method: string;
  readonly needs: Answer;
  readonly regime: Regime;
  /** The formula's own claims, which any other formula must meet to pass for it. */
  readonly claims: readonly Claim[];
}

/** Formulas break down in much of their range, and their smiles there are not judged. */
const RESOLVED_SHARE = 0.2;

/** Away from the money, rounding is excused only in code that is otherwise the formula. */
function judgeSmile(
  survey: Survey,
  version: Version,
  isEqual: boolean,
  smile: Case,
  context: JudgeContext,
): Outcome {
  const { comparer, regime } = survey;
  const gaps = survey.gapsAt(version, smile);
  context.addWork('formula evaluations', gaps.length);
  const isExcused = (gap: Gap): boolean =>
    differs(gap) &&
    (isEqual || comparer.isNextToTheMoney(gap)) &&
    comparer.isHarmless(version, gap);
  const judged = gaps.filter((gap) => isJudged(gap) && !isExcused(gap));
  if (judged.length === 0) return unresolved('the formula has no usable value here');
  const worst = judged.reduce((a, b) => (b.severity > a.severity ? b : a));
  return {
    ...outcomeOf(worst, differs(worst) ? 'fail' : 'pass'),
    narrowed: strikeFields(regime, smile, worst.point.moneyness),
    options: { judged: judged.length, failed: judged.filter(differs).length },
  };
}

/** The first of the named formula's claims that another formula does not meet. */
function unmetClaim(
  { formula, claims }: ConformanceSpec,
  version: Version,
  seed: number,
): Claim | undefined {
  if (version.formula.id === formula.id) return undefined;
  // An expected failure is not shrunk.
  return claims
    .filter(({ expected }) => expected === 'holds')
    .find(
      (claim) =>
        judgeCases({ ...claim, expected: 'fails' }, { seed, method: copyOf(version) }).verdict !==
        'holds',
    );
}

/** A fault in the code is kept by the comparer, and reported when its case is judged. */
function unlessFaulty<T>(find: () => T): T | undefined {
  try {
    return find();
  } catch (error) {
    if (error instanceof SubjectFault) return undefined;
    throw error;
  }
}

function judgeWhole(spec: ConformanceSpec, claim: Claim, options: JudgeOptions): ClaimResult {
  const { seed, runs, only } = options;
  const survey = surveyOf(
    options.method as Approximation,
    spec,
    claim.regime,
    seed,
    runs && Math.max(runs, SURVEY_SMILES),
  );
  const identity = unlessFaulty(() => identityIn(survey, spec)) ?? { survey };
  const unmet = identity.version && unmetClaim(spec, identity.version, seed);
  const accepted = unmet ? undefined : identity.version;
  const own = versionsOf(spec.formula, spec.volType);
  const version = accepted ?? unlessFaulty(() => survey.nearest(own)) ?? own[0];
  const result = judgeCases(
    {
      ...claim,
      plan: () => survey.smiles,
      judge: (point, context) =>
        judgeSmile(survey, version, accepted !== undefined, point, context),
      // The examiner finds a plainer case than shrinking would.
      isShrunk: false,
    },
    options,
  );
  if (result.fault || only || result.verdict === 'inconclusive') return result;
  if (result.verdict === 'fails')
    return {
      ...result,
      ...unlessFaulty(() => failed({ ...spec, unmet, seed }, identity, version, result)),
    };
  if (accepted) return { ...result, ...unlessFaulty(() => passed(spec, survey, accepted, result)) };
  const why = isTooCoarse(survey)
    ? `Your code's answers are too coarse (${survey.comparer.code.precision.description})`
    : 'The formula has a value at too few of these options';
  return {
    ...result,
    verdict: 'inconclusive',
    summary: `${why} to show whether it is ${version.name}.`,
  };
}

export function conformanceClaim(spec: ConformanceSpec): WholeClaim {
  const { formula, method, volType, regime, needs } = spec;
  const isOwnVol = volType === getModel(formula.model).quoting.volType;
  return {
    id: `${method}/${isOwnVol ? '' : `${volType}-`}conformance`,
    ...{ method, regime, needs: [needs], kind: 'conformance', expected: 'holds' },
    source: `smilecheck's own copy of ${formula.id}`,
    statement: `The code gives the same ${quotingOf(volType).volName} as ${formula.id} wherever that is used. This is conformance, not accuracy.`,
    runs: SURVEY_SMILES,
    resolvedShare: RESOLVED_SHARE,
    judge(point, context) {
      const survey = surveyOf(
        context.implementation as Approximation,
        spec,
        this.regime,
        context.seed,
        0,
      );
      return judgeSmile(survey, versionsOf(formula, volType)[0], true, point, context);
    },
    judgeWhole(options) {
      return judgeWhole(spec, this, options);
    },
  };
}
