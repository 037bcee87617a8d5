/** What pricers, solvers and formulas share: each answers for the options of a batch, one by one. */
import type { Case } from '../../core/model.js';
import type { Valuation } from '../../core/pricer.js';
import { mean, standardDeviation } from '../../numerics/statistics.js';
import type { JudgeContext } from '../claim.js';
import type { Example, Plot } from '../examiner/assessment.js';
import { finite, markOf, type Measurement } from '../examiner/compare.js';
import type { Fitter, Role } from '../examiner/role.js';
import { mannerMistakes, requestBefore, withCompanions } from './manners.js';
import type { OptionMistake, WrongMethod } from './misreadings.js';
import { inputsOf, type AskedOption, type OptionReply, type OptionBatch } from './option-batch.js';

/** One option of a batch, with its truth. */
export interface Posed<Truth> {
  readonly batch: OptionBatch;
  readonly contract: AskedOption;
  readonly truth: Truth;
}

/** What is a role's own. */
export interface OptionTerms<Truth> extends Pick<
  Role,
  'name' | 'space' | 'sampling' | 'header' | 'unit'
> {
  /** What its answers are: `price`, `black-vol` or `normal-vol`. */
  readonly quantity: string;
  /** Options that have no answer are left out. */
  batchOf(cases: readonly Case[], context: JudgeContext): OptionBatch;
  truths(batch: OptionBatch, context: JudgeContext): Truth[];
  ask(batch: OptionBatch, context: JudgeContext): readonly OptionReply[];
  measure(posed: Posed<Truth>, given: OptionReply): Omit<Measurement, 'case'>;
  /** An answer in the unit that gaps are measured in, if that is not its own. */
  levelOf?(posed: Posed<Truth>, value: number): number;
  /** In the code's own unit. */
  trueAnswer(posed: Posed<Truth>): number;
  /** Likewise, for a batch that a mistake has changed, and by a wrong method if there is one. */
  answers(batch: OptionBatch, context: JudgeContext, method?: WrongMethod): readonly number[];
  /** The vol that an answer stands for, where plots are better in vol. */
  plotted?(
    posed: Posed<Truth>,
    value: number,
  ): { readonly quantity: string; readonly value: number };
  mistakes(batch: OptionBatch, fitter: Fitter<OptionMistake>): Iterable<OptionMistake>;
}

export interface OptionQuestion<Truth> {
  readonly batch: OptionBatch;
  readonly truths: readonly Truth[];
  /** Asked just before, and not judged. */
  readonly before?: {
    readonly batch: OptionBatch;
    readonly input: string;
    readonly truths: readonly Truth[];
  };
}

export interface OptionAnswers {
  readonly values: readonly OptionReply[];
  readonly before?: OptionReply;
}

export type OptionRole<Truth = unknown> = Role<
  OptionQuestion<Truth>,
  OptionAnswers,
  OptionMistake
> & {
  readonly terms: OptionTerms<Truth>;
};

/** With no standard error of its own, a simulation's is the spread of its calls. */
function averaged(repeats: readonly OptionReply[], isMeasured: boolean): OptionReply {
  const missing = repeats.find((given) => typeof given === 'string');
  if (missing !== undefined || repeats.length === 1) return missing ?? repeats[0];
  const valuations = repeats as readonly Valuation[];
  const values = valuations.map(({ value }) => value);
  const reported = Math.sqrt(mean(valuations.map(({ standardError = 0 }) => standardError ** 2)));
  const spread = isMeasured ? standardDeviation(values) : reported;
  return { value: mean(values), standardError: spread / Math.sqrt(values.length) };
}

function methodOf(mistakes: readonly OptionMistake[]): WrongMethod | undefined {
  const methods = mistakes.flatMap(({ method }) => method ?? []);
  const last = methods.at(-1);
  const own = methods.filter(({ price }) => price === last?.price);
  return (
    last && {
      price: last.price,
      settings: Object.assign({}, ...own.map(({ settings }) => settings)),
    }
  );
}

/** A diverged answer would flatten the rest of a plot. */
const MOST_PLOTTED_RATIO = 10;

export function optionRole<Truth>(terms: OptionTerms<Truth>): OptionRole<Truth> {
  const { name, space, sampling, header, unit, quantity } = terms;
  const posedIn = ({ batch, truths }: OptionQuestion<Truth>): Posed<Truth>[] =>
    batch.contracts.map((contract, i) => ({ batch, contract, truth: truths[i] }));
  const measure = (question: OptionQuestion<Truth>, { values }: OptionAnswers): Measurement[] =>
    posedIn(question).map((posed, i) => ({
      case: posed.contract.case,
      ...terms.measure(posed, values[i]),
    }));

  function askOnce(batch: OptionBatch, context: JudgeContext): readonly OptionReply[] {
    context.addWork(unit, batch.contracts.length);
    const values = terms.ask(batch, context);
    // Refusing an integer is no wrong answer, so it is asked again in the type that it wants.
    const refuses = batch.market.asIntegers && values.some((given) => typeof given === 'string');
    return refuses
      ? askOnce({ ...batch, market: { ...batch.market, asIntegers: false } }, context)
      : values;
  }

  function howAsked(
    { batch, before }: OptionQuestion<Truth>,
    answer: OptionAnswers,
  ): Partial<Example> {
    const [contract] = batch.contracts;
    if (contract.case.unsorted) return { strikes: batch.contracts.map(({ strike }) => strike) };
    if (!before || answer.before === undefined) return {};
    const [own, other] = [batch, before.batch].map((each) => inputsOf(each, each.contracts[0]));
    const changed = Object.entries(other).filter(
      ([input, value]) => value !== own[input] && input !== 'forward',
    );
    const [[first], [second]] = [[answer.before], answer.values];
    const isSame =
      typeof first !== 'string' && typeof second !== 'string' && first.value === second.value;
    const [{ status }] = measure(before, { values: [first] }).map(markOf);
    return { before: Object.fromEntries(changed), isRepeat: isSame && status === 'pass' };
  }

  return {
    ...{ name, space, sampling, header, unit, terms, measure },
    pose(cases, context) {
      const asked = withCompanions({ snap: (input, value) => space.snap(input, value) }, cases);
      const own = terms.batchOf(asked, context);
      // A companion fails only in the company of the case's own strike, which replays them all.
      const isCompany = asked.length > 1 && asked !== cases;
      const batch = isCompany
        ? { ...own, contracts: own.contracts.map((each) => ({ ...each, case: cases[0] })) }
        : own;
      if (batch.contracts.length === 0) return undefined;
      const question = { batch, truths: terms.truths(batch, context) };
      if (cases[0].again === undefined) return question;
      const before = requestBefore(space, batch, (point) => terms.batchOf([point], context));
      return (
        before && {
          ...question,
          before: { ...before, truths: terms.truths(before.batch, context) },
        }
      );
    },
    ask({ batch, before }, context, calls) {
      const [first] = before ? askOnce(before.batch, context) : [];
      const repeats = Array.from({ length: calls }, () => askOnce(batch, context));
      const values = batch.contracts.map((_, i) =>
        averaged(
          repeats.map((all) => all[i]),
          sampling === 'measured',
        ),
      );
      return { values, ...(before && { before: first }) };
    },
    example(question, answer, index) {
      const posed = posedIn(question)[index];
      const given = answer.values[index];
      const { reason, basisPoints } = terms.measure(posed, given);
      const { line } = posed.contract.case;
      return {
        ...{ ...(line !== undefined && { line }), option: posed.contract.option, quantity },
        inputs: inputsOf(posed.batch, posed.contract),
        yours: typeof given === 'string' ? null : (finite(given.value) ?? null),
        truth: finite(terms.trueAnswer(posed)) ?? null,
        ...(reason !== undefined && { reason }),
        ...(basisPoints !== undefined && { basisPoints }),
        ...(typeof given !== 'string' &&
          sampling !== 'none' && { standardError: finite(given.standardError) }),
        ...howAsked(question, answer),
      };
    },
    plot(question, { values }) {
      const all = posedIn(question).map((posed, i) => {
        const given = values[i];
        return {
          posed,
          yours: typeof given === 'string' ? NaN : given.value,
          truth: terms.trueAnswer(posed),
        };
      });
      if (all.length < 3 || new Set(all.map(({ posed }) => posed.contract.option)).size > 1)
        return undefined;
      all.sort((a, b) => a.posed.contract.strike - b.posed.contract.strike);
      const { plotted } = terms;
      // In vol, unless that would hide most of the answers, which then have none.
      const inVol =
        plotted &&
        2 * all.filter(({ posed, yours }) => plotted(posed, yours).value > 0).length > all.length;
      const column = (key: 'yours' | 'truth'): number[] =>
        all.map((each) => (inVol ? plotted(each.posed, each[key]).value : each[key]));
      const truth = column('truth');
      const most = MOST_PLOTTED_RATIO * Math.max(...truth.filter(Number.isFinite));
      const plot: Plot = {
        quantity: inVol ? plotted(all[0].posed, NaN).quantity : quantity,
        strikes: all.map(({ posed }) => posed.contract.strike),
        yours: column('yours').map((value) => (Math.abs(value) <= most ? value : null)),
        truth: truth.map((value) => finite(value) ?? null),
      };
      return plot;
    },
    part({ batch, truths, before }, { values }, index) {
      const contracts = [batch.contracts[index]];
      if (before || contracts[0].case.unsorted) return undefined;
      return {
        question: { batch: { ...batch, contracts }, truths: [truths[index]] },
        answer: { values: [values[index]] },
      };
    },
    *suspects({ batch, before }, _answer, fitter) {
      yield* mannerMistakes(batch, before?.input);
      yield* terms.mistakes(batch, fitter);
    },
    residuals(question, answer, mistakes, context) {
      const { batch, before } = question;
      const posed = posedIn(question);
      const misread = mistakes.reduce(
        (own, mistake) => mistake.misread?.(own, before) ?? own,
        batch,
      );
      const method = methodOf(mistakes);
      const right =
        misread === batch && !method
          ? posed.map(terms.trueAnswer)
          : terms.answers(misread, context, method);
      const predicted = mistakes.reduce(
        (values, mistake) => mistake.garble?.(values, batch) ?? values,
        right,
      );
      return posed.map((each, i) => {
        const given = answer.values[i];
        if (!Number.isFinite(predicted[i])) return NaN;
        // Much code hides a negative price.
        if (typeof given === 'string' || (given.value === 0 && predicted[i] < 0)) return 0;
        const { levelOf = (_, value) => value } = terms;
        return levelOf(each, given.value) - levelOf(each, predicted[i]);
      });
    },
  };
}
