/** From a check's answers to a grade, limits of use, a resolution and faults. */
import { median } from '../../numerics/statistics.js';
import { endedAsExpected, type ClaimResult } from '../claim-result.js';
import type { Implementation } from '../claim.js';
import { roundTo } from '../locate.js';
import { isInside } from '../regime.js';
import type { Assessment, Fault, Findings } from './assessment.js';
import { pooledResolution } from './bias.js';
import { isCoreClaim } from './claims.js';
import {
  isSameKind,
  marksOf,
  noiseOf,
  STANDARD_ERRORS,
  type Mark,
  type Observation,
} from './compare.js';
import { meetsAll } from './conditions.js';
import { errorMapOf } from './error-map.js';
import { FaultFinder } from './faults.js';
import { Interview } from './interview.js';
import { KnownAnswers } from './limits/known-answers.js';
import { findLimits, type Confine } from './limits/search.js';
import { drawsAfresh } from './observe.js';
import type { Exam } from './role.js';
import { isAskedAgain } from './space.js';

/** Of the follow-up questions, the share that may go to locating and explaining. */
const EXPLAINING_SHARE = 0.55;

/** An error of this many more standard errors than the limit is all but sure to be caught. */
const SURE_ERRORS = 2;

export interface FollowUp {
  readonly seed: number;
  /** Unset where it cannot be asked more. */
  readonly code?: Implementation;
  /** The answers that may be asked for. */
  readonly budget: number;
  /** Unset where limits are not sought, as after part of a check. */
  readonly confine?: Confine;
}

/** An example is replayed under a claim whose regime holds it. */
function withOwnClaim({ claims }: Exam, fault: Fault, observations: readonly Observation[]): Fault {
  const { case: point } = fault;
  const role = observations.find(({ claim }) => claim === fault.claim)?.role;
  const alike = new Set(
    observations.flatMap((seen) => (seen.role === role ? (seen.claim ?? []) : [])),
  );
  const own = claims.filter(({ id, kind, pool }) => alike.has(id) && kind !== 'law' && !pool);
  const holding = own.filter(({ regime }) => point && isInside(regime, point));
  return {
    ...fault,
    claim: (holding.find(({ id }) => id === fault.claim) ?? holding[0] ?? { id: fault.claim }).id,
  };
}

/** No range of the inputs shuts out a fault in how the code is asked, or in one type of option. */
function canBeShutOut(
  { conditions, cause, case: point = {} }: Fault,
  inputs: readonly string[],
): boolean {
  const isSwitch = ({ input }: { input: string }): boolean => !inputs.includes(input);
  const isOnlySwitches = conditions?.some(isSwitch) && conditions.every(isSwitch);
  return !isOnlySwitches && !(isAskedAgain(point) && (cause || conditions === null));
}

/** A wrong answer in the markets counts for the grade, even if only a follow-up met it. */
function withLateMarkets(
  { roles: [role] }: Exam,
  faults: readonly Fault[],
  heard: readonly Observation[],
): Fault[] {
  // A simulation's follow-ups had no second look.
  const late = drawsAfresh(role)
    ? []
    : marksOf(heard).filter((mark) => mark.status === 'fail' && role.space.isMarket(mark.case));
  const holds = ({ conditions, example }: Fault, mark: Mark): boolean =>
    isSameKind(example ?? {}, mark) && meetsAll(mark.case, conditions);
  const owners = late.map((mark) => {
    const own = faults.filter((fault) => holds(fault, mark));
    const likely = own.length > 0 ? own : faults;
    return likely.find(({ inMarkets }) => inMarkets) ?? likely[0];
  });
  return faults.map((fault) => ({
    ...fault,
    inMarkets: fault.inMarkets || owners.includes(fault),
  }));
}

export function followUp(
  exam: Exam,
  observations: readonly Observation[],
  options: FollowUp,
): Findings {
  const { seed, code, budget, confine } = options;
  const interview = new Interview(exam.roles, code, seed);
  interview.budget = EXPLAINING_SHARE * budget;
  const faults: Fault[] = [];
  for (const role of exam.roles) {
    const own = observations.filter((seen) => seen.role === role.name);
    faults.push(...new FaultFinder(role, interview, own).find(faults));
  }
  interview.budget = budget;
  const [role] = exam.roles;
  const limitsOf = (): Pick<Findings, 'limits' | 'noLimits'> => {
    if (!confine || !code || faults.length === 0) return { limits: null, noLimits: 'not-sought' };
    return faults.every((fault) => canBeShutOut(fault, role.space.inputs))
      ? findLimits(new KnownAnswers(exam, interview, observations), confine, faults)
      : { limits: null, noLimits: 'no-box' };
  };
  const limited = limitsOf();
  return {
    faults: withLateMarkets(exam, faults, interview.heard).map((fault) =>
      withOwnClaim(exam, fault, observations),
    ),
    ...limited,
    map: errorMapOf(role, marksOf(observations), faults, limited.limits),
    followUps: interview.spent,
  };
}

/** The smallest error in basis points that the usual ordinary option would have shown, of either sign. */
function resolutionOf(
  { roles: [role], claims }: Exam,
  observations: readonly Observation[],
): number | null {
  const own = observations.filter((seen) => seen.role === role.name);
  const pooling = claims.find(({ pool }) => pool);
  const pooled = pooledResolution(role, marksOf(own.filter(({ claim }) => claim === pooling?.id)));
  const resolved = marksOf(own).filter(
    ({ status, reason }) => status !== 'unresolved' && reason === undefined,
  );
  const ordinary = resolved.filter((mark) =>
    isInside(role.space.everyday, { ...role.space.ordinary, ...mark.case }),
  );
  // Rounding may take away as much as it is allowed to add.
  const sizes = (ordinary.length > 0 ? ordinary : resolved).map(
    (mark) =>
      (Math.max(mark.above, 0) + mark.rounding + noiseOf(mark, STANDARD_ERRORS + SURE_ERRORS)) /
      mark.basisPoint,
  );
  const resolution = Math.min(pooled ?? Infinity, median(sizes));
  return Number.isFinite(resolution) ? roundTo(resolution, 2) : null;
}

/** What fails with no wrong answer to show: a pooled test, a law, or code that stopped answering. */
function otherFaults(
  { roles: [role] }: Exam,
  failed: readonly ClaimResult[],
  found: readonly Fault[],
): Fault[] {
  const faultOf = (
    { id, worst, counterexample }: ClaimResult,
    like: readonly ClaimResult[] = [],
  ): Fault => ({
    ...{
      cause: null,
      conditions: null,
      answers: 0,
      claim: id,
      case: counterexample?.case,
      bias: worst?.bias,
    },
    inMarkets: [counterexample, ...like.map((other) => other.counterexample)].some(
      (judged) => !judged || !role || role.space.isMarket(judged.case),
    ),
  });
  // A formula's claim that gets no vol says no more than its conformance has.
  const isStopped = ({ fault }: ClaimResult): boolean =>
    fault !== undefined && (role !== undefined || found.length === 0);
  const stopped = failed.filter(isStopped);
  const isShown = ({ counterexample }: ClaimResult): boolean =>
    counterexample ? found.length > 0 : found.some(({ inMarkets }) => inMarkets);
  const rest = failed.filter((result) => !isStopped(result) && !isShown(result));
  return [
    ...(stopped.length > 0 ? [faultOf(stopped[0], stopped)] : []),
    ...rest.map((result) => faultOf(result)),
  ];
}

function gradeOf(
  { claims }: Exam,
  results: readonly ClaimResult[],
  faults: readonly Fault[],
  isCutShort: boolean,
): Assessment['grade'] {
  if (faults.some(({ inMarkets }) => inMarkets)) return 'wrong-in-markets';
  const isOpen = results.some(
    (result) => result.verdict === 'inconclusive' && !endedAsExpected(result),
  );
  // A claim ends where the code stops, and the pairs that are left may hold a fault in the markets.
  const lacksPairs = results.some(
    ({ id, fault }) =>
      fault !== undefined && claims.some((claim) => claim.id === id && claim.coversPairs),
  );
  if (isOpen || lacksPairs || isCutShort || results.length === 0) return 'undecided';
  return faults.length > 0 ? 'wrong-at-edges' : 'right';
}

/** `findings` are those of following up the failures among the observations, if there are any. */
export function assess(
  exam: Exam,
  results: readonly ClaimResult[],
  observations: readonly Observation[],
  findings?: Findings,
): Assessment {
  const { id, roles, scope } = exam;
  const failed = results.filter(
    (result) => result.verdict !== 'inconclusive' && !endedAsExpected(result),
  );
  const others = otherFaults(exam, failed, findings?.faults ?? []);
  const faults = [...(findings?.faults ?? []), ...others].sort(
    (a, b) => Number(b.inMarkets) - Number(a.inMarkets) || b.answers - a.answers,
  );
  const core = observations.filter(({ claim = '' }) => isCoreClaim(claim, id));
  const basis = core.length > 0 ? core : observations;
  const { judged = 0, planned = 0, interrupted = false } = scope.cases ?? {};
  // A check is broad only once every claim has had a case.
  const isCutShort = interrupted || judged < Math.min(planned, exam.claims.length);
  const limits = others.length > 0 ? null : (findings?.limits ?? null);
  return {
    method: id,
    grade: gradeOf(exam, results, faults, isCutShort),
    limits,
    ...(limits && { withinLimits: findings?.withinLimits }),
    ...(faults.length > 0 && !limits && { noLimits: findings?.noLimits ?? 'not-sought' }),
    resolutionBp: basis.length > 0 ? resolutionOf(exam, basis) : (scope.basisPoints ?? null),
    faults,
    claims: results.map((result) => result.id),
    scope,
    map:
      findings?.map ??
      (basis.length > 0 ? errorMapOf(roles[0], marksOf(basis), [], null) : undefined),
    followUps: findings?.followUps,
  };
}
