/** Limits of use: a box in which the code is right, tightened until fresh cases confirm it. */
import type { Ranges } from '../../../core/model.js';
import { endsOf } from '../../../core/ranges.js';
import { spread } from '../../../numerics/statistics.js';
import { completeCase } from '../../regime.js';
import type { Fault, Findings, Limits } from '../assessment.js';
import { callsFor } from '../observe.js';
import type { Exam } from '../role.js';
import { bestWalls, isShutOut, type Dot } from './box-search.js';
import { isWithin, PROBE_REPEATS, type KnownAnswers } from './known-answers.js';
import { confirmedAnswers } from './confirm.js';
import { drawnIn, narrowed, SMOOTH } from './walls.js';

/** The same exam, confined as `--range` would confine it. */
export type Confine = (ranges: Ranges) => Exam;

/** A box with more inputs than this, or with less of the markets, is of no use. */
const USEFUL = { inputs: 6, markets: { withOrdinary: 0.01, without: 0.02 } };

/** Of the budget: for finding the inputs that matter, and what is left when the search settles on a box. */
const SHARES = { sifted: 0.08, unsettled: 0.6 };

/** Failures on which each input is set to its ordinary value, and the drop in the error that counts. */
const SIFTED = { least: 8, most: 30, drop: 5 };

const MOST_ROUNDS = 40;

/** Expiries are whole days, which have no short decimal: the range is widened by minutes to hold them. */
function typed(limits: Limits): Limits {
  if (!limits.expiry) return limits;
  const { min, max } = limits.expiry;
  return {
    ...limits,
    expiry: { min: Math.floor(1e5 * min) / 1e5, max: Math.ceil(1e5 * max) / 1e5 },
  };
}

const isSame = (a?: Limits, b?: Limits): boolean => JSON.stringify(a) === JSON.stringify(b);

function isUseful(
  known: KnownAnswers,
  isKept: (dot: Dot) => boolean,
  inputs: readonly string[],
): boolean {
  const keepsOrdinary = isKept({ point: known.role.space.ordinary, fails: false, weight: 0 });
  return (
    new Set(inputs).size <= USEFUL.inputs &&
    known.marketShare(isKept) > USEFUL.markets[keepsOrdinary ? 'withOrdinary' : 'without']
  );
}

/** The inputs that some failure depends on. Others can part failures from the rest only by chance. */
function inputsThatMatter(known: KnownAnswers, inputs: readonly string[]): string[] {
  const failing = known.dots.filter(({ fails }) => fails);
  const affordable = Math.floor(
    (SHARES.sifted * known.budget) / inputs.length / callsFor(known.role, PROBE_REPEATS),
  );
  const sample = spread(failing, Math.min(affordable, SIFTED.most));
  if (sample.length < SIFTED.least) return [...inputs];
  const matters = (input: string): boolean =>
    sample.some(({ role, point, severity }) => {
      if (point[input] === role.space.ordinary[input]) return false;
      const [mark] =
        known.interview.look(
          role,
          [completeCase(role.space.model, { ...point, [input]: role.space.ordinary[input] })],
          PROBE_REPEATS,
        )?.marks ?? [];
      return mark?.status === 'pass' || mark?.severity < severity / SIFTED.drop;
    });
  const found = inputs.filter(matters);
  return found.length > 0 ? found : [...inputs];
}

/** A cap or a floor that was found as a cause is a wall already. */
function boundsIn({ role: { space } }: KnownAnswers, faults: readonly Fault[]): Limits {
  const limits: Limits = {};
  for (const { inputs, values } of faults.flatMap(({ cause }) => cause ?? [])) {
    const [[input], { cap, floor }] = [inputs, values];
    if (!space.inputs.includes(input) || (cap ?? floor) === undefined) continue;
    const { min, max } = limits[input] ?? endsOf(space.whole.ranges[input]);
    limits[input] = { min: space.snap(input, floor ?? min), max: space.snap(input, cap ?? max) };
  }
  return limits;
}

export function findLimits(
  known: KnownAnswers,
  confine: Confine,
  faults: readonly Fault[],
): Pick<Findings, 'limits' | 'withinLimits' | 'noLimits'> {
  const { space } = known.role;
  const inputs = space.inputs.filter((input) => known.dots.every(({ point }) => input in point));
  if (inputs.length === 0) return { limits: null, noLimits: 'no-box' };
  const mattering = inputsThatMatter(known, inputs);
  const start = boundsIn(known, faults);
  let limits = start;
  for (let round = 0, isStuck = false; round < MOST_ROUNDS; round++) {
    const inside = known.dots.filter(({ point }) => isWithin(limits, point));
    if (inside.some(({ fails }) => fails)) {
      const walls = bestWalls(inside, isStuck ? inputs : mattering, {
        used: Object.keys(limits),
        most: USEFUL.inputs,
        ordinary: space.ordinary,
      });
      const isKept = (dot: Dot): boolean =>
        isWithin(limits, dot.point) && !walls.some((wall) => isShutOut(dot, wall));
      if (!isUseful(known, isKept, [...Object.keys(limits), ...walls.map(({ input }) => input)])) {
        const drawn = isStuck ? drawnIn(known, limits) : undefined;
        if (isSame(drawn, limits)) break;
        limits = drawn ?? limits;
        isStuck = true;
        continue;
      }
      const next = narrowed(known, limits, walls);
      [limits, isStuck] = [next, isSame(next, limits)];
      continue;
    }
    const isKept = ({ point }: Dot): boolean => isWithin(limits, point);
    if (!isUseful(known, isKept, Object.keys(limits))) break;
    const confirmed = confirmedAnswers(known, limits, confine(limits), round);
    if (confirmed === undefined) return { limits: null, noLimits: 'not-confirmed' };
    if (confirmed > 0)
      return {
        limits: typed(limits),
        withinLimits: {
          markets: known.marketShare(isKept),
          confirmed,
          ...(space.own && { isBesideOwn: true }),
        },
      };
    // A failed box shows more of where the code is worst. A simple one is then chosen afresh.
    if (Object.keys(limits).length >= SMOOTH.inputs) limits = drawnIn(known, limits);
    else if (known.interview.left > SHARES.unsettled * known.budget) limits = start;
  }
  return { limits: null, noLimits: 'no-box' };
}
