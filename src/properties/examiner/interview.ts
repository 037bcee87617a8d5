/** The follow-up questions of a failed check, within a budget. */
import type { Case } from '../../core/model.js';
import { endsOf } from '../../core/ranges.js';
import { SubjectFault } from '../../core/subject-fault.js';
import type { Claim, Implementation, JudgeContext } from '../claim.js';
import { createContext } from '../context.js';
import { roundTo } from '../locate.js';
import { completeCase } from '../regime.js';
import { callsFor, lookAt } from './observe.js';
import { randomFor, type Random } from './plan.js';
import type { Observation } from './compare.js';
import { MODELLED_TERMS, type Role } from './role.js';

/** A fresh case near another has each input moved by up to this share of itself. */
const NEARBY = 0.1;

/** A question about an option may hold this many others, to test how it is asked. */
const MOST_COMPANIONS = 4;

export class Interview {
  readonly context: JudgeContext;
  readonly random: Random;
  readonly heard: Observation[] = [];
  /** The answers that may be asked for in all. It is raised for each stage. */
  budget = 0;
  private readonly work: Record<string, number> = {};
  private hasStopped: boolean;

  /** Without `code`, as for a table, nothing can be asked. */
  constructor(
    private readonly roles: readonly Role[],
    code: Implementation | undefined,
    readonly seed: number,
  ) {
    this.context = createContext(seed, code, this.work);
    this.random = randomFor(seed, 'follow-up');
    this.hasStopped = code === undefined;
  }

  get spent(): number {
    return answersIn(this.roles, this.work);
  }

  get modelledTerms(): number {
    return this.work[MODELLED_TERMS] ?? 0;
  }

  get left(): number {
    return this.hasStopped ? 0 : this.budget - this.spent;
  }

  /** Undefined if the cases lie outside the box, or nothing more may be asked. */
  look(role: Role, cases: readonly Case[], repeats = 1): Observation | undefined {
    const admitted = cases.filter((point) => role.space.admits(point));
    const companions = 'deviations' in role.space.whole.ranges ? MOST_COMPANIONS : 0;
    const most = (admitted.length + companions) * callsFor(role, repeats);
    if (admitted.length === 0 || most > this.left) return undefined;
    const seen = this.unlessItStops(() => lookAt(role, admitted, this.context, repeats));
    if (seen) this.heard.push(seen);
    return seen;
  }

  /** A claim's case, judged as a check would judge it. */
  judge(claim: Claim, point: Case): readonly Observation[] | undefined {
    const seen = this.unlessItStops(() => claim.judge(point, this.context).observations ?? []);
    this.heard.push(...(seen ?? []));
    return seen;
  }

  /** The case at each of these strikes, where the role has strikes. */
  across({ space }: Role, point: Case, distances: readonly number[]): Case[] {
    if (!('deviations' in space.whole.ranges)) return [point];
    const inside = distances.map((deviations) => space.snap('deviations', deviations));
    return [...new Set([point.deviations, ...inside])]
      .sort((a, b) => a - b)
      .map((deviations) => ({ ...point, deviations }));
  }

  /** A case that was never asked before, and that is much like this one. */
  near({ space }: Role, point: Case): Case {
    const moved = space.inputs.map((input) => {
      const { min, max } = endsOf(space.everyday.ranges[input]);
      // A rate of zero must move too, or a shift in it would pass for a floor.
      const size = point[input] || (space.ordinary[input] === 0 ? max - min : 0);
      const value = point[input] + size * NEARBY * (2 * this.random() - 1);
      return [input, space.snap(input, roundTo(value, 5))];
    });
    const known = moved.filter(([input]) => input in point);
    return completeCase(space.model, { ...point, ...Object.fromEntries(known) });
  }

  /** Code that hangs or dies on the way keeps the failures that were already found. */
  private unlessItStops<T>(ask: () => T): T | undefined {
    try {
      return ask();
    } catch (error) {
      if (!(error instanceof SubjectFault)) throw error;
      this.hasStopped ||= error.kind !== 'no-value';
      return undefined;
    }
  }
}

/** How many answers some work took from the code. */
export function answersIn(roles: readonly Role[], work: Readonly<Record<string, number>>): number {
  const units = new Set(roles.map(({ unit }) => unit));
  return [...units].reduce((sum, unit) => sum + (work[unit] ?? 0), 0);
}
