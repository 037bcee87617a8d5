/** The check's own answers, binned over the two inputs that matter most. */
import { endsOf, nearestIn } from '../../core/ranges.js';
import { roundTo } from '../locate.js';
import { valueAt } from '../regime.js';
import type { ErrorMap, Fault, Limits } from './assessment.js';
import { tallyOf, type Mark } from './compare.js';
import type { Role } from './role.js';
import { intervalOf } from './space.js';

const MOST_BINS = 8;

/** Fewer answers than this for each cell would leave most cells empty. */
const ANSWERS_PER_CELL = 4;

/** A limit takes the place of an edge that is nearer than this share of a bin. */
const CROWDED = 0.35;

/** Bins of like counts, with each limit as an edge, so that it can be drawn between cells. */
function edgesOf(values: readonly number[], bins: number, limit?: Limits[string]): number[] {
  const sorted = [...new Set(values)].sort((a, b) => a - b);
  const [min, max] = [sorted[0], sorted[sorted.length - 1]];
  const even = intervalOf(min, max);
  const walls = limit
    ? [limit.min, limit.max].filter((wall, i) => (i === 0 ? wall > min : wall < max))
    : [];
  const shareBelow = (edge: number): number =>
    sorted.filter((value) => value < edge).length / sorted.length;
  const inner = Array.from(
    { length: bins - 1 },
    (_, i) => sorted[Math.floor(((i + 1) * sorted.length) / bins)] ?? valueAt(even, 0.5),
  )
    .map((edge) => roundTo(edge, 2))
    .filter((edge) => edge > min && edge < max)
    .filter((edge) =>
      walls.every((wall) => Math.abs(shareBelow(edge) - shareBelow(wall)) > CROWDED / bins),
    );
  return [min, ...[...new Set(inner), ...walls].sort((a, b) => a - b), max];
}

/** A value on a limit lies inside it. */
function binOf(value: number, edges: readonly number[], limit?: Limits[string]): number {
  const inner = edges.slice(1, -1);
  const upper = limit ? inner.lastIndexOf(limit.max) : -1;
  const isUpperWall = (i: number): boolean =>
    i === upper && Number(limit?.max) < edges[edges.length - 1];
  return inner.filter((edge, i) => (isUpperWall(i) ? value > edge : value >= edge)).length;
}

export function errorMapOf(
  { space }: Role,
  all: readonly Mark[],
  faults: readonly Fault[],
  limits: Limits | null,
): ErrorMap | undefined {
  const judged = all.filter(({ status }) => status !== 'unresolved');
  const varies = (input: string): boolean =>
    new Set(judged.map((mark) => mark.case[input] ?? NaN)).size > 2;
  const blamed = faults.flatMap(({ conditions }) => conditions ?? []).map(({ input }) => input);
  const confined = Object.keys(limits ?? {});
  const ranked = [
    ...blamed.filter((input) => confined.includes(input)),
    ...confined,
    ...blamed,
    ...Object.keys(space.ordinary).reverse(),
  ];
  const [across, up] = [...new Set(ranked)].filter(
    (input) => varies(input) && judged.every((mark) => input in mark.case),
  );
  if (up === undefined) return undefined;
  // A failure that another limit shuts out would show inside these two.
  const others = Object.entries(limits ?? {}).filter(([input]) => input !== across && input !== up);
  const marks = judged.filter(({ case: point }) =>
    others.every(([input, range]) => nearestIn(endsOf(range), point[input]) === point[input]),
  );
  const bins = Math.min(Math.floor(Math.sqrt(marks.length / ANSWERS_PER_CELL)), MOST_BINS);
  if (bins < 2) return undefined;
  const [columns, rows] = [across, up].map((input) => ({
    input,
    edges: edgesOf(
      marks.map((mark) => mark.case[input]),
      bins,
      limits?.[input],
    ),
  }));
  const groups = rows.edges.slice(1).map(() => columns.edges.slice(1).map((): Mark[] => []));
  for (const mark of marks) {
    const [row, column] = [rows, columns].map(({ input, edges }) =>
      binOf(mark.case[input], edges, limits?.[input]),
    );
    groups[row][column].push(mark);
  }
  const cellOf = (group: readonly Mark[]): ErrorMap['cells'][number][number] => {
    const { judged: tried, failed, worstBasisPoints } = tallyOf(group);
    return tried === 0 ? null : { tried, failed, basisPoints: worstBasisPoints };
  };
  return { rows, columns, cells: groups.map((row) => row.map(cellOf)) };
}
