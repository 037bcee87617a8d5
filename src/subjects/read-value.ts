/** Finds the price or vol, the standard error and the Greeks in whatever a user's code returned. */
import { showValue } from '../core/errors.js';
import type { OptionType, Valuation } from '../core/pricer.js';
import { greekName, MARKET_GREEKS } from '../market/greeks/carry.js';
import { deskGreeksOf } from '../market/greeks/desk-greeks.js';
import { getModel } from '../models/index.js';
import type { Declaration } from './declaration.js';

/** `misshapen`: a record or a tuple in which the value cannot be found. */
export type ValueOrReason = Valuation | { readonly reason: string; readonly misshapen?: boolean };

/** A name as it is compared: `std_err`, `stdErr` and `Std Err` are one. */
export const plainName = (name: string): string => name.toLowerCase().replace(/[_\s.-]/g, '');

const words = (text: string): string[] => text.split(' ');

const PRICE_FIELDS = words(
  'price prices optionprice npv pv presentvalue premium value mcprice estimate mean',
);
const VOL_FIELDS = words(
  'vol vols impliedvol impliedvolatility iv ivol volatility blackvol lognormalvol normalvol sigma value root',
);
export const ERROR_FIELDS = words(
  'standarderror stderr stderror se sem mcerror mcse mcstderr errorestimate',
);

function valueFields({ returns }: Declaration, option: OptionType): string[] {
  return returns === 'price'
    ? [option, `${option}price`, `${option}s`, ...PRICE_FIELDS]
    : VOL_FIELDS;
}

export const GREEK_WORDS = words('delta gamma vega theta rho vanna volga vomma charm');

/** These differ between a call and a put. */
export const GREEKS_BY_TYPE = words('delta theta rho dExpiry dRate');

function greekNames({ target }: Declaration): string[] {
  const model = target.model && getModel(target.model);
  const own = model ? [...model.required.map(greekName), ...Object.keys(deskGreeksOf(model))] : [];
  return [...MARKET_GREEKS, ...own];
}

/** It names a price or a vol in a record. */
export const isValueField = (name: string): boolean =>
  [...PRICE_FIELDS, ...VOL_FIELDS].includes(plainName(name)) ||
  /^(call|put)(s|price)?$/.test(plainName(name));

/** It names a Greek or a standard error, which cannot be known by its value. */
export const isNamedOutput = (name: string): boolean =>
  [...ERROR_FIELDS, ...GREEK_WORDS].includes(plainName(name).replace(/^(call|put)/, '')) ||
  /^d[A-Z]/.test(name);

/** Strips the arrays around a single entry. */
export function unwrap(value: unknown): unknown {
  const list = ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
  return Array.isArray(list) && list.length === 1 ? unwrap(list[0]) : list;
}

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A record's fields by plain name, with those of a `greeks` record inside it. */
export function fieldsOf(record: Readonly<Record<string, unknown>>): Map<string, unknown> {
  const { greeks, ...own } = record;
  const entries = Object.entries({ ...(isRecord(greeks) && greeks), ...own });
  return new Map(entries.map(([name, value]) => [plainName(name), unwrap(value)]));
}

export function notANumber(value: unknown): string {
  if (value instanceof Promise) {
    value.catch(() => undefined);
    return 'it returned a promise, not a number';
  }
  if (value === null) return 'it returned null';
  // As a host writes a number whose imaginary part is more than rounding.
  const [, complex] = /^<complex (.+)>$/.exec(typeof value === 'string' ? value : '') ?? [];
  if (complex) {
    return `it returned the complex number ${complex}; if its real part is the answer, return that, or pass --arg return=real`;
  }
  const shown = typeof value === 'string' ? `the string ${showValue(value)}` : showValue(value);
  return `it returned ${shown}, not a number`;
}

function valuation(value: unknown, error?: unknown, greeks?: Valuation['greeks']): ValueOrReason {
  if (typeof value !== 'number') return { reason: notANumber(value) };
  if (error === undefined || error === null) return { value, ...(greeks && { greeks }) };
  if (Number.isFinite(value) && !(typeof error === 'number' && error >= 0 && error < Infinity)) {
    return { reason: `its standard error is ${showValue(error)}, not a finite number from 0 up` };
  }
  return { value, standardError: error as number, ...(greeks && { greeks }) };
}

function readRecord(
  record: Readonly<Record<string, unknown>>,
  declaration: Declaration,
  option: OptionType,
): ValueOrReason {
  const fields = fieldsOf(record);
  const field = valueFields(declaration, option).find((name) => fields.has(name));
  if (field === undefined) {
    const isPrice = declaration.returns === 'price';
    const hint = !isPrice && fields.has('price') ? '; for prices, add --returns price' : '';
    const found = `a record with the fields ${showValue(Object.keys(record))}`;
    const reason = `it returned ${found} and no "${isPrice ? 'price' : 'vol'}"${hint}`;
    return { reason, misshapen: true };
  }
  const value = fields.get(field);
  if (isRecord(value)) return readRecord(value, declaration, option);
  const own = (name: string): unknown => fields.get(option + name) ?? fields.get(name);
  const hasType = (type: string): boolean =>
    [type, `${type}price`, `${type}s`].some((name) => fields.has(name));
  // Beside both prices a bare delta is usually the call's, and nothing says that it is the put's.
  const isUnsaid =
    hasType('call') && hasType('put') && declaration.coverage.options.includes('put');
  const greeks = greekNames(declaration).flatMap((name): [string, number][] => {
    const plain = plainName(name);
    const needsType = isUnsaid && GREEKS_BY_TYPE.includes(name) && !fields.has(`put${plain}`);
    const greek = needsType ? fields.get(option + plain) : own(plain);
    // A Greek that is there and is no number must fail, not vanish.
    return greek === undefined ? [] : [[name, typeof greek === 'number' ? greek : NaN]];
  });
  const error = ERROR_FIELDS.map(own).find((found) => found !== undefined);
  const hasGreeks = greeks.length > 0 && declaration.returns === 'price';
  return valuation(value, error, hasGreeks ? Object.fromEntries(greeks) : undefined);
}

/** The value may still be NaN or infinite. */
export function readValue(
  raw: unknown,
  declaration: Declaration,
  option: OptionType,
): ValueOrReason {
  if (typeof raw === 'number') return { value: raw };
  const value = unwrap(raw);
  if (Array.isArray(value)) {
    const { tuple } = declaration;
    if (!tuple || value.length === 0) return { reason: notANumber(value), misshapen: true };
    const entry = unwrap(value[tuple[option]]);
    if (isRecord(entry)) return readRecord(entry, declaration, option);
    return valuation(entry, unwrap(value[tuple.standardError ?? -1]));
  }
  const isPlain = isRecord(value) && !(value instanceof Promise);
  return isPlain ? readRecord(value, declaration, option) : valuation(value);
}
