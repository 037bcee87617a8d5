/** What a worker does for a check: judge a group of claims or some cases, or follow up failures. */
import type { ClaimResult } from '../../properties/claim-result.js';
import type { Claim, Implementation } from '../../properties/claim.js';
import { followUp } from '../../properties/examiner/assess.js';
import type { Findings } from '../../properties/examiner/assessment.js';
import type { Planned } from '../../properties/examiner/plan.js';
import type { Observation } from '../../properties/examiner/compare.js';
import { judgePlanned, type CaseRecord } from '../../properties/examiner/exam-record.js';
import type { Figures } from '../../properties/figures.js';
import { judgeClaim } from '../../properties/judge.js';
import type { Case } from '../../properties/regime.js';
import type { Offered } from '../../properties/targets.js';
import { implementationOn, type SubjectLine } from '../../subjects/subject.js';
import { findById, type Catalog } from '../catalog.js';
import { withCaseNotices } from './case-notices.js';
import { offeredClaims, type Offer } from './offered-claims.js';
import { methodOf } from './select-claims.js';

export interface WorkerTask {
  readonly seed: number;
  readonly offer: Offer;
  readonly subject?: SubjectLine;
}

export interface CheckTask extends WorkerTask {
  readonly claims: readonly {
    readonly id: string;
    readonly runs?: number;
    readonly replay: readonly Case[];
  }[];
  readonly only?: Case;
  /** The channel that hears of cases as they are judged. */
  readonly channel: string;
  /** The index of figures to draw, in the catalog. */
  readonly figures?: number;
}

export interface Judged {
  readonly claims: ClaimResult[];
  readonly figures?: Figures;
}

/** A pool serves one check, so each of its workers builds the claims once. */
let offered: Offered | undefined;

interface Desk extends Offered {
  /** A new object each time, where it is the user's code. */
  codeFor(claim: Claim): Implementation | undefined;
}

function atDesk<T>({ offer, subject }: WorkerTask, catalog: Catalog, work: (desk: Desk) => T): T {
  const standIn = (): Implementation | undefined => subject && implementationOn(subject);
  try {
    offered ??= offeredClaims(catalog, offer, standIn());
    return work({ ...offered, codeFor: (claim) => standIn() ?? methodOf(catalog, claim) });
  } finally {
    subject?.port.close();
  }
}

export function judgeGroup(task: CheckTask, catalog: Catalog): Judged {
  const { seed, only } = task;
  const figures = catalog.figures[task.figures ?? -1]?.draw();
  if (task.claims.length === 0) return { claims: [], figures };
  return atDesk(task, catalog, ({ claims: all, codeFor }) => {
    const claims = task.claims.map(({ id }) => findById('claim', all, id));
    // What is learnt of a formula for one claim serves the others.
    const shared = task.subject && codeFor(claims[0]);
    return {
      claims: claims.map((claim, i) =>
        withCaseNotices(task.channel, claim, (onCase) =>
          judgeClaim(claim, {
            ...task.claims[i],
            seed,
            only,
            method: shared ?? codeFor(claim),
            onCase,
          }),
        ),
      ),
    };
  });
}

/** A case after one that stopped the code, in the same claim, is left out. */
export function judgeExamCases(
  task: WorkerTask & { readonly cases: readonly Planned[] },
  catalog: Catalog,
): (CaseRecord | undefined)[] {
  return atDesk(task, catalog, ({ claims, codeFor }) => {
    const stopped = new Set<string>();
    return task.cases.map((planned) => {
      if (stopped.has(planned.claim)) return undefined;
      const claim = findById('claim', claims, planned.claim);
      const record = judgePlanned(
        claim,
        planned,
        task.seed,
        task.offer.table ? undefined : codeFor(claim),
      );
      if (record.trial.thrown?.fatal) stopped.add(claim.id);
      return record;
    });
  });
}

export interface FollowUpTask extends WorkerTask {
  readonly exam: string;
  readonly observations: readonly Observation[];
  readonly budget: number;
  readonly seeksLimits: boolean;
}

export function followUpFailures(task: FollowUpTask, catalog: Catalog): Findings {
  return atDesk(task, catalog, ({ exams, codeFor }) => {
    const exam = findById('exam', exams, task.exam);
    const { seed, budget, observations, seeksLimits } = task;
    const code = budget > 0 ? codeFor(exam.claims[0]) : undefined;
    return followUp(exam, observations, {
      seed,
      code,
      budget,
      confine: seeksLimits ? exam.confine : undefined,
    });
  });
}
