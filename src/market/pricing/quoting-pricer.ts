/** `black` and `bachelier`: a vol to its price, or a price to its vol. */
import { bachelier, black, type Quoting } from '../../core/quoting.js';
import { checkRequest } from '../../core/smile-request.js';
import { requireNonNegative } from '../../core/validate.js';
import { MARKET_GREEKS, presentGreeks } from '../greeks/carry.js';
import { optionGreeks, type OptionGreeks } from '../greeks/greeks.js';
import { partialsThroughVol } from '../greeks/through-the-vol.js';
import type { PriceRow } from './price-rows.js';
import {
  OK,
  intrinsicValue,
  noValue,
  optionPrice,
  percentHint,
  type Priced,
  type Pricer,
} from './pricer.js';
import { marketOfRow } from './with-greeks.js';

/** Reading, carrying, discounting and subtracting each round once. */
const ROUNDING = 4 * Number.EPSILON;

/** To seven digits, or as many as tell it from the price. */
function showBound(bound: number, price: number): number {
  const short = Number(bound.toPrecision(7));
  return Math.abs(short - bound) < Math.abs(price - bound) / 2 ? short : bound;
}

function brokenBound(
  row: PriceRow,
  price: number,
  side: 'low' | 'high',
  outOfTheMoney: number,
): Priced {
  const bound = showBound(optionPrice(row, outOfTheMoney), price);
  const broken =
    side === 'low'
      ? `below the lower bound ${bound} (the discounted intrinsic value)`
      : `above the upper bound ${bound}`;
  const untyped =
    side === 'high' && !row.option
      ? 'with no option column it is taken to be out of the money'
      : undefined;
  const hint = percentHint(row) ?? untyped;
  return {
    ...noValue(`no vol: the price is too ${side}, ${broken}${hint ? `; ${hint}` : ''}`),
    price,
  };
}

function invert(quoting: Quoting, row: PriceRow, price: number): Priced {
  const [forward, strike] = [row.forward + row.shift, row.strike + row.shift];
  const intrinsic = intrinsicValue(row);
  const timeValue = price / row.discount - intrinsic;
  // In the money, the time value is a small difference of numbers as large as the forward.
  const noise =
    ROUNDING *
    (intrinsic > 0
      ? Math.max(Math.abs(forward), Math.abs(strike), timeValue)
      : Math.abs(timeValue));
  const ceiling = quoting.ceiling(forward, strike);
  if (timeValue < -noise) return brokenBound(row, price, 'low', 0);
  if (timeValue > ceiling + noise) return brokenBound(row, price, 'high', ceiling);
  if (timeValue <= noise)
    return {
      ...noValue('not determined: the price has no time value, so every small vol fits it'),
      price,
    };
  const vol =
    timeValue < ceiling - noise ? quoting.impliedVol(forward, strike, row.expiry, timeValue) : NaN;
  if (Number.isNaN(vol))
    return {
      ...noValue('not determined: the price is at its upper bound, so every large vol fits it'),
      price,
    };
  const volError = noise / quoting.vega(forward, strike, row.expiry, vol) + 2 * ROUNDING * vol;
  return { price, vol, volError, status: OK };
}

function priceRow(quoting: Quoting, row: PriceRow): Priced {
  const { vol, price = NaN } = row.values;
  if (vol === undefined) return invert(quoting, row, price);
  const outOfTheMoney = quoting.price(
    row.forward + row.shift,
    row.strike + row.shift,
    row.expiry,
    vol,
  );
  const value = optionPrice(row, outOfTheMoney);
  return Number.isFinite(value)
    ? { price: value, vol, volError: NaN, status: OK }
    : noValue('the price overflows');
}

const GREEKS = [...MARKET_GREEKS, 'dVol'];

/** The vol is held, so it has a slope only in itself. */
function rowGreeks(quoting: Quoting, row: PriceRow, priced: Priced): OptionGreeks {
  const { forward, strike, shift, expiry, option } = row;
  const flat = { value: 0, error: 0 };
  const partials = partialsThroughVol(
    quoting,
    { forward: forward + shift, strike: strike + shift, expiry },
    { value: priced.vol, error: priced.volError || 0 },
    { delta: flat, gamma: flat, dExpiry: flat, dVol: { value: 1, error: 0 } },
  );
  const found = presentGreeks(partials, GREEKS, { ...marketOfRow(row), option }, strike);
  const quoted = { value: priced.price, error: found.price.error };
  const result = optionGreeks({ ...found, price: quoted }, priced.status);
  return priced.vol === 0 ? { ...result, reason: 'no Greeks: the vol is 0' } : result;
}

function quotingPricer(quoting: Quoting): Pricer {
  return {
    inputs: { required: [['vol', 'price']], optional: [] },
    check(row) {
      checkRequest({ ...row, strikes: [row.strike] }, quoting.floor);
      if (row.values.vol !== undefined) requireNonNegative('vol', row.values.vol);
    },
    smileKey: () => '',
    price: (rows) => rows.map((row) => priceRow(quoting, row)),
    greekNames: () => GREEKS,
    greeks: (rows, priced) => rows.map((row, i) => rowGreeks(quoting, row, priced[i])),
  };
}

export const quotingPricers = [
  { id: 'black', volType: black.volType, pricer: quotingPricer(black) },
  { id: 'bachelier', volType: bachelier.volType, pricer: quotingPricer(bachelier) },
];
