/** What a user says of a check, and what every role reports of its reach. */
import { isCoarse, type Precision } from '../../core/implementation.js';
import type { Ranges } from '../../core/model.js';
import type { Coverage } from '../../core/pricer.js';
import type { Scope } from '../examiner/assessment.js';
import type { Tolerance } from '../examiner/compare.js';
import type { Space } from '../examiner/space.js';
import type { Regime } from '../regime.js';

export interface ExamSettings extends Partial<Tolerance> {
  /** Claims are named `id/...`. Default: the target's id. */
  readonly id?: string;
  /** Confines the check. */
  readonly regime?: Regime;
  /** Confines it too, laid over the regime's. */
  readonly ranges?: Ranges;
  /** The code is a formula of its owner's own design: it is not compared with ours. */
  readonly variant?: boolean;
}

export const FULL_COVERAGE: Coverage = { options: ['call', 'put'], held: {} };

/** Rounding finer than this is no news to anyone. */
const WORTH_TELLING = 1e-10;

export function coverageScope(
  { precision, coverage }: { readonly precision: Precision; readonly coverage: Coverage },
  { skipped }: Pick<Space, 'skipped'>,
): Pick<Scope, 'options' | 'held' | 'skipped' | 'precision'> {
  const isTold = isCoarse(precision) && precision.absolute + precision.relative > WORTH_TELLING;
  return {
    ...coverage,
    skipped: [...skipped],
    ...(isTold && { precision: precision.description }),
  };
}
