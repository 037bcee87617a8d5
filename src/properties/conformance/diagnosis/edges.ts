/** Where a difference starts all at once, as it does at a branch, a clamp or a patch. */
import { valueAt, type Case } from '../../regime.js';
import { differs, isMissing, sizeOf, type Gap } from '../comparer.js';
import { nearestMoneyness } from '../options.js';
import { digits, fieldName, listed } from '../wording.js';
import type { Difference } from './difference.js';

const SCAN_POINTS = 24;
const BISECTIONS = 16;

/** An edge is sharp if the difference is all but nothing this far inside it, relatively. */
const MARGIN = 0.03;
const NOTHING = 1e-3;

/** More edges than this at once are one curved boundary, seen along each input. */
const MOST_TOGETHER = 3;

interface Edge {
  readonly name: string;
  /** The side on which the code differs. */
  readonly side: 'above' | 'below';
  readonly value: number;
  /** Beyond it the code no longer changes with the input, as after a clamp. */
  readonly isFrozen: boolean;
}

const isSame = (gap: Gap): boolean => sizeOf(gap) <= gap.noise + NOTHING * gap.allowed;
const isApart = (gap: Gap): boolean => differs(gap) && !isMissing(gap);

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

function edgesAlong(
  difference: Difference,
  axis: Difference['axes'][number],
  through: Case,
): Edge[] {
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
    // A smooth difference passes through zero, or fades below what can be seen: neither is an edge.
    const outward = Math.sign(outside - inside) * MARGIN * Math.abs(same);
    const isInRange = same - outward >= range.min && same - outward <= range.max;
    const beyond = at(same + outward);
    const isSharp =
      isSame(at(same - outward)) && sizeOf(beyond) > 10 * (beyond.noise + NOTHING * beyond.allowed);
    if (!isInRange || !isSharp) return [];
    const isFrozen =
      Math.abs(at(outside).theirs - at(same + outward / 10).theirs) <= beyond.noise &&
      outside !== same + outward / 10;
    const name = fieldName(difference.regime.model, field);
    const side = outside > inside ? 'above' : 'below';
    return { name, side, value: same, isFrozen } as const;
  });
}

function edgeTexts(edges: readonly Edge[]): string[] {
  return edges.flatMap(({ name, side, value, isFrozen }, i) => {
    const [before, after] = [edges[i - 1], edges[i + 1]].map((edge) =>
      edge?.name === name ? edge : undefined,
    );
    if (side === 'below' && before) return [];
    const span =
      side === 'above' && after
        ? `between ${digits(value, 3)} and ${digits(after.value, 3)}`
        : `${side} ${digits(value, 3)}`;
    return `${name} ${span}${isFrozen ? ` (where yours stops changing with ${name})` : ''}`;
  });
}

/** `failing` is a plain case that differs. */
export function describeEdges(difference: Difference, failing: Case): string | undefined {
  const { axes, ordinary } = difference;
  // Through the ordinary case, any one of several conditions shows. Through the other, all that are needed together.
  const alone = isSame(difference.at(ordinary))
    ? axes.flatMap((axis) => edgesAlong(difference, axis, ordinary))
    : [];
  const edges =
    alone.length > 0 ? alone : axes.flatMap((axis) => edgesAlong(difference, axis, failing));
  if (edges.length === 0) return undefined;
  const names = [...new Set(edges.map(({ name }) => name))];
  if (alone.length === 0 && names.length > MOST_TOGETHER) {
    return `It starts abruptly, at a boundary that depends on ${listed(names)}: look for a floor or a cap on a quantity made from them.`;
  }
  const where = listed(edgeTexts(edges), alone.length > 0 ? 'or' : 'and');
  return `It starts abruptly, with ${where}: look for a branch, a clamp or a cut-off there.`;
}
