/** Every answer heard so far, as a point: the map on which limits of use are drawn. */
import type { Case } from '../../../core/model.js';
import { nearestIn } from '../../../core/ranges.js';
import { valueAtRank } from '../../../numerics/value-at-rank.js';
import { completeCase } from '../../regime.js';
import type { Limits } from '../assessment.js';
import type { Mark, Observation } from '../compare.js';
import type { Interview } from '../interview.js';
import type { Exam, Role } from '../role.js';
import type { Dot } from './box-search.js';

export interface MarkedDot extends Dot {
  readonly role: Role;
  readonly severity: number;
}

/** An answer at an edge counts for this much of one in the markets. */
const EDGE_WEIGHT = 0.03;

/** Inside the walls, an error of this share of the tolerance moves them again. */
const NEARLY_WRONG = 0.85;

/** The code's error where it is right is no sign of a fault: this many times its 90th percentile. */
const BACKGROUND = 3;

/** Calls that are averaged, where a simulation draws afresh. */
export const PROBE_REPEATS = 3;

export const isWithin = (limits: Limits, point: Case): boolean =>
  Object.entries(limits).every(([input, range]) => nearestIn(range, point[input]) === point[input]);

export class KnownAnswers {
  readonly dots: MarkedDot[] = [];
  readonly role: Role;
  /** The answers that could be asked for at the start. */
  readonly budget: number;
  private readonly background: number;

  constructor(
    private readonly exam: Exam,
    readonly interview: Interview,
    observations: readonly Observation[],
  ) {
    [this.role] = exam.roles;
    this.budget = interview.left;
    for (const seen of observations) this.note(seen, 1, true);
    const passing = this.dots.filter(({ fails }) => !fails).map(({ severity }) => severity);
    this.background =
      passing.length > 0 ? BACKGROUND * valueAtRank(passing, Math.floor(0.9 * passing.length)) : 1;
  }

  /** Adds the answers as dots; those above `limit` count as failures. Only the check's own weigh. */
  note(seen: Observation, limit: number, isPlanned = false): MarkedDot[] {
    const role = this.exam.roles.find(({ name }) => name === seen.role) ?? this.role;
    const dotOf = ({ case: point, status, severity }: Mark): MarkedDot => ({
      ...{ role, point, severity },
      fails: status === 'fail' || (limit < 1 && severity > limit),
      weight: isPlanned ? (role.space.isMarket(point) ? 1 : EDGE_WEIGHT) : 0,
    });
    const dots = seen.marks.filter(({ status }) => status !== 'unresolved').map(dotOf);
    this.dots.push(...dots);
    return dots;
  }

  /** The worst answer at a case, which counts as a failure above `limit`. */
  probe(
    role: Role,
    point: Case,
    strikes: readonly number[] = [],
    limit = NEARLY_WRONG,
  ): MarkedDot | undefined {
    const { interview } = this;
    const complete = completeCase(role.space.model, point);
    const seen = interview.look(role, interview.across(role, complete, strikes), PROBE_REPEATS);
    const dots = seen ? this.note(seen, Math.min(Math.max(limit, this.background), 1)) : [];
    return dots.sort((a, b) => Number(b.fails) - Number(a.fails) || b.severity - a.severity)[0];
  }

  marketShare(isKept: (dot: Dot) => boolean): number {
    // A formula is compared over its whole range, of which the markets are next to nothing.
    const least = this.exam.scope.role === 'formula' ? EDGE_WEIGHT : 1;
    const markets = this.dots.filter(({ weight }) => weight >= least);
    return markets.filter(isKept).length / markets.length || 0;
  }
}
