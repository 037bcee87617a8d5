/** Where a difference starts all at once, as it does at a branch, a clamp or a patch. */
import type { Departure } from '../../examiner/assessment.js';
import { valueAt, type Case } from '../../regime.js';
import { isApart, sizeOf, type Gap } from '../comparer.js';
import { nearestMoneyness } from '../options.js';
import type { Difference } from './difference.js';

const SCAN_POINTS = 24;
const BISECTIONS = 16;

/** A boundary is sharp if the difference is all but nothing this far inside it, relatively. */
const MARGIN = 0.03;
const NOTHING = 1e-3;

type Boundary = Departure['boundaries'][number];

const isSame = (gap: Gap): boolean => sizeOf(gap) <= gap.noise + NOTHING * gap.allowed;

/** Rising values. Strikes are spaced by powers on each side, to find a patch of any width. */
function scanOf(
  { regime }: Difference,
  [field, range]: Difference['axes'][number],
  through: Case,
): number[] {
  const fractions = Array.from({ length: SCAN_POINTS + 1 }, (_, i) => i / SCAN_POINTS);
  const least = nearestMoneyness(regime.model, through);
  const values =
    field === 'moneyness'
      ? [range.min, range.max].flatMap((end) =>
          fractions.map((f) => end * (least / Math.max(Math.abs(end), least)) ** f),
        )
      : fractions.map((fraction) => valueAt(range, fraction));
  return [...new Set([...values, through[field]])].sort((a, b) => a - b);
}

function boundariesAlong(
  difference: Difference,
  axis: Difference['axes'][number],
  through: Case,
): Boundary[] {
  const [field, range] = axis;
  const at = (value: number): Gap =>
    difference.at({ ...through, [field]: Math.min(Math.max(value, range.min), range.max) });
  const values = scanOf(difference, axis, through).filter(
    (value) => isSame(at(value)) || isApart(at(value)),
  );
  return values.slice(1).flatMap((high, i) => {
    const low = values[i];
    if (isSame(at(low)) === isSame(at(high))) return [];
    const [inside, outside] = isSame(at(low)) ? [low, high] : [high, low];
    let [same, apart] = [inside, outside];
    for (let step = 0; step < BISECTIONS; step++) {
      const middle = (same + apart) / 2;
      if (isSame(at(middle))) same = middle;
      else apart = middle;
    }
    // A smooth difference passes through zero, or fades below what can be seen: neither is a boundary.
    const outward = Math.sign(outside - inside) * MARGIN * Math.abs(same);
    const isInRange = same - outward >= range.min && same - outward <= range.max;
    const beyond = at(same + outward);
    const isSharp =
      isSame(at(same - outward)) && sizeOf(beyond) > 10 * (beyond.noise + NOTHING * beyond.allowed);
    if (!isInRange || !isSharp) return [];
    const isFrozen =
      Math.abs(at(outside).theirs - at(same + outward / 10).theirs) <= beyond.noise &&
      outside !== same + outward / 10;
    const side = outside > inside ? 'above' : 'below';
    return { input: difference.symbolOf(field), side, value: same, isFrozen } as const;
  });
}

/** `failing` is a plain case that differs. */
export function boundariesOf(
  difference: Difference,
  failing: Case,
): Pick<Departure, 'boundaries' | 'isJoint'> {
  const { axes, ordinary } = difference;
  const through = (point: Case): Boundary[] =>
    axes.flatMap((axis) => boundariesAlong(difference, axis, point));
  // Through the ordinary case, any one of several conditions shows. Through the other, all that are needed together.
  const alone = isSame(difference.at(ordinary)) ? through(ordinary) : [];
  return alone.length > 0
    ? { boundaries: alone, isJoint: false }
    : { boundaries: through(failing), isJoint: true };
}
