/** The claims that a user's code is held to, by what they say that it is. */
import { invalid } from '../core/errors.js';
import type { Approximation } from '../core/method.js';
import type { Ranges } from '../core/model.js';
import { boxOf, confine } from './box.js';
import { canAnswer, type Claim, type Implementation } from './claim.js';
import { claimsOfStandIn, rangeInUse } from './conformance/index.js';
import type { Confine } from './examiner/limits/search.js';
import type { Exam } from './examiner/role.js';
import { calibratorExam } from './roles/calibrator-exam.js';
import { formulaScope } from './roles/formula.js';
import { pricerExam } from './roles/pricer-exam.js';
import type { ExamSettings } from './roles/settings.js';
import { solverExam } from './roles/solver-exam.js';

export interface OfferedExam extends Exam {
  /** Unset where the code cannot be asked again inside other ranges. */
  readonly confine?: Confine;
}

/** The claims that a check chooses from, and the exams that some of them make up. */
export interface Offered {
  readonly claims: readonly Claim[];
  readonly exams: readonly OfferedExam[];
}

/** The part of each claim that lies in the user's box. A claim on a value outside it is left out. */
export function confinedClaims(claims: readonly Claim[], settings: ExamSettings): Claim[] {
  const { regime, ranges } = settings;
  if (!regime && !ranges) return [...claims];
  return claims.flatMap((claim) => {
    const { model, ranges: own } = claim.regime;
    if (!claim.needs || (regime && regime.model !== model)) return [];
    const fixed = Object.keys(own).filter((name) => typeof own[name] === 'number');
    const confined = confine(claim.regime, boxOf(settings, model), fixed);
    return confined ? { ...claim, regime: confined } : [];
  });
}

/** A formula's claims are judged whole. Its conformance follows up its own failures. */
function formulaExam(code: Approximation, own: readonly Claim[], settings: ExamSettings): Exam {
  const { id, model, answers, precision, pricePrecision } = code;
  const regime = confine(rangeInUse(model), boxOf(settings, model), []);
  const claims = claimsOfStandIn(
    { as: id, id, model, answers, regime, variant: settings.variant ?? !regime },
    own,
  );
  const isCompared = claims.some(({ kind }) => kind === 'conformance');
  const scope = formulaScope(
    { model, precision: pricePrecision ?? precision },
    isCompared ? id : undefined,
  );
  return { id, claims, roles: [], scope };
}

/** The claims of the method that the code stands in for, as far as it can answer them. */
function borrowed(claims: readonly Claim[], code: Implementation, settings: ExamSettings): Offered {
  const offered = claims.filter((claim) => canAnswer(code, claim));
  const own = offered.filter((claim) => claim.method === code.id);
  const confined = confinedClaims(own, settings);
  const exam = code.kind === 'approximation' && formulaExam(code, confined, settings);
  if (exam && exam.claims.length > 0) return { claims: exam.claims, exams: [exam] };
  if (own.length > 0) return { claims: confined, exams: [] };
  const known = [...new Set(offered.map((claim) => claim.method))].join(', ');
  const rule = `has no claims about a ${code.answers.join(' or ').replace('-', ' ')}`;
  throw invalid('--as', code.id, `${rule}; name a model${known && `, or one of ${known}`}`);
}

function examOf(code: Implementation, settings: ExamSettings): Exam | undefined {
  if (code.kind === 'pricer') return pricerExam(code, settings);
  if (code.kind === 'solver') return solverExam(code, settings);
  const isWhole =
    code.kind === 'calibrator' && [`${code.model}-calibrator`, settings.id].includes(code.id);
  return isWhole ? calibratorExam(code, settings) : undefined;
}

/** `claims` are those of the catalog. The code is not called. */
export function examine(
  code: Implementation,
  claims: readonly Claim[],
  settings: ExamSettings,
): Offered {
  if (settings.variant && code.kind !== 'approximation') {
    throw invalid('--as', code.id, 'must be a formula, to go with --variant');
  }
  const exam = examOf(code, settings);
  if (!exam) return borrowed(claims, code, settings);
  const within = (ranges: Ranges): Exam =>
    examOf(code, { ...settings, ranges: { ...settings.ranges, ...ranges } }) as Exam;
  return { claims: exam.claims, exams: [{ ...exam, confine: within }] };
}
