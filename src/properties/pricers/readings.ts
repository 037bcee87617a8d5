/** A pricer's answers, whatever their unit, as undiscounted out-of-the-money prices. */
import { roundingOf } from '../../core/implementation.js';
import type { Pricer, Valuation } from '../../core/pricer.js';
import { bachelier, black } from '../../core/quoting.js';
import { mean, standardDeviation } from '../../numerics/statistics.js';
import type { JudgeContext } from '../claim.js';
import { intrinsicValue, type Contract, type Market, type Sheet } from './sheet.js';
import type { Standard } from './standard.js';

export interface Reading {
  /** As the code gave it. */
  readonly given: Valuation;
  readonly price: number;
  /** How far the code's own precision can move `price`. */
  readonly rounding: number;
  /** Of `price`; 0 for code with no sampling noise. */
  readonly standardError: number;
}

export function readingOf(
  { returns, precision, wingNoise }: Pick<Standard, 'returns' | 'precision' | 'wingNoise'>,
  { forward, expiry, discount }: Market,
  contract: Contract,
  given: Valuation | string,
): Reading | string {
  if (typeof given === 'string') return given;
  const { value, standardError = 0 } = given;
  const rounding = roundingOf(precision, value);
  if (returns === 'price') {
    const noise = wingNoise * Math.max(Math.abs(forward), Math.abs(contract.strike));
    return {
      given,
      price: value / discount - intrinsicValue(forward, contract),
      rounding: rounding / discount + noise,
      standardError: standardError / discount,
    };
  }
  if (value < 0) return `it returned a negative vol (${value})`;
  const quoting = returns === 'black-vol' ? black : bachelier;
  const priceAt = (vol: number): number => quoting.price(forward, contract.strike, expiry, vol);
  const price = priceAt(value);
  return {
    given,
    price,
    rounding: priceAt(value + rounding) - price,
    standardError: priceAt(value + standardError) - price,
  };
}

/** One call for the calls and one for the puts. */
export function valuesOf(
  pricer: Pricer,
  { params, market, contracts }: Sheet,
): (Valuation | string)[] {
  const values = new Array<Valuation | string>(contracts.length);
  for (const option of new Set(contracts.map((contract) => contract.option))) {
    const places = [...contracts.keys()].filter((i) => contracts[i].option === option);
    const strikes = places.map((i) => contracts[i].strike);
    const answers = pricer.value(params, { ...market, strikes, option });
    places.forEach((place, i) => (values[place] = answers[i]));
  }
  return values;
}

function averaged(standard: Standard, repeats: readonly (Reading | string)[]): Reading | string {
  const missing = repeats.find((reading) => typeof reading === 'string');
  if (missing !== undefined) return missing;
  const readings = repeats as readonly Reading[];
  const prices = readings.map(({ price }) => price);
  const reported = Math.sqrt(mean(readings.map(({ standardError }) => standardError ** 2)));
  const spread = standard.sampling === 'measured' ? standardDeviation(prices) : reported;
  return {
    given: { value: mean(readings.map(({ given }) => given.value)) },
    price: mean(prices),
    rounding: readings[0].rounding,
    standardError: spread / Math.sqrt(readings.length),
  };
}

/** Enough for a rough spread. A failure is confirmed on many more. */
const CALLS_TO_MEASURE = 3;

/** Asks the pricer under test. Repeated calls are averaged. */
export function readSheet(
  standard: Standard,
  sheet: Sheet,
  context: JudgeContext,
  calls = standard.sampling === 'measured' ? CALLS_TO_MEASURE : 1,
): (Reading | string)[] {
  const pricer = context.implementation as Pricer;
  const { market, contracts } = sheet;
  context.addWork('options priced', calls * contracts.length);
  const repeats = Array.from({ length: calls }, () =>
    valuesOf(pricer, sheet).map((given, i) => readingOf(standard, market, contracts[i], given)),
  );
  if (calls === 1) return repeats[0];
  return contracts.map((_, i) =>
    averaged(
      standard,
      repeats.map((readings) => readings[i]),
    ),
  );
}
