/**
 * A fit, judged by repricing its quotes. So a parameter is held to its true value exactly as far as
 * the quotes identify it.
 */
import { approximations } from '../../approximations/index.js';
import type { Calibrator, VolQuote } from '../../core/calibrator.js';
import { InputError } from '../../core/errors.js';
import { BASIS_POINT, isCoarse, roundingOf, type Precision } from '../../core/implementation.js';
import type { Method } from '../../core/method.js';
import type { AnyParams, Case } from '../../core/model.js';
import { leastSquares } from '../../numerics/least-squares.js';
import { rootMeanSquare } from '../../numerics/statistics.js';
import type { JudgeContext } from '../claim.js';
import { finite, type Measurement } from '../examiner/compare.js';
import { RULED_OUT, type Fitter, type Mistake, type Role } from '../examiner/role.js';
import type { Space } from '../examiner/space.js';
import { roundTo } from '../locate.js';
import { FITTED_CHANGES, rivalConventions } from './misreadings.js';
import { quoteSetOf, volsAt, type ModelQuotes, type QuoteTerms } from './quotes.js';

export interface CalibratorTerms extends QuoteTerms {
  readonly id: string;
  readonly precision: Precision;
  /** The parameters that it is told. */
  readonly told: readonly string[];
}

interface FitQuestion extends ModelQuotes {
  readonly case: Case;
  /** Root mean squares in vol, when it is repriced by the reference and by a formula. */
  readonly allowed: { readonly exact: number; readonly formula?: number };
  readonly rounding: number;
}

interface Repricing {
  readonly vols: readonly number[];
  /** NaN where the parameters give no vols. */
  readonly error: number;
  readonly allowed: number;
}

type FitAnswer = { readonly fitted: AnyParams; readonly repricing: Repricing } | string;

interface FitMistake extends Mistake {
  /** The parameters that it meant, and what it took each quote for. */
  undo?(fitted: AnyParams): AnyParams;
  misread?(quote: VolQuote): VolQuote;
  /** For a search that is held back: whether it ended there; undefined where that should not matter. */
  endsThere?(fitted: AnyParams, truth: AnyParams): boolean | undefined;
}

/**
 * Most calibrators of such a model fit a formula. Weights, a vol pinned at the money and the formula's
 * variants may leave this many times what its best fit does, and this much besides; but never more
 * than twice the formula's own error.
 */
const THROUGH_A_FORMULA = { ofBestFit: 3, besides: 5 * BASIS_POINT, ofError: 2 };

/** Rounded parameters that move the vols by more than this share of them show nothing of a fit. */
const COARSEST_SHARE = 0.05;

/** A search ends this near a bound, relatively or in the parameter's own units. */
const AT_A_BOUND = { relative: 2e-3, absolute: 1e-6 };

/** A true value is shut out only if it lies this far beyond the bound, relatively. */
const SHUT_OUT = 0.01;

const isAt = (value: number, bound: number): boolean =>
  Math.abs(value - bound) <= AT_A_BOUND.relative * Math.abs(bound) + AT_A_BOUND.absolute;

/** What least squares through the formula leaves, by Gauss and Newton's steps from the true values. */
function bestFitError(
  terms: CalibratorTerms,
  { params, quotes }: ModelQuotes,
  formula: Method,
  context: JudgeContext,
): number {
  const free = terms.model.required.filter((name) => !terms.model.parameters[name].usuallyHeld);
  const missesAt = (at: AnyParams): number[] =>
    volsAt(terms, at, quotes, context, formula).map((vol, i) => vol - quotes[i].vol || 0);
  const misses = missesAt(params);
  const columns = free.map((name) => {
    const step = -1e-5 * Number(params[name]) || 1e-7;
    return missesAt({ ...params, [name]: Number(params[name]) + step }).map(
      (miss, i) => (miss - misses[i]) / step,
    );
  });
  const fit = leastSquares(
    quotes.map((_, i) => columns.map((column) => column[i])),
    misses,
  );
  return fit ? fit.residualNorm / Math.sqrt(quotes.length) : rootMeanSquare(misses);
}

function allowancesOf(
  terms: CalibratorTerms,
  set: ModelQuotes,
  context: JudgeContext,
): FitQuestion['allowed'] {
  const tolerance = terms.basisPoints * BASIS_POINT;
  const formula = approximations.find(({ id }) => id === terms.model.fitting?.formula);
  if (!formula) return { exact: tolerance };
  const vols = volsAt(terms, set.params, set.quotes, context, formula);
  const { ofBestFit, besides, ofError } = THROUGH_A_FORMULA;
  const most = ofError * rootMeanSquare(vols.map((vol, i) => vol - set.quotes[i].vol || 0));
  return {
    exact: tolerance + Math.min(besides, most),
    formula:
      tolerance + Math.min(besides + ofBestFit * bestFitError(terms, set, formula, context), most),
  };
}

/** What rounding each true parameter to the code's precision would do to the vols. */
function roundingIn(
  terms: CalibratorTerms,
  { params, quotes }: ModelQuotes,
  context: JudgeContext,
): number {
  const { precision, model, told } = terms;
  if (!isCoarse(precision)) return 0;
  const free = model.required.filter((name) => !told.includes(name));
  return free.reduce((sum, name) => {
    const value = Number(params[name]);
    // Toward zero, which keeps a parameter valid; by at most half, for a small one.
    const step = Math.min(roundingOf(precision, value), Math.abs(value) / 2);
    const vols = volsAt(
      terms,
      { ...params, [name]: value - Math.sign(value) * step },
      quotes,
      context,
    );
    return sum + rootMeanSquare(vols.map((vol, i) => vol - quotes[i].vol || 0));
  }, 0);
}

/** By the reference, or by the formula that suits the fit best if the model is fitted through one. */
function reprice(
  terms: CalibratorTerms,
  question: FitQuestion,
  params: AnyParams,
  context: JudgeContext,
  options = question.quotes,
): Repricing {
  const { model, priceShare } = terms;
  const { quotes, allowed } = question;
  const missOf = ({ forward, strike, expiry, vol }: VolQuote, found: number): number => {
    const [given, own] = [vol, found].map((at) => model.quoting.price(forward, strike, expiry, at));
    return Math.abs(own - given) <= priceShare * Math.abs(forward) ? 0 : found - vol;
  };
  const by = (method: Method | undefined, limit: number): Repricing => {
    const vols = volsAt(terms, params, options, context, method);
    // A quote so far out under the fit that it has no vol is missed by all of its own.
    const error = vols.some((vol) => vol > 0)
      ? rootMeanSquare(quotes.map((quote, i) => missOf(quote, vols[i] || 0)))
      : NaN;
    return { vols, error, allowed: limit };
  };
  const formulas = approximations.filter(
    (formula) => formula.model === model.id && allowed.formula !== undefined,
  );
  const usual = formulas.find(({ id }) => id === model.fitting?.formula);
  const own = usual ? [by(usual, Number(allowed.formula))] : [];
  const shareOf = ({ error, allowed: limit }: Repricing): number =>
    error >= 0 ? error / limit : Infinity;
  // The reference and the other formulas cost more, and are asked only if they are needed.
  if (own.some((repricing) => shareOf(repricing) <= 1)) return own[0];
  const errorOf = (formula: Method): number =>
    rootMeanSquare(
      volsAt(terms, question.params, quotes, context, formula).map((vol, i) => vol - quotes[i].vol),
    );
  const { ofError, besides } = THROUGH_A_FORMULA;
  // A fit through a cruder formula, as one with no term in the expiry, gives the wrong parameters.
  const isAsGood = (formula: Method): boolean =>
    usual !== undefined && errorOf(formula) <= ofError * errorOf(usual) + besides;
  const all = [
    by(undefined, allowed.exact),
    ...own,
    ...formulas.filter(isAsGood).map((formula) => by(formula, Number(allowed.formula))),
  ];
  return all.reduce((best, next) => (shareOf(next) < shareOf(best) ? next : best));
}

function* mistakesIn(
  terms: CalibratorTerms,
  truth: AnyParams,
  fitted: AnyParams,
  fitter: Fitter<FitMistake>,
): Generator<FitMistake> {
  const names = terms.model.required.filter((name) => !terms.told.includes(name));
  const undoing = (
    id: string,
    name: string,
    undo: (value: number) => number,
    values = {},
  ): FitMistake => ({
    cause: { id, inputs: [name], form: 'result', values },
    undo: (params) => ({ ...params, [name]: undo(Number(params[name])) }),
  });
  for (const { cause, read } of rivalConventions(terms.model))
    yield { cause, undo: (params) => ({ ...params, ...read(params as Case) }) };
  for (const [i, name] of names.entries()) {
    yield undoing('negated', name, (value) => -value);
    yield undoing('rooted', name, (value) => value * value);
    yield undoing('squared', name, Math.sqrt);
    yield* names.slice(i + 1).map((other): FitMistake => ({
      cause: { id: 'swapped', inputs: [name, other], form: 'result', values: {} },
      undo: (params) => ({ ...params, [name]: params[other], [other]: params[name] }),
    }));
    const scaled = (factor: number): FitMistake =>
      undoing('scaled', name, (value) => value / factor, { factor });
    const factor = Number(fitted[name]) / Number(truth[name]);
    if (Number.isFinite(factor)) yield fitter.rounded(scaled, factor);
  }
  const timed = (factor: number): FitMistake => ({
    cause: { id: 'scaled', inputs: ['expiry'], values: { factor } },
    misread: (quote) => ({ ...quote, expiry: factor * quote.expiry }),
  });
  const ratios = names.flatMap((name) =>
    [1, 2].map((power) => (Number(truth[name]) / Number(fitted[name])) ** power),
  );
  const factor = fitter.solve(
    timed,
    ratios.filter((ratio) => ratio > 0.1 && ratio < 10),
  );
  if (factor !== undefined) yield fitter.rounded(timed, factor);

  for (const name of names) {
    const found = Number(fitted[name]);
    const bound =
      [0, 1, 2, 3]
        .map((digits) => (digits ? roundTo(found, digits) : 0))
        .find((round) => isAt(found, round)) ?? found;
    for (const kind of ['fixed', Number(truth[name]) > bound ? 'capped' : 'floored'] as const) {
      const { name: number, at } = FITTED_CHANGES[kind];
      yield {
        cause: { id: kind, inputs: [name], form: 'result', values: { [number]: bound } },
        endsThere(params, own) {
          const [value, wanted] = [Number(params[name]), Number(own[name])];
          if (!isAt(value, at(bound)(value))) return false;
          return Math.abs(at(bound)(wanted) - wanted) > SHUT_OUT * Math.abs(wanted)
            ? isAt(value, bound) || undefined
            : undefined;
        },
      };
    }
  }
}

export function calibratorRole(
  terms: CalibratorTerms,
  space: Space,
): Role<FitQuestion, FitAnswer, FitMistake> {
  const { model, told } = terms;
  const measure = (
    { case: point, allowed, rounding, quotes }: FitQuestion,
    answer: FitAnswer,
  ): Measurement[] => {
    const { error = NaN, allowed: limit = allowed.exact } =
      typeof answer === 'string' ? {} : answer.repricing;
    const unpriced = Number.isNaN(error) ? 'the quotes have no vols at its parameters' : undefined;
    const reason = typeof answer === 'string' ? answer : unpriced;
    return [
      {
        ...{
          case: point,
          gap: error || 0,
          above: limit,
          below: limit,
          rounding,
          standardError: 0,
          truthError: 0,
        },
        ...{
          mostNoise: COARSEST_SHARE * quotes[0].vol,
          size: quotes[0].vol,
          basisPoint: BASIS_POINT,
          ...(reason && { reason }),
        },
        basisPoints: finite(error / BASIS_POINT),
      },
    ];
  };
  return {
    ...{ name: 'calibrator', unit: 'fits', sampling: 'none', space, measure },
    header: { method: terms.id, source: `The ${model.title} model`, needs: ['parameters'] },
    pose([point], context) {
      const set = quoteSetOf(terms, point, context);
      if (set.quotes.some(({ vol }) => Number.isNaN(vol))) return undefined;
      return {
        ...set,
        case: point,
        allowed: allowancesOf(terms, set, context),
        rounding: roundingIn(terms, set, context),
      };
    },
    ask(question, context) {
      const { params, quotes, market } = question;
      const held = Object.fromEntries(told.map((name) => [name, params[name]]));
      context.addWork('fits', 1);
      const { solutions, reason } = (context.implementation as Calibrator).calibrate(quotes, {
        held,
        market,
      });
      const [fitted] = solutions;
      return fitted
        ? { fitted, repricing: reprice(terms, question, fitted, context) }
        : (reason ?? 'it returned no solution');
    },
    example(question, answer) {
      const { params, quotes, market } = question;
      const [{ gap, above, reason, basisPoints }] = measure(question, answer);
      const expiries = quotes.map(({ expiry }) => expiry);
      const [expiry, lastExpiry] = [Math.min(...expiries), Math.max(...expiries)];
      const inputs = {
        quotes: quotes.length,
        spot: market.spot,
        expiry,
        ...(lastExpiry > expiry && { lastExpiry }),
        ...params,
      };
      const rates = Object.entries(market).filter(
        ([name, value]) => name !== 'spot' && value !== 0,
      );
      return {
        ...{
          inputs: { ...inputs, ...Object.fromEntries(rates) } as Case,
          quantity: 'fit',
          truth: 0,
          allowed: above,
        },
        ...(reason === undefined
          ? { yours: finite(gap) ?? null, basisPoints }
          : { yours: null, reason }),
        ...(typeof answer !== 'string' && { fitted: answer.fitted as Case }),
      };
    },
    /** The smile that holds the worst quote. */
    plot({ quotes }, answer) {
      if (typeof answer === 'string') return undefined;
      const all = quotes.map((quote, i) => ({ ...quote, yours: answer.repricing.vols[i] }));
      const worst = all.reduce((a, b) =>
        Math.abs(b.yours - b.vol) > Math.abs(a.yours - a.vol) ? b : a,
      );
      const smile = all
        .filter(({ expiry }) => expiry === worst.expiry)
        .sort((a, b) => a.strike - b.strike);
      return {
        ...{ quantity: `${model.quoting.volType}-vol`, strikes: smile.map(({ strike }) => strike) },
        ...{
          yours: smile.map(({ yours }) => finite(yours) ?? null),
          truth: smile.map(({ vol }) => vol),
        },
      };
    },
    suspects: ({ params }, answer, fitter) =>
      typeof answer === 'string' ? [] : mistakesIn(terms, params, answer.fitted, fitter),
    residuals(question, answer, mistakes, context) {
      const [{ gap, above }] = measure(question, answer);
      if (typeof answer === 'string') return [gap];
      const meant = mistakes.reduce((params, { undo }) => undo?.(params) ?? params, answer.fitted);
      const ends = mistakes.map(({ endsThere }) => endsThere?.(meant, question.params));
      if (ends.includes(false)) return [RULED_OUT];
      if (ends.includes(true)) return [0];
      if (mistakes.every(({ endsThere }) => endsThere)) return [gap];
      const read = question.quotes.map((quote) =>
        mistakes.reduce((own, { misread }) => misread?.(own) ?? own, quote),
      );
      try {
        const { error, allowed } = reprice(terms, question, meant, context, read);
        return [(error * above) / allowed];
      } catch (error) {
        // It cannot have meant parameters that the model does not allow.
        if (error instanceof InputError) return [RULED_OUT];
        throw error;
      }
    },
  };
}
