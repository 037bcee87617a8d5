/** Published numbers beside ours. */
import type { Calibrator, GridPoint } from '../../../core/calibrator.js';
import type { AnyParams } from '../../../models/index.js';
import type { JudgeContext, Outcome } from '../../claim.js';
import { referenceQuotes, type ReferenceQuote } from '../../kinds/recovery-trial.js';
import { judgeLimit, worstOutcome } from '../../outcomes.js';
import type { Case } from '../../regime.js';
import { evidenceTable } from './evidence.js';

/** A name, the number as the paper prints it, and ours. */
export type PrintedNumber = readonly [name: string, published: string, ours: number];

/** Each of ours must round to the published digits. */
export function judgeDigits(caption: string, numbers: readonly PrintedNumber[]): Outcome {
  const outcomes = numbers.map(([name, published, ours]) =>
    judgeLimit({
      name: `gap to the published ${name}`,
      value: Math.abs(ours - Number(published)),
      limit: 0.5 * 10 ** -published.split('.')[1].length,
      noise: 0,
    }),
  );
  const table = evidenceTable(caption, ['quantity', 'published', 'ours'], numbers);
  const missing = outcomes.find(({ status }) => status === 'unresolved');
  return { ...(missing ?? worstOutcome(outcomes)), table };
}

export interface Estimates {
  readonly truth: Case;
  readonly published: Case;
  /** The first group is the paper's own recipe, and is judged. Each may have several roots. */
  readonly ours: Readonly<Record<string, readonly AnyParams[]>>;
}

/** Wider than the rounding of any estimate the papers print, and than the effect of their pricers. */
const ESTIMATE_TOLERANCE = 0.015;

/** Does some root of the paper's recipe come near the estimates it reports? */
export function judgeEstimates({ truth, published, ours }: Estimates): Outcome {
  const names = Object.keys(published);
  const rowOf = (label: string, values: AnyParams): (string | number | undefined)[] => [
    label,
    ...names.map((name) => values[name]),
  ];
  const rows = Object.entries(ours).flatMap(([label, roots]) =>
    roots.length > 0 ? roots.map((root) => rowOf(label, root)) : [rowOf(`${label}: no root`, {})],
  );
  const table = evidenceTable(
    'Published estimates beside ours',
    ['estimate', ...names],
    [rowOf('true', truth), rowOf('published', published), ...rows],
  );
  const gaps = Object.values(ours)[0].map((root) =>
    Math.max(...names.map((name) => Math.abs((root[name] ?? NaN) / published[name] - 1))),
  );
  if (gaps.length === 0) return { status: 'fail', detail: 'expected a root, observed none', table };
  const name = 'largest relative gap to the published estimates';
  const measure = { name, value: Math.min(...gaps), limit: ESTIMATE_TOLERANCE, noise: 0 };
  return { ...judgeLimit(measure), table };
}

/** Reference quotes on the paper's own grid, unless another is given. */
export function paperQuotes(
  calibrator: Pick<Calibrator, 'model' | 'grid'>,
  point: Case,
  context: JudgeContext,
  grid: readonly GridPoint[] = calibrator.grid(1),
): ReferenceQuote[] {
  return referenceQuotes(calibrator.model, point, grid, context);
}
