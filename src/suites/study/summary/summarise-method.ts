/** One method in one regime: from raw samples to what the report shows. */
import { fractionOf, valueAt, type Interval } from '../../../properties/regime.js';
import {
  hasError,
  isJudged,
  joined,
  pointOf,
  quantile,
  pointErrorOf,
  pointErrorsOf,
  rounded,
  sizeOf,
  slicer,
  surelyWithin,
  typicalErrors,
  type Measured,
  type PointError,
} from './point-errors.js';
import type { HedgeGaps, MethodSample, RegimePlan } from '../measure/sample.js';
import { BLACK_LIMITS_BP } from '../plan/vol-unit.js';
import { seriesProfile } from './series-profile.js';
import {
  type HedgeError,
  type MethodStudy,
  type ParameterProfile,
  type StudyCell,
} from '../study-result.js';
import { accurateRange } from './accurate-range.js';

/** A draw as one method saw it. */
export interface MethodDraw extends Measured {
  readonly own: MethodSample;
  readonly points: PointError[];
}

const DRAWS_PER_BIN = 3;
const MAX_BINS = 8;
const MAX_REASONS = 5;

/** The three things that are counted rather than measured, as the points of a draw that show them. */
const FINDINGS = {
  noValue: ({ vols }: MethodSample) =>
    vols.includes(0) ? vols.flatMap((vol, point) => (vol === 0 ? [point] : [])) : [],
  butterfly: ({ butterfly }: MethodSample) => butterfly,
  calendar: ({ calendar }: MethodSample) => calendar,
};
type FindingName = keyof typeof FINDINGS;

function countsByPoint(swept: readonly MethodDraw[]): Pick<StudyCell, FindingName>[] {
  const counts: Pick<StudyCell, FindingName>[] = swept[0].points.map(() => ({}));
  for (const name of Object.keys(FINDINGS) as FindingName[]) {
    for (const point of swept.flatMap(({ own }) => FINDINGS[name](own))) {
      counts[point][name] = (counts[point][name] ?? 0) + 1;
    }
  }
  return counts;
}

function cellOf(swept: readonly MethodDraw[], point: number, uniformDraws: number): StudyCell {
  const points = swept.map((draw) => draw.points[point]);
  const { median, p95 } = typicalErrors(points.slice(0, uniformDraws));
  const worst = quantile(points.filter(hasError), 1);
  const size = sizeOf(worst);
  const absent = points.every(isJudged) ? 'no-value' : 'no-reference';
  const draw = worst?.draw ?? 0;
  return {
    status: size ? (size.resolved ? 'resolved' : 'unresolved') : absent,
    medianBp: median?.bp ?? null,
    p95Bp: p95?.bp ?? null,
    worstBp: size?.bp ?? null,
    noiseBp: size?.noiseBp ?? null,
    draw,
    strike: swept[draw].sample.strikes[point],
  };
}

function parameterProfiles(plan: RegimePlan, uniform: readonly MethodDraw[]): ParameterProfile[] {
  const count = Math.min(Math.ceil(uniform.length / DRAWS_PER_BIN), MAX_BINS);
  return plan.drawn.map((name, i) => {
    const interval = plan.regime.ranges[name] as Interval;
    const binOf = ({ surface }: MethodDraw): number =>
      Math.min(Math.floor(fractionOf(interval, surface.drawn[i]) * count), count - 1);
    const bins = Array.from({ length: count }, (_, bin) => {
      const [from, middle, to] = [0, 0.5, 1].map((x) => valueAt(interval, (bin + x) / count) + 0);
      const inside = uniform.filter((draw) => binOf(draw) === bin);
      return { from, to, middle, ...typicalErrors(joined(inside.map(({ points }) => points))) };
    });
    return { name, scale: interval.scale ?? 'linear', bins };
  });
}

/** Reasons that differ only in their numbers are one reason, worded as at its first point. */
function reasonsOf(swept: readonly MethodDraw[]): MethodStudy['noValue']['reasons'] {
  const groups = new Map<string, { reason: string; points: number }>();
  for (const reason of swept.flatMap(({ own }) => own.reasons)) {
    const wording = reason.replace(/-?\d[\d.]*(e[+-]?\d+)?/g, '#');
    const group = groups.get(wording) ?? { reason, points: 0 };
    group.points++;
    groups.set(wording, group);
  }
  const sorted = [...groups.values()].sort((a, b) => b.points - a.points);
  const others = sorted.splice(MAX_REASONS).reduce((sum, { points }) => sum + points, 0);
  return others > 0 ? [...sorted, { reason: 'other reasons', points: others }] : sorted;
}

function hedgesOf(uniform: readonly MethodDraw[]): MethodStudy['hedges'] {
  const measured = uniform.flatMap(({ own }) => own.hedges ?? []);
  const errorIn = (greek: keyof HedgeGaps): HedgeError => {
    const points = measured.flatMap((gaps, draw) =>
      gaps[greek].map(([error, noise], point) => pointErrorOf(error, noise, draw, point)),
    );
    const [median, worst] = [0.5, 1].map((level) => sizeOf(quantile(points, level)));
    return { points: points.length, median, worst };
  };
  const [delta, vega] = [errorIn('delta'), errorIn('vega')];
  return delta.points + vega.points > 0 ? { delta, vega } : undefined;
}

/** A user's formula that gives nothing usable must not pass for one with no errors. */
function faultOf(all: readonly MethodDraw[], builtIn: boolean): string | undefined {
  const faulty = all.map(({ own }) => own).filter(({ fault }) => fault);
  if (faulty.length > 0) return (faulty.find(({ abandoned }) => !abandoned) ?? faulty[0]).fault;
  if (builtIn || all.some(({ own }) => own.vols.some((vol) => vol > 0))) return undefined;
  return `it has no value anywhere: ${all[0].own.reasons[0]}`;
}

/** `all` holds the regime's uniform draws, then its edge draws, then its fresh ones. */
export function summariseMethod(plan: RegimePlan, index: number, all: MethodDraw[]): MethodStudy {
  const { id, title, pricer, source, weights, isRandom } = plan.methods[index];
  const { limitsBp = BLACK_LIMITS_BP } = plan;
  const [grid] = plan.uniform;
  const columns = grid.deviations.length;
  const uniform = all.slice(0, plan.uniform.length);
  const swept = all.slice(0, uniform.length + plan.edge.length);
  const byDraw = swept.map(({ points }) => points);
  const judged = joined(byDraw.slice(0, uniform.length)).filter(isJudged);
  const worst = quantile(joined(byDraw).filter(hasError), 1);
  const counts = countsByPoint(swept);
  const evidence = {
    grid,
    inCell: slicer(byDraw, columns),
    fresh: all.slice(swept.length),
    pricer,
  };

  const finding = (name: FindingName): MethodStudy['butterfly'] => {
    const found = swept.map(({ own }) => FINDINGS[name](own));
    const draw = found.findIndex((points) => points.length > 0);
    const example = draw < 0 ? null : pointOf(swept[draw], found[draw][0], pricer);
    return { points: found.flat().length, example };
  };
  const worstPoint = ({ draw, point }: PointError): MethodStudy['worstPoint'] => ({
    ...pointOf(swept[draw], point, pricer),
    vol: swept[draw].own.vols[point],
    referenceVol: swept[draw].sample.referenceVols[point],
    referenceCommand: pointOf(swept[draw], point, plan.reference.pricer).command,
  });
  const byWeight = weights.map((_, w) =>
    uniform.map(({ sample, own }, draw) => pointErrorsOf(sample, own.byWeight[w], draw)),
  );
  const hedges = hedgesOf(uniform);
  const fault = faultOf(all, source === 'built-in');
  return {
    method: id,
    title,
    ...(source !== 'built-in' && { yours: true }),
    ...typicalErrors(judged),
    worst: sizeOf(worst),
    worstPoint: worst ? worstPoint(worst) : null,
    sharesWithin: limitsBp.map((limitBp) => {
      const within = judged.filter((found) => surelyWithin(found, limitBp));
      return { limitBp, share: rounded(within.length / (judged.length || 1)) };
    }),
    map: grid.expiries.map((_, row) =>
      grid.deviations.map((_, column) => {
        const point = row * columns + column;
        return { ...cellOf(swept, point, uniform.length), ...counts[point] };
      }),
    ),
    byParameter: parameterProfiles(plan, uniform),
    trust: limitsBp.map((limitBp) => accurateRange(evidence, limitBp)),
    noValue: { ...finding('noValue'), reasons: reasonsOf(swept) },
    butterfly: finding('butterfly'),
    calendar: finding('calendar'),
    ...(hedges && { hedges }),
    ...(isRandom && { isRandom }),
    ...(weights.length > 0 && { series: seriesProfile(grid, weights, byWeight) }),
    ...(fault && { fault }),
  };
}
