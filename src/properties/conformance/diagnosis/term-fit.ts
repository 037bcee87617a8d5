/**
 * Looks for the one change to the formula that gives the code's numbers. Each part that could be
 * wrong is solved for at many options; what it would have to be multiplied by is then read as a
 * law, and that law is tried on further options.
 */
import { InputError } from '../../../core/errors.js';
import { getModel } from '../../../models/index.js';
import { spread } from '../../../numerics/statistics.js';
import type { Cause } from '../../examiner/assessment.js';
import type { Case } from '../../regime.js';
import { sizeOf } from '../comparer.js';
import type { Option } from '../options.js';
import type { CaseGap } from '../survey.js';
import type { Version } from '../versions.js';
import type { Difference } from './difference.js';
import { basesOf, factorsFor, logsOf, type SolvedFactor } from './power-law.js';

/** An input or a term of the formula, which can be multiplied by a factor. */
interface Part {
  readonly name: string;
  volsOf(option: Option): (factor: number) => number;
}

/** The formula with one thing changed. */
export interface TermFit {
  readonly cause: Cause;
  vol(option: Option, point: Case): number;
}

const LEAST_OPTIONS = 3;
const SOLVED_OPTIONS = 48;
const TRIED_OPTIONS = 96;

/** A formula may take minutes on a wild factor, so steps grow slowly and stop when they do not help. */
const SECANT = { steps: 24, longest: 3, leastGain: 0.02, mostFruitless: 3 };

/** The share of the options that a change must explain: a second fault may hold the rest. */
const EXPLAINED = 0.9;

/** NaN where the changed input is invalid. */
function volOf(version: Version, { params, strike, ...rest }: Option): number {
  try {
    return version.smile(params, { ...rest, strikes: [strike] }).vols[0];
  } catch (error) {
    if (error instanceof InputError) return NaN;
    throw error;
  }
}

const inputsOf = ({ params, ...option }: Option): Record<string, number> => ({
  ...(params as Record<string, number>),
  ...option,
});

function withInputs(option: Option, changes: Record<string, number>): Option {
  const { forward, strike, expiry, ...params } = { ...inputsOf(option), ...changes };
  return { params, forward, strike, expiry };
}

function partsOf({ version, regime }: Difference): Part[] {
  const { at, terms } = version;
  const whole: Part = {
    name: 'the whole vol',
    volsOf(option) {
      const vol = volOf(version, option);
      return (factor) => factor * vol;
    },
  };
  const inputs = [...getModel(regime.model).required, 'expiry', 'forward', 'strike'].map(
    (input): Part => ({
      name: input,
      volsOf: (option) => (factor) =>
        volOf(version, withInputs(option, { [input]: factor * inputsOf(option)[input] })),
    }),
  );
  const named = terms.map((term): Part => ({
    name: term,
    volsOf({ params, ...option }) {
      const volWith = at?.(params, option);
      return (factor) => Number(volWith?.(term, factor));
    },
  }));
  return [whole, ...named, ...inputs];
}

/** The factor that gives the code's vol, by the secant method from 1. */
function solve(part: Part, gap: CaseGap): SolvedFactor[] {
  const volWith = part.volsOf(gap.option);
  let [factor, miss, step] = [1, gap.ours - gap.theirs, -1e-3];
  for (let i = 0, fruitless = 0; i < SECANT.steps && fruitless <= SECANT.mostFruitless; i++) {
    step =
      Math.sign(step) * Math.min(Math.abs(step), SECANT.longest * Math.max(1, Math.abs(factor)));
    const next = volWith(factor + step) - gap.theirs;
    if (Math.abs(next) > (1 - SECANT.leastGain) * Math.abs(miss)) fruitless++;
    if (Number.isNaN(next)) {
      step /= 2;
      continue;
    }
    const slope = (next - miss) / step;
    [factor, miss, step] = [factor + step, next, -next / slope];
    if (!Number.isFinite(step)) return [];
    if (Math.abs(miss) <= gap.noise + 1e-9 * sizeOf(gap)) {
      return [{ point: gap.point, factor, error: gap.noise / Math.abs(slope * factor) }];
    }
  }
  return [];
}

function swapsOf({ version, regime }: Difference): TermFit[] {
  const { required } = getModel(regime.model);
  const pairs = required.flatMap((a, i) => required.slice(i + 1).map((b) => [a, b]));
  return [...pairs, ['forward', 'strike']].map(([a, b]) => ({
    cause: { id: 'swapped', inputs: [a, b], values: {} },
    vol: (option) =>
      volOf(version, withInputs(option, { [a]: inputsOf(option)[b], [b]: inputsOf(option)[a] })),
  }));
}

function explains({ vol }: TermFit, gaps: readonly CaseGap[]): boolean {
  let misses = 0;
  return gaps.every(({ option, point, theirs, ours, allowed }) => {
    if (!(Math.abs(vol(option, point) - theirs) <= allowed * Math.max(1, theirs / ours))) misses++;
    return misses <= (1 - EXPLAINED) * gaps.length;
  });
}

/** Each number of a law counts, and each power that is not 1 a little more. */
const complexityOf = ({ values }: Cause): number =>
  Object.entries(values).reduce(
    (sum, [name, value]) => sum + (name === 'factor' ? 0 : 1 + Number(value !== 1) / 2),
    0,
  );

/** The changes that give the code's numbers where it differs, the simplest first. They may fail elsewhere. */
export function termFitsOf(difference: Difference): TermFit[] {
  const { real } = difference;
  if (real.length < LEAST_OPTIONS) return [];
  const bases = basesOf(difference);
  // A power law can be fitted only where none of its bases is zero.
  const generic = real.filter(({ point }) => logsOf(bases, point).every(Number.isFinite));
  const solvedAt = spread(generic.length > 0 ? generic : real, SOLVED_OPTIONS);
  const triedAt = spread(real, TRIED_OPTIONS);
  const scalingsOf = (part: Part): TermFit[] =>
    factorsFor(
      bases,
      solvedAt.flatMap((gap) => solve(part, gap)),
    ).map(({ values, at }) => ({
      cause: { id: 'scaled', inputs: [part.name], values },
      vol: (option, point) => part.volsOf(option)(at(point)),
    }));
  const fits = [swapsOf(difference), ...partsOf(difference).map(scalingsOf)].flatMap(
    (candidates) => candidates.find((fit) => explains(fit, triedAt)) ?? [],
  );
  return fits.sort((a, b) => complexityOf(a.cause) - complexityOf(b.cause));
}

/** The other changes that are as simple as the cause, or with none the simplest. */
export function rivalsOf(fits: readonly TermFit[], cause: Cause | null): Cause[] {
  const causes = fits.map((fit) => fit.cause);
  return causes.filter(
    (other) => other !== cause && complexityOf(other) === complexityOf(cause ?? causes[0]),
  );
}
