/** What a worker does for a check: judge one group of claims. */
import type { ClaimResult, JudgedCase } from '../../properties/claim-result.js';
import type { Claim } from '../../properties/claim.js';
import { judgeClaim, type JudgeOptions } from '../../properties/judge.js';
import type { Case } from '../../properties/regime.js';
import { findById, type Catalog } from '../catalog.js';
import type { Figures } from '../../properties/figures.js';
import { implementationOn, type SubjectLine } from '../../subjects/subject.js';
import { withCaseNotices } from './case-notices.js';
import { offeredClaims, type Offer } from './offered-claims.js';
import { methodOf } from './select-claims.js';

export interface CheckTask {
  readonly claims: readonly {
    readonly id: string;
    readonly runs?: number;
    readonly replay: readonly Case[];
  }[];
  readonly seed: number;
  readonly only?: Case;
  readonly subject?: SubjectLine;
  readonly offer: Offer;
  /** The channel that hears of cases as they are judged. */
  readonly channel: string;
  /** The index of figures to draw, in the catalog. */
  readonly figures?: number;
}

export interface Judged {
  readonly claims: ClaimResult[];
  readonly figures?: Figures;
}

function allFinite(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value);
  return typeof value !== 'object' || value === null || Object.values(value).every(allFinite);
}

/** A wild vol can overflow the evidence, and JSON has no infinity. The detail still tells of it. */
function storable(judged: JudgedCase | undefined): JudgedCase | undefined {
  if (!judged) return undefined;
  return Object.fromEntries(Object.entries(judged).filter(([, part]) => allFinite(part))) as never;
}

export function judgeToStore(claim: Claim, options: JudgeOptions): ClaimResult {
  const result = judgeClaim(claim, options);
  const observedOrder = allFinite(result.observedOrder) ? result.observedOrder : undefined;
  const [worst, counterexample] = [result.worst, result.counterexample].map(storable);
  return { ...result, observedOrder, worst, counterexample };
}

export function judgeGroup(task: CheckTask, catalog: Catalog): Judged {
  const { seed, only, subject } = task;
  const standIn = subject && implementationOn(subject);
  const offered = offeredClaims(catalog, task.offer, standIn).claims;
  const claims = task.claims.map(({ id, runs, replay }) => {
    const claim = findById('claim', offered, id);
    const method = standIn ?? methodOf(catalog, claim);
    return withCaseNotices(task.channel, claim, (onCase) =>
      judgeToStore(claim, { seed, runs, only, replay, method, onCase }),
    );
  });
  return { claims, figures: catalog.figures[task.figures ?? -1]?.draw() };
}
