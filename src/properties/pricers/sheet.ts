/** From a case to the options that it stands for. */
import { DAYS_PER_YEAR } from '../../core/days.js';
import type { AnyParams } from '../../core/model.js';
import type { OptionsRequest, OptionType } from '../../core/pricer.js';
import { getModel, pickParams } from '../../models/index.js';
import { endsOf, nearestIn } from '../../core/ranges.js';
import { roundTo } from '../locate.js';
import { applyShift, completeCase, fractionOf, type Case, type Regime } from '../regime.js';
import type { Standard } from './standard.js';

export type Market = Omit<OptionsRequest, 'strikes' | 'option'>;

export interface Contract {
  readonly strike: number;
  readonly option: OptionType;
  /** The strike, in standard deviations from the forward. */
  readonly deviations: number;
}

/** Options of one expiry under one set of parameters. */
export interface Sheet {
  readonly params: AnyParams;
  readonly market: Market;
  readonly contracts: readonly Contract[];
}

/** Strikes stay within a factor of five of the forward, unless that is under this many deviations. */
const FARTHEST = { logMoneyness: Math.log(5), deviations: 3 };

/** Code that takes dates can only be given whole days. They stay inside `range` if any do. */
export function wholeDays(expiry: number, range?: Regime['ranges'][string]): number {
  const { min, max } = endsOf(range ?? { min: 0, max: Infinity });
  const first = Math.max(Math.ceil(min * DAYS_PER_YEAR - 1e-9), 1);
  const last = Math.floor(max * DAYS_PER_YEAR + 1e-9);
  const days = Math.max(Math.round(expiry * DAYS_PER_YEAR), 1);
  return (first <= last ? nearestIn({ min: first, max: last }, days) : days) / DAYS_PER_YEAR;
}

export function marketOf(spot: number, rate: number, dividend: number, expiry: number): Market {
  const forward = spot * Math.exp((rate - dividend) * expiry);
  return { spot, rate, dividend, expiry, forward, discount: Math.exp(-rate * expiry) };
}

export function intrinsicValue(forward: number, { strike, option }: Contract): number {
  return Math.max(option === 'call' ? forward - strike : strike - forward, 0);
}

/** One standard deviation of the strike coordinate. */
export function deviationOf(
  { model }: Standard,
  { params, market }: Omit<Sheet, 'contracts'>,
): number {
  const { forward, expiry } = market;
  return getModel(model).typicalVol(params, forward, expiry) * Math.sqrt(expiry);
}

/** The shortest number that is within a fiftieth of a deviation of the wanted strike. */
export function strikeOf(
  standard: Standard,
  sheet: Omit<Sheet, 'contracts'>,
  deviations: number,
): number {
  const { quoting } = getModel(standard.model);
  const { forward } = sheet.market;
  if (deviations === 0 && forward === sheet.market.spot) return forward;
  const unit = deviationOf(standard, sheet);
  const reach =
    quoting.floor === 0 ? Math.max(FARTHEST.logMoneyness, FARTHEST.deviations * unit) : Infinity;
  const k = nearestIn({ min: -reach, max: reach }, deviations * unit);
  const exact = quoting.strikeAt(forward, k);
  const isClose = (strike: number): boolean =>
    Math.abs(quoting.moneyness(forward, strike) - k) < unit / 50;
  return [2, 3, 4, 5, 6].map((digits) => roundTo(exact, digits)).find(isClose) ?? exact;
}

/** Options at these distances from the money. Calls and puts alternate, `first` first. */
export function sheetAt(
  standard: Standard,
  draw: Case,
  distances: readonly number[],
  first: OptionType,
): Sheet {
  const point = applyShift(completeCase(standard.model, draw));
  const { forward, rate = 0, dividend = 0 } = point;
  const expiry = wholeDays(point.expiry, standard.box.expiry);
  const spot =
    rate === dividend ? forward : roundTo(forward * Math.exp((dividend - rate) * expiry), 4);
  const base = {
    params: pickParams(standard.model, point),
    market: marketOf(spot, rate, dividend, expiry),
  };
  const { options } = standard.coverage;
  const offset = Math.max(options.indexOf(first), 0);
  const contracts = distances.map((deviations, i) => ({
    deviations,
    strike: strikeOf(standard, base, deviations),
    option: options[(i + offset) % options.length],
  }));
  const isNew = ({ strike }: Contract, i: number): boolean => strike !== contracts[i - 1]?.strike;
  return { ...base, contracts: contracts.filter(isNew) };
}

/** A case that says whether it is a `put` stands for one option; any other for a smile. */
export function isOneOption(point: Case): boolean {
  return point.put !== undefined;
}

export function caseOfOption(
  point: Case,
  { market }: Sheet,
  { deviations, option }: Contract,
): Case {
  return { ...point, expiry: market.expiry, deviations, put: Number(option === 'put') };
}

/** A smile spans the regime's strikes, and holds the money if they do. The case's own moves them. */
export function sheetOf(standard: Standard, regime: Regime, point: Case, count: number): Sheet {
  if (isOneOption(point))
    return sheetAt(standard, point, [point.deviations], point.put ? 'put' : 'call');
  const range = endsOf(regime.ranges.deviations);
  const fraction = nearestIn({ min: 0, max: 1 }, fractionOf(range, point.deviations));
  const money = range.min < 0 && range.max > 0 ? [0] : [];
  const spread = count - money.length;
  const distances = Array.from({ length: spread }, (_, i) =>
    roundTo(range.min + ((range.max - range.min) * (i + fraction)) / spread, 4),
  );
  const first = Math.round(fraction * 1000) % 2 === 0 ? 'call' : 'put';
  return sheetAt(
    standard,
    point,
    [...distances, ...money].sort((a, b) => a - b),
    first,
  );
}
