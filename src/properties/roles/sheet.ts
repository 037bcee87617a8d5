/** From cases to the options that they stand for, in the code's own units. */
import { wholeDays } from '../../core/days.js';
import type { AnyParams, Case } from '../../core/model.js';
import type { OptionsRequest, OptionType, Valuation } from '../../core/pricer.js';
import type { Quoting } from '../../core/quoting.js';
import { nearestIn } from '../../core/ranges.js';
import type { Space } from '../examiner/space.js';
import { roundTo } from '../locate.js';
import { applyShift, completeCase } from '../regime.js';

export type Market = Omit<OptionsRequest, 'strikes' | 'option'>;

export interface Contract {
  readonly strike: number;
  readonly option: OptionType;
  /** For a solver: the present value whose vol is wanted. */
  readonly price?: number;
  readonly case: Case;
}

/** Options of one expiry under one set of parameters. */
export interface Sheet {
  readonly params: AnyParams;
  readonly market: Market;
  readonly contracts: readonly Contract[];
}

/** The code's answer for one option, or why it has none. */
export type Given = Valuation | string;

export function marketOf(spot: number, rate: number, dividend: number, expiry: number): Market {
  const forward = spot * Math.exp((rate - dividend) * expiry);
  return { spot, rate, dividend, expiry, forward, discount: Math.exp(-rate * expiry) };
}

export const optionOf = ({ put }: Case): OptionType => (put ? 'put' : 'call');

/** How a role places its strikes. */
export interface Geometry {
  readonly space: Space;
  readonly quoting: Quoting;
  paramsOf(point: Case): AnyParams;
  /** The vol that a standard deviation is measured in. */
  volOf(point: Case, forward: number, expiry: number): number;
  /** The largest strike coordinate, given one standard deviation of it. Default: any. */
  farthest?(deviation: number): number;
}

/** The shortest number that is within a fiftieth of a deviation of the wanted strike. */
export function strikeOf(
  geometry: Geometry,
  point: Case,
  market: Market,
  deviations: number,
): number {
  const { quoting, farthest = () => Infinity } = geometry;
  const { forward, spot, expiry } = market;
  // Some code has a branch for the money itself, which a rounded strike would never meet.
  if (deviations === 0 && (forward === spot || !geometry.farthest)) return forward;
  const unit = geometry.volOf(point, forward, expiry) * Math.sqrt(expiry);
  const k = nearestIn({ min: -farthest(unit), max: farthest(unit) }, deviations * unit);
  const exact = quoting.strikeAt(forward, k);
  const isClose = (strike: number): boolean =>
    Math.abs(quoting.moneyness(forward, strike) - k) < unit / 50;
  return [2, 3, 4, 5, 6].map((digits) => roundTo(exact, digits)).find(isClose) ?? exact;
}

/** The cases differ only in strike and type. With `integers`, the spot and strikes are whole. */
export function sheetAt(geometry: Geometry, cases: readonly Case[]): Sheet {
  const { model, box } = geometry.space;
  const point = applyShift(completeCase(model, cases[0]));
  const { forward, rate = 0, dividend = 0, integers } = point;
  const whole = (value: number): number => (integers ? Math.round(value) || value : value);
  const expiry = wholeDays(point.expiry, box.expiry);
  const spot =
    rate === dividend ? forward : roundTo(forward * Math.exp((dividend - rate) * expiry), 4);
  const market = {
    ...marketOf(whole(spot), rate, dividend, expiry),
    ...(integers && { asIntegers: true }),
  };
  const contracts = cases.map((each) => ({
    strike: whole(strikeOf(geometry, point, market, each.deviations)),
    option: optionOf(each),
    case: { ...each, expiry },
  }));
  return { params: geometry.paramsOf(point), market, contracts };
}

/** One request for the calls and one for the puts, each with its strikes in the sheet's order. */
export function byType<T>(
  { market, contracts }: Sheet,
  ask: (request: OptionsRequest, own: readonly Contract[]) => readonly T[],
): T[] {
  const answers = new Map<Contract, T>();
  for (const option of new Set(contracts.map((contract) => contract.option))) {
    const own = contracts.filter((contract) => contract.option === option);
    ask({ ...market, option, strikes: own.map(({ strike }) => strike) }, own).forEach((answer, i) =>
      answers.set(own[i], answer),
    );
  }
  return contracts.map((contract) => answers.get(contract) as T);
}

/** An option's inputs as its owner would type them. */
export function inputsOf({ params, market }: Sheet, { strike, price }: Contract): Case {
  const { spot, forward, rate, dividend, expiry } = market;
  const inputs = {
    ...{ spot, ...(forward !== spot && { forward }), strike, expiry },
    ...{ rate: rate || undefined, dividend: dividend || undefined, price, ...params },
  };
  return Object.fromEntries(
    Object.entries(inputs).filter(([, value]) => value !== undefined),
  ) as Case;
}
