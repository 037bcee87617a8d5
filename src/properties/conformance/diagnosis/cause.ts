/**
 * Looks for the one change to the formula that gives the code's numbers. Each part that could be
 * wrong is solved for at many options; what it would have to be multiplied by is then read as a
 * law, and that law is tried on further options.
 */
import { InputError } from '../../../core/errors.js';
import { getModel } from '../../../models/index.js';
import { spread } from '../../../numerics/statistics.js';
import { sizeOf } from '../comparer.js';
import type { Option } from '../options.js';
import type { CaseGap } from '../survey.js';
import type { Version } from '../versions.js';
import { listed } from '../wording.js';
import type { Difference } from './difference.js';
import { basesOf, factorsFor, logsOf, type Measured } from './power-law.js';

export interface Cause {
  readonly text: string;
  readonly isExact: boolean;
}

/** Something in the formula that can be multiplied by a factor. */
interface Part {
  readonly name: string;
  volsOf(option: Option): (factor: number) => number;
}

interface Hypothesis {
  readonly text: string;
  vol(gap: CaseGap): number;
}

const SOLVED_OPTIONS = 48;
const TRIED_OPTIONS = 96;
const SECANT_STEPS = 24;

/** The share of the options that a cause must explain: a second fault may hold the rest. */
const EXPLAINED = 0.9;

/** A cause that is not exact may leave this share of each difference. */
const ROUGH_REMAINDER = 0.1;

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
      name: `the input ${input}`,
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
function solve(part: Part, gap: CaseGap): Measured[] {
  const volWith = part.volsOf(gap.option);
  let [factor, miss, step] = [1, gap.ours - gap.theirs, -1e-3];
  for (let i = 0; i < SECANT_STEPS; i++) {
    const next = volWith(factor + step) - gap.theirs;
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

function changeText(name: string, factor: string): string {
  if (factor === '0') return `${name} left out`;
  return factor === '-1' ? `the sign of ${name} reversed` : `${name} multiplied by ${factor}`;
}

function swapsOf({ version, regime }: Difference): Hypothesis[] {
  const { required } = getModel(regime.model);
  const pairs = required.flatMap((a, i) => required.slice(i + 1).map((b) => [a, b]));
  return [...pairs, ['forward', 'strike']].map(([a, b]) => ({
    text: `${a} and ${b} swapped`,
    vol: ({ option }) =>
      volOf(version, withInputs(option, { [a]: inputsOf(option)[b], [b]: inputsOf(option)[a] })),
  }));
}

function explains({ vol }: Hypothesis, gaps: readonly CaseGap[], remainder: number): boolean {
  let misses = 0;
  return gaps.every((gap) => {
    const allowed = gap.allowed * Math.max(1, gap.theirs / gap.ours) + remainder * sizeOf(gap);
    if (!(Math.abs(vol(gap) - gap.theirs) <= allowed)) misses++;
    return misses <= (1 - EXPLAINED) * gaps.length;
  });
}

/** `apart` holds real differences, in no order. */
export function describeCause(
  difference: Difference,
  apart: readonly CaseGap[],
): Cause | undefined {
  const bases = basesOf(difference);
  // A power law can be fitted only where none of its bases is zero.
  const generic = apart.filter(({ point }) => logsOf(bases, point).every(Number.isFinite));
  const [solvedAt, triedAt] = [
    spread(generic.length > 0 ? generic : apart, SOLVED_OPTIONS),
    spread(apart, TRIED_OPTIONS),
  ];

  const hypotheses = swapsOf(difference);
  const exact = (candidates: Hypothesis[]): Hypothesis | undefined =>
    candidates.find((hypothesis) => explains(hypothesis, triedAt, 0));
  const found = [exact(hypotheses)];
  for (const part of partsOf(difference)) {
    const factors = factorsFor(
      bases,
      solvedAt.flatMap((gap) => solve(part, gap)),
    );
    const own = factors.map(({ text, at }): Hypothesis => ({
      text: changeText(part.name, text),
      vol: ({ option, point }) => part.volsOf(option)(at(point)),
    }));
    hypotheses.push(...own);
    found.push(exact(own));
  }
  const complexity = ({ text }: Hypothesis): number =>
    text.split('×').length + Number(text.includes('^'));
  const causes = found
    .flatMap((hypothesis) => hypothesis ?? [])
    .sort((a, b) => complexity(a) - complexity(b));
  const { name } = difference.version;
  if (causes.length > 0) {
    const [first, ...same] = causes
      .filter((cause) => complexity(cause) === complexity(causes[0]))
      .map(({ text }) => text);
    const equally = same.length > 0 ? ` (or equally with ${listed(same, 'or')})` : '';
    const advice =
      complexity(causes[0]) > 1 ? ' Look there for a wrong, missing or overwritten variable.' : '';
    return {
      text: `Where it differs, your code equals ${name} with ${first}${equally}.${advice}`,
      isExact: true,
    };
  }
  const rough = hypotheses.find((hypothesis) => explains(hypothesis, triedAt, ROUGH_REMAINDER));
  return (
    rough && {
      text: `Most of the difference is explained by ${name} with ${rough.text}.`,
      isExact: false,
    }
  );
}
