/** Tries a calibrator on ordinary quotes. */
import type { VolQuote } from '../../core/calibrator.js';
import { wholeDays } from '../../core/days.js';
import { showValue } from '../../core/errors.js';
import type { Method } from '../../core/method.js';
import { getModel, type AnyParams, type Model, type ModelName } from '../../models/index.js';
import { groupBy } from '../../numerics/statistics.js';
import { askToFit, type Code, type Returned } from '../code.js';
import type { Declaration } from '../declaration.js';
import { ordinaryGrid } from '../implementations.js';
import { measurePrecision } from '../precision.js';
import { readCalibration } from '../read-params.js';
import { isRecord } from '../read-value.js';
import { timed } from './probe-options.js';
import { trueVols } from './rough-truth.js';
import { quietRates, sampleOf } from './samples.js';
import { Unusable } from './unusable.js';

/** A fit whose vol is within this share of the quotes' has understood their unit. */
const UNDERSTOOD = 0.15;

/** Two values of a parameter that a desk chooses, neither of them a usual choice. */
const PROBED_SHARES = [0.37, 0.83];

/** A fit that stays at its round first guess would pass for one rounded more coarsely than this. */
const COARSEST_CREDIBLE = 1e-3;

interface Fit {
  readonly returned: Returned;
  /** Its first valid solution. */
  readonly params?: AnyParams;
  readonly isUnderstood: boolean;
}

function heldNames({ canHold, mustHold }: Declaration, { parameters }: Model): string[] {
  return [...mustHold, ...canHold.filter((name) => parameters[name].usuallyHeld)];
}

/** `known.coverage.held` may fix the parameters behind the quotes. */
function ordinaryFit(
  code: Code,
  known: Declaration,
  model: Model,
  methods: readonly Method[],
): Fit {
  const { required, parameters, quoting, typicalVol } = model;
  const { params, request } = sampleOf(known, { deviations: [] });
  const { rate, dividend } = quietRates(known);
  // Models whose parameters a desk partly chooses are fitted to one expiry at a time.
  const isSmile = known.fitsOneExpiry || required.some((name) => parameters[name].usuallyHeld);
  const smiles = groupBy(ordinaryGrid(model.id, 1), ({ expiry }) => expiry);
  const spot = request.forward;
  const quotes = smiles.slice(0, isSmile ? 1 : Infinity).flatMap((points): VolQuote[] => {
    const expiry = wholeDays(points[0].expiry, known.ranges.expiry);
    const forward = spot * Math.exp((rate - dividend) * expiry);
    const strikes = points.map(({ logMoneyness }) => quoting.strikeAt(forward, logMoneyness));
    const vols = trueVols(methods, model.id, params, { forward, expiry, strikes });
    return strikes.map((strike, i) => ({ forward, strike, expiry, vol: vols[i] }));
  });
  const held = Object.fromEntries(heldNames(known, model).map((name) => [name, params[name]]));
  const returned = askToFit(code, known, quotes, held, { spot, rate, dividend });
  const [fitted] = readCalibration(model.id, returned, held).solutions;
  const volOf = (at: AnyParams): number => typicalVol(at, quotes[0].forward, quotes[0].expiry);
  const isUnderstood = !!fitted && Math.abs(volOf(fitted) / volOf(params) - 1) < UNDERSTOOD;
  return { returned, params: fitted, isUnderstood };
}

/** A parameter that desks choose, and that the code cannot be told, may be written into it. */
export function withBuiltInValues(
  code: Code,
  known: Declaration,
  name: ModelName,
  methods: readonly Method[],
): Declaration {
  const model = getModel(name);
  const untold = model.required.filter(
    (each) => model.parameters[each].usuallyHeld && !heldNames(known, model).includes(each),
  );
  const holding = (values: object): Declaration => ({
    ...known,
    coverage: { ...known.coverage, held: { ...known.coverage.held, ...values } },
  });
  const builtIn = untold.flatMap((each) => {
    const { min = 0, max = 1 } = model.parameters[each].search ?? {};
    const [first, second] = PROBED_SHARES.map(
      (share) =>
        ordinaryFit(code, holding({ [each]: min + share * (max - min) }), model, methods).params?.[
          each
        ] ?? NaN,
    );
    return first === second ? [[each, first]] : [];
  });
  return holding(Object.fromEntries(builtIn));
}

export function probeFit(
  code: Code,
  stated: Declaration,
  name: ModelName,
  methods: readonly Method[],
): Declaration {
  const model = getModel(name);
  const [{ returned, isUnderstood }, secondsPerCall] = timed(() =>
    ordinaryFit(code, stated, model, methods),
  );
  const inOtherUnit = { ...stated, volsInPercent: !stated.volsInPercent };
  if (!isUnderstood && ordinaryFit(code, inOtherUnit, model, methods).isUnderstood) {
    throw new Unusable(
      stated.volsInPercent
        ? 'it fits ordinary quotes only if their vols are decimals; leave out --vols-in-percent'
        : 'it fits ordinary quotes only if their vols are in percent; pass --vols-in-percent',
    );
  }
  if ('reason' in returned)
    throw new Unusable(`has no fit for ordinary quotes: ${returned.reason}`);
  const [fitted] = [returned.value].flat();
  // Finding no solution is a verdict on the calibrator, not a misunderstanding.
  if (Array.isArray(returned.value) && fitted === undefined) return { ...stated, secondsPerCall };
  const free = model.required.filter((each) => !heldNames(stated, model).includes(each));
  const missing = free.filter((each) => !(isRecord(fitted) && typeof fitted[each] === 'number'));
  if (missing.length > 0) {
    throw new Unusable(
      `it returned ${showValue(returned.value)}, which lacks ${missing.join(', ')}${stated.fitAdvice ?? ''}`,
    );
  }
  const measured = measurePrecision(free.map((each) => (fitted as AnyParams)[each] ?? NaN));
  const isCredible = measured.absolute + measured.relative < COARSEST_CREDIBLE;
  const precision = isCredible ? measured : stated.precision;
  return withBuiltInValues(code, { ...stated, secondsPerCall, precision }, name, methods);
}
