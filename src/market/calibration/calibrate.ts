/** Fits a model to a quote file: Heston to each day's surface, SABR to each smile. */
import type { Method } from '../../core/method.js';
import type { MarketSmile, QuoteSet } from '../quotes/types.js';
import { groupBy, mean } from '../../numerics/statistics.js';
import { answersOfPapers, exactAnswer } from './attempts.js';
import { checkSomeParams, ParameterSpace, type Params } from './parameter-space.js';
import { modelSmile, quoteCount, slicesOf, type Slice } from './slices.js';
import {
  EXACT,
  type CalibrationPlan,
  type CalibrationRun,
  type Fit,
  type QuoteError,
} from './types.js';
import { uncertaintyOf } from './uncertainty.js';
import type { Uncertainty } from './types.js';

const WORST_QUOTES = 5;

/** A hundredth of a basis point: enough to show any formula's error. */
const REPORTING_TOLERANCE = 1e-6;

/** A formula further than this from the model has parameters that mean little to other pricers. */
const LARGE_FORMULA_ERROR = 0.05;

const NO_UNCERTAINTY: Uncertainty = { standardErrors: {}, unidentified: [], boundsHit: [] };

const rootMeanSquare = (values: readonly number[]): number =>
  Math.sqrt(mean(values.map((x) => x * x)));

function volsOf(
  method: Method,
  params: Params,
  slices: readonly Slice[],
  tolerance?: number,
): number[][] {
  return slices.map((slice) => Array.from(modelSmile(method, params, slice, tolerance).vols));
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
  return { reference, rmse: rootMeanSquare(known), worst: known.reduce((a, b) => Math.max(a, b)) };
}

function warningsOf(fit: Omit<Fit, 'warnings'>, plan: CalibrationPlan, meanVol: number): string[] {
  const { params, rmse, converged, boundsHit, unidentified, formulaError, methods } = fit;
  const note = methods.find(({ method }) => method === plan.method)?.note;
  if (!params) return [`${plan.method} finds no parameters: ${note}`];
  const isFormula = plan.formula !== plan.reference;
  return [
    plan.method !== EXACT && `${plan.method}: ${note}`,
    rmse === null && `${plan.formula.id} has no value for some quotes at these parameters`,
    !converged &&
      'the search stopped at its iteration limit; these are the best parameters it found',
    ...boundsHit.map(({ name, side, value }) => `${name} ended on its ${side} bound ${value}`),
    unidentified.length > 0 &&
      `the quotes do not identify ${unidentified.join(', ')}: other values fit nearly as well; hold one with --fix, or add quotes`,
    isFormula &&
      !formulaError &&
      `${plan.reference.id} has no vol at these parameters, so the formula's own error is unknown`,
    formulaError &&
      formulaError.worst > LARGE_FORMULA_ERROR * meanVol &&
      `${plan.formula.id} is up to ${(1e4 * formulaError.worst).toFixed(0)} bp from the model here: use these parameters with that formula only`,
  ].filter((warning) => typeof warning === 'string');
}

function fitGroup(
  smiles: readonly MarketSmile[],
  set: QuoteSet,
  plan: CalibrationPlan,
  space: ParameterSpace,
): CalibrationRun['fits'][number] {
  const slices = slicesOf(smiles, set, plan.weighting);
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
    params &&
    plan.formula !== plan.reference &&
    volsOf(plan.reference, params, slices, REPORTING_TOLERANCE);
  if (truth) curves.set(plan.reference.id, truth);

  const ownFit = plan.method === EXACT ? fit : undefined;
  const found = {
    label: labelOf(smiles, plan.model === 'sabr'),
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
    model === 'sabr' ? smile : `${smile.date}|${smile.series}`,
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
    fits,
  };
}
