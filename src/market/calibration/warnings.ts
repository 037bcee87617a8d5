/** What a reader must know before using a fit, the gravest first. */
import { EXACT, type CalibrationPlan, type Fit } from './types.js';

/** A formula further than this from the model has parameters that mean little to other pricers. */
const LARGE_FORMULA_ERROR = 0.05;

export function warningsOf(
  fit: Omit<Fit, 'warnings'>,
  plan: CalibrationPlan,
  meanVol: number,
): string[] {
  const { params, rmse, converged, boundsHit, unidentified, formulaError, poorFit, methods } = fit;
  const note = methods.find(({ method }) => method === plan.method)?.note;
  if (!params) return [`${plan.method} finds no parameters: ${note}`];
  const isFormula = plan.formula !== plan.reference;
  return [
    poorFit &&
      `poor fit, do not rely on these parameters: ${poorFit.symptom}. Likely cause: ${poorFit.cause}`,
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
      formulaError.quotes < fit.quotes &&
      `the formula's own error is known at only ${formulaError.quotes} of the ${fit.quotes} quotes: ${plan.reference.id} cannot resolve the others`,
    formulaError &&
      formulaError.worst > LARGE_FORMULA_ERROR * meanVol &&
      `${plan.formula.id} is up to ${(1e4 * formulaError.worst).toFixed(0)} bp from the model here: use these parameters with that formula only`,
  ].filter((warning) => typeof warning === 'string');
}
