/** A compass search from a bad case to the worst point nearby. Random draws miss corners. */
import type { JudgedCase } from './claim-result.js';
import {
  completeCase,
  fractionOf,
  intervalsOf,
  satisfiesConstraint,
  valueAt,
  type Case,
  type Regime,
} from './regime.js';

/** As fractions of each interval. The first reaches either end from anywhere. */
const STRIDES = [1, 1 / 4, 1 / 16, 1 / 64, 1 / 256];

/** The error known to be there. A case that fails with no measure at all has no value: the top. */
function height({ measure, status }: JudgedCase): number {
  if (measure) return measure.value - measure.noise;
  return status === 'fail' ? Infinity : -Infinity;
}

function moved(regime: Regime, from: Case, move: Readonly<Record<string, number>>): Case {
  const point = { ...from };
  for (const [name, interval] of intervalsOf(regime)) {
    if (move[name]) point[name] = valueAt(interval, fractionOf(interval, from[name]) + move[name]);
  }
  return completeCase(regime.model, point);
}

/** Where a move breaks the constraint, a second coordinate may give way, to slide along it. */
function candidates(regime: Regime, from: Case, name: string, stride: number): Case[] {
  const direct = moved(regime, from, { [name]: stride });
  if (direct[name] === from[name]) return [];
  if (satisfiesConstraint(regime, direct)) return [direct];
  return intervalsOf(regime)
    .filter(([other]) => other !== name)
    .flatMap(([other]) =>
      [stride, -stride].map((give) => moved(regime, from, { [name]: stride, [other]: give })),
    )
    .filter((point) => satisfiesConstraint(regime, point));
}

/** Errors mostly peak in a corner, and often not the one nearest to the worst random case. */
export function cornersOf(regime: Regime, base: Case, most: number): Case[] {
  const names = intervalsOf(regime).map(([name]) => name);
  const count = Math.min(2 ** names.length, most);
  return Array.from({ length: count }, (_, index) => {
    // An odd multiplier permutes the corners, so a cut list still varies every coordinate.
    const bits = Math.imul(index, 0x9e3779b1);
    const move = names.map((name, i): [string, number] => [name, (bits >>> i) & 1 ? 1 : -1]);
    return moved(regime, base, Object.fromEntries(move));
  }).filter((point) => satisfiesConstraint(regime, point));
}

export function climb(
  regime: Regime,
  start: JudgedCase,
  judge: (point: Case) => JudgedCase,
  evaluations: number,
): JudgedCase {
  let top = start;
  const visited = new Set([JSON.stringify(start.case)]);
  const tryPoint = (point: Case): void => {
    const key = JSON.stringify(point);
    if (visited.has(key) || visited.size > evaluations || height(top) === Infinity) return;
    visited.add(key);
    const judged = judge(point);
    if (height(judged) > height(top)) top = judged;
  };
  for (const stride of STRIDES) {
    let before: JudgedCase;
    do {
      before = top;
      for (const [name] of intervalsOf(regime)) {
        for (const signed of [stride, -stride]) {
          candidates(regime, top.case, name, signed).forEach(tryPoint);
        }
      }
    } while (top !== before);
  }
  return top;
}
