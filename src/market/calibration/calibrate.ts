/** Fits a model to a quote file: to each day's surface or to each smile, as the model asks. */
import type { Method, ReferenceSmile, Smile } from '../../core/method.js';
import type { MarketSmile, QuoteSet } from '../quotes/types.js';
import { groupBy, mean, rootMeanSquare } from '../../numerics/statistics.js';
import { answersOfPapers, exactAnswer } from './attempts.js';
import { fittingOf } from './fitted-models.js';
import { misfitOf } from './misfit.js';
import { checkSomeParams, ParameterSpace, type Params } from './parameter-space.js';
import { poorFitOf, type ScoredFit } from './poor-fit.js';
import { modelSmile, quoteCount, slicesOf, type Slice } from './slices.js';
import {
  EXACT,
  type CalibrationPlan,
  type CalibrationRun,
  type Fit,
  type QuoteError,
  type Uncertainty,
} from './types.js';
import { uncertaintyOf } from './uncertainty.js';
import { warningsOf } from './warnings.js';

const WORST_QUOTES = 5;

/** A hundredth of a basis point: enough to show any formula's error. */
const REPORTING_TOLERANCE = 1e-6;

/** Of the vol: 2 bp at 20%. */
const WIDEST_BAR = 1e-3;

const NO_UNCERTAINTY: Uncertainty = { standardErrors: {}, unidentified: [], boundsHit: [] };

function volsOf(method: Method, params: Params, slices: readonly Slice[]): number[][] {
  return slices.map((slice) => Array.from(modelSmile(method, params, slice).vols));
}

/** NaN where the error bar is so wide that it would pass for a formula's error. */
function trueVols(reference: Method, params: Params, slices: readonly Slice[]): number[][] {
  return slices.map((slice) => {
    const smile: Smile & Partial<ReferenceSmile> = modelSmile(
      reference,
      params,
      slice,
      REPORTING_TOLERANCE,
    );
    return Array.from(smile.vols, (vol, i) =>
      (smile.volErrors?.[i] ?? 0) <= WIDEST_BAR * vol ? vol : NaN,
    );
  });
}

function gaps(
  first: readonly (readonly number[])[],
  second: readonly (readonly number[])[],
): number[] {
  return first.flatMap((vols, n) => vols.map((vol, i) => Math.abs(vol - second[n][i])));
}

function labelOf(
  [{ date, series, expiryDate, expiry }]: readonly MarketSmile[],
  perExpiry: boolean,
): string {
  const when = perExpiry && `expiry ${expiryDate ?? `${Number(expiry.toPrecision(4))} y`}`;
  return [date, series, when].filter(Boolean).join(', ') || 'all quotes';
}

function worstQuotes(smiles: readonly MarketSmile[], fitted: readonly number[][]): QuoteError[] {
  return smiles
    .flatMap(({ expiry, quotes }, n) =>
      quotes.map(({ strike, vol }, i) => ({ strike, expiry, vol, modelVol: fitted[n][i] })),
    )
    .filter(({ modelVol }) => !Number.isNaN(modelVol))
    .sort((a, b) => Math.abs(b.modelVol - b.vol) - Math.abs(a.modelVol - a.vol))
    .slice(0, WORST_QUOTES);
}

function formulaErrorOf(reference: string, differences: readonly number[]): Fit['formulaError'] {
  const known = differences.filter((gap) => !Number.isNaN(gap));
  if (known.length === 0) return null;
  const worst = known.reduce((a, b) => Math.max(a, b));
  return { reference, rmse: rootMeanSquare(known), worst, quotes: known.length };
}

function fitGroup(
  smiles: readonly MarketSmile[],
  set: QuoteSet,
  plan: CalibrationPlan,
  space: ParameterSpace,
): CalibrationRun['fits'][number] {
  const slices = slicesOf(smiles, set, plan.weighting, plan.model);
  const quoted = slices.map(({ vols }) => vols);
  const meanVol = mean(quoted.flat());
  const papers = answersOfPapers(plan, slices, space);
  const { fit, ...exact } = exactAnswer(plan, slices, space, papers);

  const curves = new Map<string, number[][]>();
  const methods = [exact, ...papers].map((answer) => {
    if (!answer.params) return { ...answer, rmse: null };
    const vols = volsOf(plan.formula, answer.params, slices);
    curves.set(answer.method, vols);
    const rmse = rootMeanSquare(gaps(vols, quoted));
    return { ...answer, rmse: Number.isNaN(rmse) ? null : rmse };
  });
  const { params, rmse } = methods.find(({ method }) => method === plan.method) ?? methods[0];
  const fitted = curves.get(plan.method);
  const truth =
    params && plan.formula !== plan.reference && trueVols(plan.reference, params, slices);
  if (truth) curves.set(plan.reference.id, truth);

  const scoredFitOf = (method: string, found: Params | null): ScoredFit | undefined => {
    const vols = curves.get(method);
    return found && vols
      ? { smiles, params: found, misfit: misfitOf(smiles, slices, vols) }
      : undefined;
  };
  const scored = scoredFitOf(plan.method, params);

  const ownFit = plan.method === EXACT ? fit : undefined;
  const found = {
    label: labelOf(smiles, fittingOf(plan.model).scope === 'smile'),
    params,
    rmse,
    ...(ownFit ? uncertaintyOf(ownFit, space, meanVol) : NO_UNCERTAINTY),
    converged: ownFit?.solution.converged ?? params !== null,
    quotes: quoteCount(slices),
    forward: slices[0].forward,
    minExpiry: slices[0].expiry,
    maxExpiry: slices[slices.length - 1].expiry,
    worstQuotes: fitted ? worstQuotes(smiles, fitted) : [],
    formulaError: truth && fitted ? formulaErrorOf(plan.reference.id, gaps(fitted, truth)) : null,
    poorFit: scored ? poorFitOf(scored, scoredFitOf(EXACT, exact.params), set, plan) : null,
    methods,
  };
  return {
    ...found,
    warnings: warningsOf(found, plan, meanVol),
    smiles: smiles.map((market, n) => ({
      market,
      curves: new Map([...curves].map(([name, vols]) => [name, vols[n]])),
    })),
  };
}

export function calibrate(
  set: QuoteSet,
  plan: CalibrationPlan,
  onProgress?: (done: number, total: number) => void,
): CalibrationRun {
  const { model, method, weighting } = plan;
  const space = new ParameterSpace(model, plan);
  checkSomeParams(model, '--start', plan.start ?? {});
  const groups = groupBy(set.smiles, (smile) =>
    fittingOf(model).scope === 'smile' ? smile : `${smile.date}|${smile.series}`,
  );
  const fits = groups.map((smiles, done) => {
    onProgress?.(done, groups.length);
    return fitGroup(smiles, set, plan, space);
  });
  const { volType, shift } = set;
  return {
    model,
    method,
    formula: plan.formula.id,
    weighting,
    volType,
    shift,
    fixed: space.fixed,
    notes: plan.notes ?? [],
    fits,
  };
}
