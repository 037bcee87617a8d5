/** Prices rows with a model's reference engine or approximation. */
import { bachelierPrice, bachelierVega, impliedBachelierVol } from '../../core/bachelier.js';
import { blackPrice } from '../../core/black.js';
import { checkRequest } from '../../core/smile-request.js';
import { InputError, messageOf } from '../../core/errors.js';
import type { Approximation, Method, Reference, SmileRequest } from '../../core/method.js';
import { getModel, pickParams } from '../../models/index.js';
import type { VolType } from '../quotes/types.js';
import type { PriceRow } from './price-rows.js';
import { OK, noValue, optionPrice, type Priced, type Pricer } from './pricer.js';

/** Passed on to the method, which reads those it knows. */
export interface MethodOptions {
  readonly tolerance?: number;
  readonly weight?: number;
  readonly volType?: VolType;
  readonly seed?: number;
  readonly paths?: number;
  readonly steps?: number;
}

function requestOf(rows: readonly PriceRow[]): SmileRequest {
  const { forward, expiry, shift } = rows[0];
  return { forward, expiry, shift, strikes: rows.map(({ strike }) => strike) };
}

function asNormal(priced: Priced, row: PriceRow, price: number, priceError: number): Priced {
  const vol = impliedBachelierVol(row.forward, row.strike, row.expiry, price);
  if (Number.isNaN(vol))
    return { ...noValue('no normal vol: the price underflows'), price: priced.price };
  return {
    ...priced,
    vol,
    volError: priceError / bachelierVega(row.forward, row.strike, row.expiry, vol),
  };
}

function byApproximation(
  method: Approximation,
  rows: readonly PriceRow[],
  options: MethodOptions,
): Priced[] {
  const normal = options.volType === 'normal';
  // With no formula of its own for the normal vol, that is implied from the price.
  const direct = normal && method.accepts?.includes('volType');
  const params = pickParams(method.model, rows[0].values);
  const { vols, reasons } = method.smile(params, requestOf(rows), {
    ...options,
    volType: direct ? 'normal' : 'black',
  });
  return rows.map((row, i) => {
    if (Number.isNaN(vols[i])) return noValue(reasons[i] ?? 'no value');
    const price = (direct ? bachelierPrice : blackPrice)(
      row.forward + row.shift,
      row.strike + row.shift,
      row.expiry,
      vols[i],
    );
    const priced = { price: optionPrice(row, price), vol: vols[i], volError: NaN, status: OK };
    return normal && !direct ? asNormal(priced, row, price, NaN) : priced;
  });
}

function byReference(
  method: Reference,
  rows: readonly PriceRow[],
  options: MethodOptions,
): Priced[] {
  const tolerance = options.tolerance ?? method.defaultTolerance;
  const smile = method.smile(pickParams(method.model, rows[0].values), requestOf(rows), options);
  return rows.map((row, i) => {
    const [outOfTheMoney, vol, volError] = [smile.prices[i], smile.vols[i], smile.volErrors[i]];
    // A price too small to fix a vol is still a price, unless noise has pushed it out of bounds.
    const inBounds =
      outOfTheMoney >= 0 && outOfTheMoney <= Math.min(row.forward, row.strike) + row.shift;
    const price = inBounds ? optionPrice(row, outOfTheMoney) : NaN;
    if (Number.isNaN(vol)) return { ...noValue(smile.reasons[i] ?? 'no value'), price };
    const status =
      volError <= tolerance
        ? OK
        : `tolerance ${tolerance} not met: the Black vol's error bar is ${volError.toExponential(1)}`;
    const priced = { price, vol, volError, status };
    return options.volType === 'normal'
      ? asNormal(priced, row, outOfTheMoney, smile.priceErrors[i])
      : priced;
  });
}

export function methodPricer(method: Method, options: MethodOptions): Pricer {
  const model = getModel(method.model);
  const names = [...model.required, ...model.optional];
  return {
    inputs: { required: model.required.map((name) => [name]), optional: model.optional },
    check(row) {
      model.validate(row.values);
      checkRequest(requestOf([row]));
    },
    smileKey: ({ forward, expiry, shift, values }) =>
      [forward, expiry, shift, ...names.map((name) => values[name])].join(),
    price(rows) {
      try {
        return method.kind === 'reference'
          ? byReference(method, rows, options)
          : byApproximation(method, rows, options);
      } catch (error) {
        if (error instanceof InputError) throw error;
        // A user's formula that throws on one smile must not cost the others.
        return rows.map(() => noValue(`${method.id} failed: ${messageOf(error)}`));
      }
    },
  };
}
