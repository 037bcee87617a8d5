/** Checked entries around unchecked kernels: every method treats its input the same way. */
import { invalid } from '../core/errors.js';
import { DOUBLE_PRECISION, type Capabilities } from '../core/implementation.js';
import type {
  Approximation,
  MethodInfo,
  Reference,
  ReferenceOptions,
  ReferenceSmile,
  Smile,
  SmileOptions,
  SmileRequest,
} from '../core/method.js';
import type { AnyParams, Model } from '../core/model.js';
import type { Paper, PaperId } from '../core/papers.js';
import { quotingOf, type Quoting } from '../core/quoting.js';
import { requote, requoteReference } from '../core/requote.js';
import { checkRequest } from '../core/smile-request.js';
import { requirePositive } from '../core/validate.js';
import { getModel, type ModelName, type ParamsByModel } from './index.js';

type Described<T, M> = Omit<T, 'kind' | 'smile' | 'forSurface' | 'model' | keyof Capabilities> &
  Partial<Capabilities> & { readonly model: M };

const BUILT_IN: Capabilities = {
  answers: ['black-vol', 'normal-vol', 'price'],
  precision: DOUBLE_PRECISION,
};

/** One record may go to every method, so an option that a method does not read is only listed. */
function withUnusedOptions<Result extends Smile>(
  { accepts = [] }: MethodInfo,
  common: readonly string[],
  options: object,
  price: () => Result,
): Result {
  if (typeof options !== 'object' || options === null) {
    throw invalid('options', options, 'must be an object');
  }
  const unused: string[] = [];
  for (const name in options) {
    const value = options[name as keyof object];
    if (value === undefined || common.includes(name) || accepts.includes(name)) continue;
    unused.push(name);
  }
  return unused.length === 0 ? price() : { ...price(), unusedOptions: unused };
}

/** A vol with a unit can be 100 or 1e6, where rounding alone would pass a tolerance meant for 1. */
export function toleranceUnit(
  { quoting, typicalVol }: Model,
  params: AnyParams,
  { forward, expiry }: Pick<SmileRequest, 'forward' | 'expiry'>,
): number {
  return quoting.unitPower === 0 ? 1 : Math.max(1, typicalVol(params, forward, expiry));
}

function wantedQuoting(model: Model, { volType }: SmileOptions): Quoting {
  return volType === undefined ? model.quoting : quotingOf(volType);
}

/**
 * Kernels get valid parameters and a valid request, its shift already applied. A kernel gives the
 * vol that its model is quoted in, unless it `accepts` `volType` and so has formulas for both.
 */
export function defineApproximation<M extends ModelName, Options extends object = object>(
  {
    paper,
    ...rest
  }: Omit<Described<Approximation, M>, 'paper'> & { readonly paper?: Paper | PaperId },
  kernel: (params: ParamsByModel[M], request: SmileRequest, options: Partial<Options>) => Smile,
): Approximation<ParamsByModel[M], Partial<Options> & SmileOptions> {
  const info = {
    ...rest,
    ...(typeof paper === 'object' ? { paper: paper.id, citation: paper } : { paper }),
  };
  const model = getModel(info.model);
  const givesBoth = info.accepts?.includes('volType');
  return {
    ...BUILT_IN,
    ...info,
    kind: 'approximation',
    smile: (params, request, options = {}) =>
      withUnusedOptions(info, ['volType'], options, () => {
        model.validate(params);
        const wanted = wantedQuoting(model, options);
        const shifted = checkRequest(request, Math.max(model.quoting.floor, wanted.floor));
        const smile = kernel(params, shifted, options);
        const isWanted = givesBoth || wanted === model.quoting;
        return isWanted ? smile : requote(smile, shifted, model.quoting, wanted);
      }),
  };
}

/** The kernel works in the vol that its model is quoted in. A value it withholds has no price. */
export function defineReference<
  M extends ModelName,
  Options extends ReferenceOptions = ReferenceOptions,
>(
  info: Described<Reference, M>,
  kernel: (
    params: ParamsByModel[M],
    request: SmileRequest,
    options: Partial<Options> & { readonly tolerance: number },
  ) => ReferenceSmile,
): Reference<ParamsByModel[M], Partial<Options>> {
  const model = getModel(info.model);
  return {
    ...BUILT_IN,
    ...info,
    kind: 'reference',
    smile: (params, request, options = {}) =>
      withUnusedOptions(info, ['volType', 'tolerance'], options, () => {
        model.validate(params);
        const tolerance = options.tolerance ?? undefined;
        if (tolerance !== undefined) requirePositive('tolerance', tolerance);
        const wanted = wantedQuoting(model, options);
        const shifted = checkRequest(request, Math.max(model.quoting.floor, wanted.floor));
        const usual = info.defaultTolerance * toleranceUnit(model, params, shifted);
        const run = (own = usual): ReferenceSmile =>
          kernel(params, shifted, { ...options, tolerance: own });
        if (wanted === model.quoting) return run(tolerance);
        return requoteReference(run, shifted, [model.quoting, wanted], tolerance);
      }),
  };
}
