/** Prices rows with a model's reference engine or approximation. */
import type { Approximation, Method, Reference, SmileRequest } from '../../core/method.js';
import { quotingOf, type Quoting, type VolType } from '../../core/quoting.js';
import { checkRequest } from '../../core/smile-request.js';
import { SubjectFault } from '../../core/subject-fault.js';
import { toleranceUnit } from '../../models/define-method.js';
import { getModel, pickParams } from '../../models/index.js';
import { MARKET_GREEKS, greekName } from '../greeks/carry.js';
import { greeks } from '../greeks/greeks.js';
import type { PriceRow } from './price-rows.js';
import { OK, noValue, optionPrice, type Priced, type Pricer } from './pricer.js';
import { marketOfRow } from './with-greeks.js';

/** Passed on to the method. */
export interface MethodOptions {
  /** In the vol that is written. */
  readonly tolerance?: number;
  readonly weight?: number;
  /** Default: the vol that the model is quoted in. */
  readonly volType?: VolType;
  readonly seed?: number;
  readonly paths?: number;
  readonly steps?: number;
}

function requestOf(rows: readonly PriceRow[]): SmileRequest {
  const { forward, expiry, shift } = rows[0];
  return { forward, expiry, shift, strikes: rows.map(({ strike }) => strike) };
}

function byApproximation(
  method: Approximation,
  rows: readonly PriceRow[],
  quoting: Quoting,
  options: MethodOptions,
): Priced[] {
  const params = pickParams(method.model, rows[0].values);
  const { vols, reasons } = method.smile(params, requestOf(rows), options);
  return rows.map((row, i) => {
    if (Number.isNaN(vols[i])) return noValue(reasons[i] ?? 'no value');
    const { forward, strike, shift, expiry } = row;
    const price = quoting.price(forward + shift, strike + shift, expiry, vols[i]);
    return { price: optionPrice(row, price), vol: vols[i], volError: NaN, status: OK };
  });
}

/** In the other kind of vol, it is what the engine's own comes to at the money. */
function defaultTolerance(method: Reference, row: PriceRow, quoting: Quoting): number {
  const model = getModel(method.model);
  const forward = row.forward + row.shift;
  const unit = toleranceUnit(model, row.values, { forward, expiry: row.expiry });
  return method.defaultTolerance * unit * forward ** (quoting.unitPower - model.quoting.unitPower);
}

function byReference(
  method: Reference,
  rows: readonly PriceRow[],
  quoting: Quoting,
  options: MethodOptions,
): Priced[] {
  const tolerance = options.tolerance ?? defaultTolerance(method, rows[0], quoting);
  const params = pickParams(method.model, rows[0].values);
  const smile = method.smile(params, requestOf(rows), { ...options, tolerance });
  return rows.map((row, i) => {
    const [outOfTheMoney, vol, volError] = [smile.prices[i], smile.vols[i], smile.volErrors[i]];
    const { ceiling } = getModel(method.model).quoting;
    // A price too small to fix a vol is still a price, unless noise has pushed it out of bounds.
    const inBounds =
      outOfTheMoney >= 0 && outOfTheMoney <= ceiling(row.forward, row.strike) + row.shift;
    const price = inBounds ? optionPrice(row, outOfTheMoney) : NaN;
    if (Number.isNaN(vol)) return { ...noValue(smile.reasons[i] ?? 'no value'), price };
    const status =
      volError <= tolerance
        ? OK
        : `tolerance ${Number(tolerance.toPrecision(6))} not met: the ${quoting.volName}'s error bar is ${volError.toExponential(1)}`;
    return { price, vol, volError, status };
  });
}

export function methodPricer(method: Method, options: MethodOptions): Pricer {
  const model = getModel(method.model);
  const quoting = options.volType ? quotingOf(options.volType) : model.quoting;
  const names = [...model.required, ...model.optional];
  const likelyNames = Object.fromEntries(
    Object.entries(model.parameters).map(([name, { names: { sure = '', possible = '' } = {} }]) => [
      name,
      `${sure} ${possible}`.trim().split(/\s+/),
    ]),
  );
  return {
    inputs: {
      required: model.required.map((name) => [name]),
      optional: model.optional,
      likelyNames,
    },
    check(row) {
      model.validate(row.values);
      checkRequest(requestOf([row]), Math.max(model.quoting.floor, quoting.floor));
    },
    smileKey: ({ forward, expiry, shift, values }) =>
      [forward, expiry, shift, ...names.map((name) => values[name])].join(),
    price(rows) {
      try {
        return method.kind === 'reference'
          ? byReference(method, rows, quoting, options)
          : byApproximation(method, rows, quoting, options);
      } catch (error) {
        // A user's formula that fails on one smile must not cost the others. Ours must not fail.
        if (!(error instanceof SubjectFault)) throw error;
        return rows.map(() => noValue(`${method.id} failed: ${error.message}`));
      }
    },
    greekNames: (columns) => [
      ...MARKET_GREEKS,
      ...names.filter((name) => columns.includes(name)).map(greekName),
    ],
    greeks(rows) {
      const option = rows.map((row) => row.option);
      const request = { ...requestOf(rows), ...marketOfRow(rows[0]), option };
      return greeks(method, pickParams(method.model, rows[0].values), request, options);
    },
  };
}
