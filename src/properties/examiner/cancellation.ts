/**
 * Digits lost as an input goes to zero. No other code can give the same noise, so what is reproduced
 * is its law: the error scatters when the input barely moves, and grows as a power of it.
 */
import type { Case } from '../../core/model.js';
import { endsOf } from '../../core/ranges.js';
import { mean, standardDeviation } from '../../numerics/statistics.js';
import type { Cause, Condition } from './assessment.js';
import type { Interview } from './interview.js';
import type { Role } from './role.js';

/** Only an input this far below its ordinary value can cost so many digits. */
const LEAST_SHRINKAGE = 1e-3;

/** The ratio of one rung of the ladder to the next, and the moves that leave a real error as it is. */
const RUNG = 5;
const NUDGES = [0, 0.0031, 0.0079, 0.0127, 0.0171, 0.0233];

/** Scatter of at least this share of the error is no smooth function of the input. */
const LEAST_SCATTER = 0.15;

/** Six draws fix a spread within a factor of about 3, and so a power within this over two rungs. */
const POWER_SLACK = 0.55;

/** The power of the input that the scatter grows with; NaN if the error is not scatter. */
function powerAt(
  role: Role,
  interview: Interview,
  point: Case,
  input: string,
  least: number,
): number {
  const spreads = [0, 1, 2].map((rung) => {
    const gaps = NUDGES.map((nudge) => {
      const moved = { ...point, [input]: least * RUNG ** rung * (1 + nudge) };
      const [mark] = interview.look(role, [moved])?.marks ?? [];
      return mark && mark.reason === undefined ? mark.gap : NaN;
    });
    return { scatter: standardDeviation(gaps), size: Math.abs(mean(gaps)) };
  });
  const [low, middle, high] = spreads.map(({ scatter }) => scatter);
  const isScatter = low > LEAST_SCATTER * spreads[0].size && low > middle && middle > high;
  return isScatter ? Math.log(low / high) / Math.log(RUNG ** 2) : NaN;
}

/** The power is fitted at the example, and must hold at a fresh case. */
export function cancellationIn(
  role: Role,
  interview: Interview,
  example: Case,
  conditions: readonly Condition[],
): Cause | undefined {
  const { ordinary, whole } = role.space;
  const small = conditions.find(
    ({ input, side, threshold }) =>
      side === 'below' && threshold > 0 && threshold < LEAST_SHRINKAGE * ordinary[input],
  );
  if (!small || role.sampling !== 'none') return undefined;
  const { input, threshold } = small;
  const least = Math.max(threshold / 2, endsOf(whole.ranges[input]).min);
  const fitted = powerAt(role, interview, example, input, least);
  const power = Math.round(fitted);
  if (!(power >= 1 && power <= 4)) return undefined;
  const again = powerAt(role, interview, interview.near(role, example), input, least);
  return Math.abs((fitted + again) / 2 - power) < POWER_SLACK && Math.abs(again - power) < 1
    ? { id: 'cancellation', inputs: [input], values: { power } }
    : undefined;
}
