/** Which method to use where. */
import type { Grid } from '../plan/draws.js';
import { joined, slicer, strictQuantile, type PointError } from './point-errors.js';
import { hasOnlyEngines, type RegimePlan } from '../measure/sample.js';
import { BLACK_LIMITS_BP } from '../plan/vol-unit.js';
import type { MethodChoice, RegimeStudy } from '../study-result.js';
import { showBp, showExpiries, showMethod } from '../wording.js';

type Band = RegimeStudy['recommendation']['byExpiry'][number];

export interface Candidate {
  readonly method: string;
  /** The errors of each uniform draw. */
  readonly byDraw: readonly PointError[][];
}

/** Best first, leaving out those with no value at more than one point in twenty. */
function rank(entries: readonly (readonly [string, readonly PointError[]])[]): MethodChoice[] {
  const ranked = entries
    .flatMap(([method, points]) => {
      const p95 = strictQuantile(points, 0.95);
      return p95 ? [{ method, p95 }] : [];
    })
    .sort((a, b) => a.p95.bp - b.p95.bp);
  return ranked.map(({ method, p95 }, i) => {
    const next = ranked.at(i + 1)?.p95;
    const decisive = !next || (next.resolved && next.bp - next.noiseBp > p95.bp + p95.noiseBp);
    return { method, p95, decisive };
  });
}

function bandsOf(
  expiries: readonly number[],
  choices: readonly (MethodChoice | null)[],
  usableBp: number,
): Band[] {
  const bands: Band[] = [];
  expiries.forEach((expiry, row) => {
    const choice = choices[row];
    const { method = null, p95 = null } = choice && choice.p95.bp <= usableBp ? choice : {};
    const open = bands.at(-1);
    if (open?.method !== method) {
      bands.push({ minExpiry: expiry, maxExpiry: expiry, method, p95 });
      return;
    }
    open.maxExpiry = expiry;
    if (p95 && open.p95 && p95.bp > open.p95.bp) open.p95 = p95;
  });
  return bands;
}

function describe(bands: readonly Band[], otherwise: string): string {
  const parts = bands.map(({ minExpiry, maxExpiry, method, p95 }) => {
    const advice = method ? `${showMethod(method)} (${showBp(p95)})` : otherwise;
    return `${showExpiries(minExpiry, maxExpiry)}: ${advice}`;
  });
  return `${parts.join('; ')}.`;
}

/** `ranking` names the methods that can be ranked over the whole regime, best first. */
export function recommend(
  { expiries, deviations }: Grid,
  candidates: readonly Candidate[],
  plan: RegimePlan,
): Pick<RegimeStudy, 'best' | 'recommendation'> & { readonly ranking: string[] } {
  const { reference, limitsBp = BLACK_LIMITS_BP } = plan;
  const slicers = candidates.map(({ byDraw }) => slicer(byDraw, deviations.length));
  const bestIn = (row: number, column?: number): MethodChoice | null =>
    rank(candidates.map(({ method }, i) => [method, slicers[i](row, column)]))[0] ?? null;
  const overall = rank(candidates.map(({ method, byDraw }) => [method, joined(byDraw)]));
  const usableBp = Math.max(...limitsBp);
  const otherwise =
    candidates.length > 1
      ? `${reference.id}, as no formula is within ${usableBp} bp`
      : `${reference.id}, as ${showMethod(candidates[0].method)} is within ${usableBp} bp at under 95% of the points`;
  // A second engine only confirms the best, which is the one to use.
  const advised = (choice: MethodChoice | null): MethodChoice | null =>
    choice && hasOnlyEngines(plan) ? { ...choice, method: reference.id } : choice;
  const byExpiry = bandsOf(
    expiries,
    expiries.map((_, row) => advised(bestIn(row))),
    usableBp,
  );
  return {
    ranking: overall.map(({ method }) => method),
    best: expiries.map((_, row) => deviations.map((_, column) => bestIn(row, column))),
    recommendation: {
      overall: overall[0] ?? null,
      byExpiry,
      text: describe(byExpiry, otherwise),
    },
  };
}
