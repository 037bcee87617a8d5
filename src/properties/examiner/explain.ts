/**
 * The one rule for a cause. A mistake is fitted to a few wrong answers. It is then a cause only if it
 * gives the code's wrong answers on other cases, and predicts no error where the code made none.
 */
import { InputError } from '../../core/errors.js';
import type { Case } from '../../core/model.js';
import { dot } from '../../numerics/least-squares.js';
import { mean, spread } from '../../numerics/statistics.js';
import { roundTo } from '../locate.js';
import {
  hasFailed,
  marksOf,
  noiseOf,
  severityOf,
  toleranceAt,
  type Mark,
  type Observation,
} from './compare.js';
import type { Interview } from './interview.js';
import { RULED_OUT, type Fitter, type Mistake, type Role } from './role.js';

/** What a mistake may leave of an error: the code's own numerics move it by a little. */
const USUAL_SLACK = 0.02;

/** An error within the tolerance is left too, but never more than this share of the whole. */
const MOST_LEFT = 0.1;

/** A simulation's answer is reproduced within this many standard errors. */
const MATCHING_ERRORS = 3;

/** An effect says something once it is this many times what a match allows for noise and tolerance. */
const TELLING = 2.5;

/** The cases, none of them fitted, on which a mistake must give the wrong answers. */
export const LEAST_CONFIRMED = 3;

/** Of the answers that it should change, the share that it must get right. A method is modelled roughly. */
const LEAST_MATCHED = { atFirst: 0.4, fitted: 2 / 3, rough: 2 / 3, usual: 0.85 };

/** In squared standard errors: a rival that fits a simulation this nearly as well leaves it open. */
const RIVAL_MARGIN = 16;

/** A wild answer counts as this many matching widths, so that it cannot choose between mistakes. */
const WORST_MISS = 3;

/** Questions that a mistake is tested on, of those that passed and of those that failed. */
const MOST_TESTED = { quick: { passed: 1000, failed: 100 }, slow: { passed: 16, failed: 16 } };

/** Some seconds' worth of terms for one test, counted and not timed so that a seed fixes the result. */
const EFFORT = { terms: 4e7, timedQuestions: 6 };

/** A fault that is still unknown may hide a mistake on a few questions, and so may a method's details. */
const MOST_CANCELLED = { questions: 6, share: 0.2 };

/** In multiples of what is allowed. */
const EXACTLY_RIGHT = 0.05;

/** What a rounder number may add to a misfit: no more than doubles it, where the fit is exact. */
const ROUNDING_COST = { noisy: 0.15, most: 0.01, ofExact: 1e-4 };

const MOST_CANDIDATES = 16;
const MOST_STEPS = 8;

export const hasValue = ({ reason, status }: Mark): boolean =>
  reason === undefined && status !== 'unresolved';

const isNoisy = (seen: readonly Observation[]): boolean =>
  marksOf(seen).some(({ standardError }) => standardError > 0);

/** How near a mistake with this effect must come. */
function matchWidth(mark: Mark, effect: number, slack = USUAL_SLACK): number {
  const left = Math.min(toleranceAt(mark, mark.gap), MOST_LEFT * effect);
  return noiseOf(mark, MATCHING_ERRORS) + mark.truthError + left + slack * effect;
}

function isTelling(mark: Mark, effect: number): boolean {
  return effect > TELLING * (toleranceAt(mark, mark.gap) + noiseOf(mark, MATCHING_ERRORS));
}

interface Evidence {
  /** The share that it gives of the answers that it should change. */
  matched: number;
  /** Questions with such an answer. */
  confirmed: number;
  /** Questions on which it predicts an error where the code made none. */
  contradicted: number;
  /** The sum of squares of what it leaves, in matching widths. */
  misfit: number;
}

export class Explainer {
  /** The mistakes found so far. Each new one is judged on what they leave. */
  readonly known: Mistake[] = [];
  private readonly left = new Map<Observation, readonly number[]>();

  constructor(
    private readonly role: Role,
    private readonly interview: Pick<Interview, 'context' | 'modelledTerms'>,
  ) {}

  /** The gaps that the known mistakes leave; NaN where they give no number. */
  remaining(seen: Observation): readonly number[] {
    const gaps = this.left.get(seen) ?? this.residuals(seen, this.known);
    this.left.set(seen, gaps);
    return gaps;
  }

  accept(mistake: Mistake): void {
    this.known.push(mistake);
    this.left.clear();
  }

  /** The mistakes that give the sample's answers. They are fitted to it, so that proves nothing. */
  candidates(sample: readonly Observation[], starts: Case): Mistake[] {
    const [{ question, answer }] = sample;
    const suspects = [...this.role.suspects(question, answer, this.fitter(sample, starts))];
    const worst = this.worstOf(sample[0]);
    // There are thousands, and one answer rules out nearly all of them.
    const isPlausible = (mistake: Mistake): boolean =>
      !worst ||
      this.pairs(mistake, [worst]).every(
        ([, before, after]) => !(Math.abs(after) > Math.abs(before) / 2),
      );
    const found = suspects.filter((mistake) => isPlausible(mistake) && this.fits(mistake, sample));
    if (found.length <= MOST_CANDIDATES) return found;
    const misfits = new Map(found.map((mistake) => [mistake, this.misfit(mistake, sample)]));
    const best = found.toSorted((a, b) => Number(misfits.get(a)) - Number(misfits.get(b)));
    return found.filter((mistake) => best.indexOf(mistake) < MOST_CANDIDATES);
  }

  /** The candidate that other answers bear out best; of equals, the simplest. */
  choose(candidates: readonly Mistake[], others: readonly Observation[]): Mistake | undefined {
    const tested = this.tested(others, candidates);
    const weighed = candidates
      .map((mistake) => ({ mistake, ...this.weigh(mistake, this.known, tested) }))
      .filter(
        ({ confirmed, matched }) =>
          confirmed >= LEAST_CONFIRMED && matched >= LEAST_MATCHED.atFirst,
      )
      .filter(
        ({ contradicted, confirmed }) =>
          contradicted <= Math.min(MOST_CANCELLED.questions, MOST_CANCELLED.share * confirmed),
      );
    const least = Math.min(...weighed.map(({ misfit }) => misfit));
    // Misfits are in matching widths, which for a simulation are several standard errors.
    const margin = isNoisy(tested) ? RIVAL_MARGIN / MATCHING_ERRORS ** 2 : 1e-3 * (1 + least);
    const [best, ...close] = weighed.filter(({ misfit }) => misfit <= least + margin);
    const subjectOf = ({ cause }: Mistake): string => cause.inputs.join() || cause.id;
    const isRival = ({ mistake, misfit }: (typeof weighed)[number]): boolean =>
      subjectOf(mistake) !== subjectOf(best.mistake) && Math.abs(misfit - best.misfit) > 1e-6;
    return isNoisy(tested) && close.some(isRival) ? undefined : best?.mistake;
  }

  /** With every other known mistake modelled, whether this one gives most of what it should. */
  holdsUp(mistake: Mistake, all: readonly Observation[]): boolean {
    const others = this.known.filter((known) => known !== mistake);
    const tested = this.tested(all, this.known);
    const { matched, contradicted, confirmed } = this.weigh(mistake, others, tested);
    const isMethod = mistake.cause.inputs.length === 0 && !isNoisy(tested);
    const excused = isMethod ? MOST_CANCELLED.share * confirmed : 0;
    return (
      contradicted <= Math.min(excused, MOST_CANCELLED.questions) &&
      matched >= LEAST_MATCHED[isMethod ? 'rough' : 'usual']
    );
  }

  /** The observation cut down to the answer that is furthest out, where the role can do that. */
  private worstOf(seen: Observation): Observation | undefined {
    const gaps = this.remaining(seen);
    const sizes = seen.marks.map((mark, i) =>
      hasValue(mark) && severityOf(mark, gaps[i]) > 1 ? Math.abs(gaps[i]) : 0,
    );
    const index = sizes.indexOf(Math.max(...sizes));
    const part = sizes[index] > 0 && this.role.part?.(seen.question, seen.answer, index);
    return part ? { ...seen, ...part, marks: [seen.marks[index]] } : undefined;
  }

  private mostTested(
    all: readonly Observation[],
    mistakes: readonly Mistake[],
  ): typeof MOST_TESTED.slow {
    const { slow, quick } = MOST_TESTED;
    if (mistakes.some(({ isSlow }) => isSlow)) return slow;
    const [start, timed] = [this.interview.modelledTerms, spread(all, EFFORT.timedQuestions)];
    for (const mistake of mistakes) timed.forEach((seen) => this.residuals(seen, [mistake]));
    const affordable = (EFFORT.terms * timed.length) / (this.interview.modelledTerms - start);
    const within = (kind: keyof typeof slow): number =>
      Math.min(Math.max(affordable / 2, slow[kind]), quick[kind]);
    return { passed: within('passed') || quick.passed, failed: within('failed') || quick.failed };
  }

  /** Those that passed come first: a few contradictions end a test. */
  private tested(all: readonly Observation[], mistakes: readonly Mistake[]): Observation[] {
    const most = this.mostTested(all, mistakes);
    const isFresh = ({ claim }: Observation): boolean => claim === undefined;
    const planned = all.filter((seen) => !isFresh(seen));
    return [
      ...spread(
        planned.filter((seen) => !hasFailed(seen)),
        most.passed,
      ),
      ...spread(planned.filter(hasFailed), most.failed),
      ...all.filter(isFresh),
    ];
  }

  private residuals(seen: Observation, mistakes: readonly Mistake[]): readonly number[] {
    const { question, answer, marks } = seen;
    if (mistakes.length === 0) return marks.map(({ gap }) => gap);
    try {
      return this.role.residuals(question, answer, mistakes, this.interview.context);
    } catch (error) {
      // The mistake leads outside the model's rules, so it gives no numbers.
      if (error instanceof InputError) return marks.map(() => NaN);
      throw error;
    }
  }

  private weigh(
    mistake: Mistake,
    others: readonly Mistake[],
    all: readonly Observation[],
  ): Evidence {
    const evidence = { matched: 0, confirmed: 0, contradicted: 0, misfit: 0 };
    const shares = new Map<unknown, number[]>();
    for (const seen of all) {
      const before = others === this.known ? this.remaining(seen) : this.residuals(seen, others);
      const after = this.residuals(seen, [...others, mistake]);
      if (after.includes(RULED_OUT)) return { ...evidence, contradicted: Infinity };
      let [affected, matched, isPredicted, hasErred, isRefuted] = [0, 0, false, false, false];
      seen.marks.forEach((mark, i) => {
        if (!hasValue(mark) || Number.isNaN(before[i])) return;
        hasErred ||= severityOf(mark, before[i]) > 1;
        const left = Number.isNaN(after[i]) ? before[i] : after[i];
        const effect = Math.abs(left - before[i]);
        const width =
          matchWidth(mark, Math.abs(before[i])) + USUAL_SLACK * toleranceAt(mark, mark.gap);
        evidence.misfit += Math.min(Math.abs(left) / width || 0, WORST_MISS) ** 2;
        if (!isTelling(mark, effect)) return;
        affected++;
        if (Math.abs(left) <= matchWidth(mark, effect, mistake.slack)) matched++;
        else if (severityOf(mark, left) > 2) {
          isPredicted = true;
          // Two errors do not cancel so exactly by chance; a method's model has errors of its own.
          isRefuted ||=
            mark.standardError === 0 &&
            mistake.cause.inputs.length > 0 &&
            severityOf(mark, before[i]) < EXACTLY_RIGHT;
        }
      });
      evidence.contradicted += Number(isRefuted || (isPredicted && !hasErred));
      if (evidence.contradicted > MOST_CANCELLED.questions) break;
      // A simulation's luck at one case may repeat next to it, so only the check's own cases count.
      const counts = seen.claim !== undefined || this.role.sampling === 'none';
      if (counts && matched > 0) evidence.confirmed++;
      // Most rates are zero, where a floor and a shift agree; so each value of its input counts once.
      const values = mistake.cause.inputs.map((input) => seen.marks[0].case[input]);
      const key = values.length > 0 && values.every(Number.isFinite) ? values.join() : seen;
      if (affected > 0) shares.set(key, [...(shares.get(key) ?? []), matched / affected]);
    }
    const byValue = [...shares.values()].map(mean);
    // At one value of its input, a cap or a floor cannot be told from any other change to it.
    const isTried = byValue.filter((share) => share > 0).length > 1;
    return { ...evidence, matched: isTried ? mean(byValue) : 0 };
  }

  /** What the mistake leaves of each of the sample's errors, and the error before it. */
  private pairs(mistake: Mistake, sample: readonly Observation[]): [Mark, number, number][] {
    return sample.flatMap((seen) => {
      const [before, after] = [
        this.remaining(seen),
        this.residuals(seen, [...this.known, mistake]),
      ];
      return seen.marks.flatMap((mark, i): [Mark, number, number][] =>
        hasValue(mark) && !Number.isNaN(before[i]) ? [[mark, before[i], after[i]]] : [],
      );
    });
  }

  private fits(mistake: Mistake, sample: readonly Observation[]): boolean {
    const pairs = this.pairs(mistake, sample).filter(([, , after]) => !Number.isNaN(after));
    const isMatched = ([mark, before, after]: (typeof pairs)[number]): boolean =>
      after !== RULED_OUT &&
      Math.abs(after) <= matchWidth(mark, Math.abs(after - before), mistake.slack);
    const telling = pairs.filter(
      ([mark, before, after]) =>
        isTelling(mark, Math.abs(before)) || isTelling(mark, Math.abs(after)),
    );
    return (
      telling.length > 0 &&
      telling.filter(isMatched).length >= LEAST_MATCHED.fitted * telling.length
    );
  }

  /** In multiples of what is allowed. Where the mistake gives only some numbers, the other errors stay. */
  private scaled(mistake: Mistake, sample: readonly Observation[]): number[] {
    const pairs = this.pairs(mistake, sample);
    if (pairs.every(([, , after]) => Number.isNaN(after))) return pairs.map(() => Infinity);
    return pairs.map(([mark, before, after]) => {
      const width =
        toleranceAt(mark, mark.gap) + noiseOf(mark, MATCHING_ERRORS) + MOST_LEFT * Math.abs(before);
      return (Number.isNaN(after) ? before : after) / width;
    });
  }

  private misfit(mistake: Mistake, sample: readonly Observation[]): number {
    return Math.hypot(...this.scaled(mistake, sample));
  }

  private fitter(sample: readonly Observation[], starts: Case): Fitter<Mistake> {
    const misfit = (mistake: Mistake): number => this.misfit(mistake, sample);
    return {
      ...{ misfit, starts },
      solve: (mistakeAt, guesses) => {
        const value = leastSquaresValue((at) => this.scaled(mistakeAt(at), sample), guesses);
        return value !== undefined && this.fits(mistakeAt(value), sample) ? value : undefined;
      },
      rounded(mistakeAt, value, likely = []) {
        const least = misfit(mistakeAt(value));
        const { noisy, most, ofExact } = ROUNDING_COST;
        const enough = least + (isNoisy(sample) ? noisy : Math.min(most, least + ofExact));
        const roundest = [
          0,
          ...likely,
          ...[1, 2, 3, 4, 5, 6].map((digits) => roundTo(value, digits)),
        ];
        return mistakeAt(roundest.find((round) => misfit(mistakeAt(round)) <= enough) ?? value);
      },
    };
  }
}

/** Secant steps of Gauss and Newton, from the best of the guesses and from the next best. */
function leastSquaresValue(
  residualsAt: (value: number) => number[],
  guesses: readonly number[],
): number | undefined {
  const at = (value: number): { value: number; residuals: number[]; size: number } => {
    const residuals = residualsAt(value);
    return { value, residuals, size: Math.hypot(...residuals) };
  };
  const tried = [...new Set(guesses)].map(at).filter(({ size }) => size < Infinity);
  const found = tried
    .sort((a, b) => a.size - b.size)
    .slice(0, 2)
    .map((start) => {
      let [last, best] = [at(start.value * 0.99 || 1e-4), start];
      for (let step = 0, misses = 0; step < MOST_STEPS && misses < 2 && best.size > 1e-4; step++) {
        const slopes = best.residuals.map(
          (left, i) => (left - last.residuals[i]) / (best.value - last.value),
        );
        const next = best.value - dot(best.residuals, slopes) / dot(slopes, slopes);
        if (!Number.isFinite(next) || next === best.value) break;
        last = at(next);
        misses += Number(!(last.size < 0.9 * best.size));
        if (last.size < best.size) [last, best] = [best, last];
      }
      return best;
    });
  return found.sort((a, b) => a.size - b.size)[0]?.value;
}
