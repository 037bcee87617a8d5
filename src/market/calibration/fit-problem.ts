/** Weighted vol errors and their slopes, as a problem for least squares. */
import type { Method, Reference, VolsWithSlopes } from '../../core/method.js';
import { getModel } from '../../models/index.js';
import { DIFFERENCE_STEP, jacobian, type Problem } from './levenberg-marquardt.js';
import { isValid, type ParameterSpace } from './parameter-space.js';
import { modelSmile, type Slice } from './slices.js';

export interface Accuracy extends Pick<Problem, 'noise' | 'settled'> {
  /** For a method that knows its slopes. Differences always need the full tolerance. */
  readonly tolerance: number;
}

/**
 * The tolerance is well below the change in vol over a difference step, so that slopes keep several
 * digits. Errors are mostly far inside it, so a fit goes on to a hundredth of it.
 */
export const FULL: Accuracy = { tolerance: 1e-9, noise: 1e-11, settled: 1e-10 };

/** For getting near a minimum on a sample of the quotes. */
export const ROUGH: Accuracy = { tolerance: 1e-4, noise: 1e-6, settled: 1e-4 };

function ownSlopes(method: Method, { volType }: Slice): Reference['volsWithSlopes'] {
  const isOwnVol = volType === getModel(method.model).quoting.volType;
  return method.kind === 'reference' && isOwnVol ? method.volsWithSlopes : undefined;
}

export function fitProblem(
  method: Method,
  slices: readonly Slice[],
  space: ParameterSpace,
  { tolerance, noise, settled }: Accuracy,
  onEvaluation?: () => void,
): Problem {
  const { names, lower, upper } = space;
  const roots = slices.map(({ weights }) => weights.map(Math.sqrt));
  const withSlopes = ownSlopes(method, slices[0]);
  const smilesBehind = new WeakMap<readonly number[], VolsWithSlopes[]>();
  let last: { readonly x: readonly number[]; readonly columns: number[][] } | undefined;

  /** Slopes taken within a difference step of a point are as good as a difference at it. */
  const slopesNear = (x: readonly number[]): number[][] | undefined =>
    last?.x.every((value, j) => Math.abs(value - x[j]) < DIFFERENCE_STEP)
      ? last.columns
      : undefined;

  /** Differences for one slice, so that a hard expiry does not cost the others their slopes. */
  const differenced = (x: readonly number[], slice: Slice, vols: Float64Array): number[][] => {
    const volsAt = (moved: readonly number[]): number[] | undefined => {
      const params = space.toParams(moved);
      if (!isValid(space.model, params)) return undefined;
      const found = modelSmile(method, params, slice, FULL.tolerance).vols;
      return found.some(Number.isNaN) ? undefined : Array.from(found);
    };
    const base = tolerance === FULL.tolerance ? undefined : volsAt(x);
    return jacobian({ residuals: volsAt, upper }, { x, residuals: base ?? Array.from(vols) });
  };

  const residuals: Problem['residuals'] = (x) => {
    onEvaluation?.();
    const params = space.toParams(x);
    // The box knows no rule that joins several parameters.
    if (!isValid(space.model, params)) return undefined;
    const price = slopesNear(x) ? undefined : withSlopes;
    const errors: number[] = [];
    const smiles: VolsWithSlopes[] = [];
    for (let n = 0; n < slices.length; n++) {
      const slice = slices[n];
      smiles[n] =
        price?.(params, slice, tolerance) ?? modelSmile(method, params, slice, FULL.tolerance);
      const { vols } = smiles[n];
      for (let i = 0; i < vols.length; i++) {
        if (Number.isNaN(vols[i])) return undefined;
        errors.push(roots[n][i] * (vols[i] - slice.vols[i]));
      }
    }
    if (withSlopes) smilesBehind.set(errors, smiles);
    return errors;
  };

  const slopes: Problem['slopes'] = (x, errors) => {
    const smiles = smilesBehind.get(errors);
    if (!smiles || slopesNear(x)) return slopesNear(x);
    const columns = names.map((): number[] => []);
    const units = names.map((_, j) => space.unit(j, x));
    smiles.forEach(({ vols, slopes: known }, n) => {
      const own = units.every(Number.isFinite) ? known : undefined;
      const found = own ? names.map((name) => own[name]) : differenced(x, slices[n], vols);
      for (let j = 0; j < names.length; j++) {
        const unit = own ? units[j] : 1;
        for (let i = 0; i < vols.length; i++) columns[j].push(roots[n][i] * unit * found[j][i]);
      }
    });
    last = { x, columns };
    return columns;
  };

  return { lower, upper, noise, settled, residuals, slopes };
}
