/** From cases to the options that they stand for, in the code's own units. */
import { wholeDays } from '../../core/days.js';
import type { AnyParams, Case } from '../../core/model.js';
import type { OptionsRequest, OptionType, Valuation } from '../../core/pricer.js';
import type { Quoting } from '../../core/quoting.js';
import { nearestIn } from '../../core/ranges.js';
import type { Space } from '../examiner/space.js';
import { roundTo } from '../locate.js';
import { applyShift, completeCase } from '../regime.js';

export type OptionMarket = Omit<OptionsRequest, 'strikes' | 'option'>;

export interface AskedOption {
  readonly strike: number;
  readonly option: OptionType;
  /** For a solver: the present value whose vol is wanted. */
  readonly price?: number;
  readonly case: Case;
}

/** Options of one expiry under one set of parameters. */
export interface OptionBatch {
  readonly params: AnyParams;
  readonly market: OptionMarket;
  readonly contracts: readonly AskedOption[];
}

/** The code's answer for one option, or why it has none. */
export type OptionReply = Valuation | string;

export function marketOf(
  spot: number,
  rate: number,
  dividend: number,
  expiry: number,
): OptionMarket {
  const forward = spot * Math.exp((rate - dividend) * expiry);
  return { spot, rate, dividend, expiry, forward, discount: Math.exp(-rate * expiry) };
}

/** What a price tolerance is a share of. A forward that can be zero is no scale, so one deviation stands in. */
export function priceScale(
  { floor }: Quoting,
  { forward, expiry }: OptionMarket,
  vol: number,
): number {
  return Math.max(Math.abs(forward), floor === 0 ? 0 : vol * Math.sqrt(expiry));
}

export const optionOf = ({ put }: Case): OptionType => (put ? 'put' : 'call');

/** How a role places its strikes. */
export interface StrikePlacing {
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
  placing: StrikePlacing,
  point: Case,
  market: OptionMarket,
  deviations: number,
): number {
  const { quoting, farthest = () => Infinity } = placing;
  const { forward, spot, expiry } = market;
  // Some code has a branch for the money itself, which a rounded strike would never meet.
  if (deviations === 0 && (forward === spot || !placing.farthest)) return forward;
  const unit = placing.volOf(point, forward, expiry) * Math.sqrt(expiry);
  const k = nearestIn({ min: -farthest(unit), max: farthest(unit) }, deviations * unit);
  const exact = quoting.strikeAt(forward, k);
  const isClose = (strike: number): boolean =>
    Math.abs(quoting.moneyness(forward, strike) - k) < unit / 50;
  return [2, 3, 4, 5, 6].map((digits) => roundTo(exact, digits)).find(isClose) ?? exact;
}

/** The cases differ only in strike and type. With `integers`, the spot and strikes are whole. */
export function batchAt(placing: StrikePlacing, cases: readonly Case[]): OptionBatch {
  const { model, box } = placing.space;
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
    strike: whole(strikeOf(placing, point, market, each.deviations)),
    option: optionOf(each),
    case: { ...each, expiry },
  }));
  return { params: placing.paramsOf(point), market, contracts };
}

/** One request for the calls and one for the puts, each with its strikes in the batch's order. */
export function byType<T>(
  { market, contracts }: OptionBatch,
  ask: (request: OptionsRequest, own: readonly AskedOption[]) => readonly T[],
): T[] {
  const answers = new Map<AskedOption, T>();
  for (const option of new Set(contracts.map((contract) => contract.option))) {
    const own = contracts.filter((contract) => contract.option === option);
    ask({ ...market, option, strikes: own.map(({ strike }) => strike) }, own).forEach((answer, i) =>
      answers.set(own[i], answer),
    );
  }
  return contracts.map((contract) => answers.get(contract) as T);
}

/** An option's inputs as its owner would type them. */
export function inputsOf({ params, market }: OptionBatch, { strike, price }: AskedOption): Case {
  const { spot, forward, rate, dividend, expiry } = market;
  const inputs = {
    ...{ spot, ...(forward !== spot && { forward }), strike, expiry },
    ...{ rate: rate || undefined, dividend: dividend || undefined, price, ...params },
  };
  return Object.fromEntries(
    Object.entries(inputs).filter(([, value]) => value !== undefined),
  ) as Case;
}
