/**
 * One fit, judged by repricing its quotes with the reference. So a parameter is held to its true
 * value exactly as far as the quotes identify it.
 */
import { approximations } from '../../approximations/index.js';
import type { Calibrator } from '../../core/calibrator.js';
import { roundingOf } from '../../core/implementation.js';
import type { AnyParams, Case } from '../../core/model.js';
import type { JudgeContext } from '../claim.js';
import { BASIS_POINT } from '../pricers/standard.js';
import { misses, quoteSetOf, rootMeanSquare, volsOf, type QuoteSet } from './quotes.js';
import type { FitStandard } from './standard.js';

export interface Trial extends QuoteSet {
  /** Its parameters, or why there are none. */
  readonly fitted: AnyParams | string;
  /** The model's vols at those. */
  readonly vols: readonly number[];
  /** Root mean squares in vol. The error is NaN where the parameters give no vols. */
  readonly error: number;
  readonly allowed: number;
  /** The error in multiples of what is allowed: above 1 it fails. */
  readonly severity: number;
}

/** Stands for an error with no size, since results are stored as JSON. */
const NO_FIT_SEVERITY = 1e6;

/**
 * Least squares through a formula passes at most the formula's own error on to the model's vols.
 * Twice that leaves room for other weights, a vol pinned at the money, and the formula's variants.
 */
const FORMULA_MARGIN = 2;

function formulaAllowance(standard: FitStandard, set: QuoteSet, context: JudgeContext): number {
  const formula = approximations.find(({ id }) => id === standard.model.fitting?.formula);
  if (!formula) return 0;
  const vols = volsOf(standard, set.params, set.smiles, context, formula);
  return FORMULA_MARGIN * rootMeanSquare(vols.map((vol, i) => vol - set.quotes[i].vol || 0));
}

/** What rounding each true parameter to the code's precision would do to the vols. */
function roundingAllowance(standard: FitStandard, set: QuoteSet, context: JudgeContext): number {
  const { precision, model, held } = standard;
  if (precision.absolute === 0 && precision.relative < 1e-10) return 0;
  const free = model.required.filter((name) => !held.includes(name));
  return free.reduce((sum, name) => {
    const value = Number(set.params[name]);
    // Toward zero, which keeps a parameter valid; by at most half, for a small one.
    const step = Math.min(roundingOf(precision, value), Math.abs(value) / 2);
    const vols = volsOf(
      standard,
      { ...set.params, [name]: value - Math.sign(value) * step },
      set.smiles,
      context,
    );
    return sum + rootMeanSquare(vols.map((vol, i) => vol - set.quotes[i].vol || 0));
  }, 0);
}

export function askToFit(
  standard: FitStandard,
  { params, quotes }: QuoteSet,
  context: JudgeContext,
): Trial['fitted'] {
  const held = Object.fromEntries(standard.held.map((name) => [name, params[name]]));
  const { solutions, reason } = (context.implementation as Calibrator).calibrate(quotes, { held });
  context.addWork('fits', 1);
  return solutions[0] ?? reason ?? 'it returned no solution';
}

/** Undefined where the reference cannot make the quotes. A `known` answer saves the call. */
export function trialOf(
  standard: FitStandard,
  point: Case,
  context: JudgeContext,
  known?: AnyParams,
): Trial | undefined {
  const set = quoteSetOf(standard, point, context);
  if (set.quotes.some(({ vol }) => Number.isNaN(vol))) return undefined;
  const fitted = known ?? askToFit(standard, set, context);
  const vols =
    typeof fitted === 'string'
      ? set.quotes.map(() => NaN)
      : volsOf(standard, fitted, set.smiles, context);
  // A quote so far out under the fit that it has no vol is missed by all of its own.
  const found = vols.some((vol) => vol > 0) ? vols.map((vol) => vol || 0) : vols;
  const error = rootMeanSquare(misses(standard, set, found));
  const allowed =
    standard.basisPoints * BASIS_POINT +
    formulaAllowance(standard, set, context) +
    roundingAllowance(standard, set, context);
  const severity = error / allowed < NO_FIT_SEVERITY ? error / allowed : NO_FIT_SEVERITY;
  return { ...set, fitted, vols, error, allowed, severity };
}
