/** From a case to the prices that a solver is asked to invert. */
import type { Case } from '../../core/model.js';
import type { OptionType, VolSolver } from '../../core/pricer.js';
import { groupBy } from '../../numerics/statistics.js';
import { endsOf } from '../../core/ranges.js';
import type { JudgeContext } from '../claim.js';
import { roundTo } from '../locate.js';
import {
  intrinsicValue,
  marketOf,
  wholeDays,
  type Contract,
  type Market,
} from '../pricers/sheet.js';
import { fractionOf, type Regime } from '../regime.js';
import type { SolverStandard } from './standard.js';

export interface Question {
  readonly market: Market;
  readonly contract: Contract;
  /** The present value. */
  readonly price: number;
  /** NaN where no vol gives the price. */
  readonly vol: number;
}

export function questionAt({ quoting, box }: SolverStandard, point: Case): Question {
  const { vol, rate, dividend, deviations } = point;
  const expiry = wholeDays(point.expiry, box.expiry);
  const carried = roundTo(point.forward * Math.exp((dividend - rate) * expiry), 4);
  const market = marketOf(rate === dividend ? point.forward : carried, rate, dividend, expiry);
  const { forward, discount } = market;
  const unit = vol * Math.sqrt(expiry);
  const exact = deviations === 0 ? forward : quoting.strikeAt(forward, deviations * unit);
  const isClose = (round: number): boolean =>
    deviations !== 0 && Math.abs(quoting.moneyness(exact, round)) < unit / 50;
  const strike = [2, 3, 4, 5, 6].map((digits) => roundTo(exact, digits)).find(isClose) ?? exact;
  const contract: Contract = { strike, deviations, option: point.put ? 'put' : 'call' };
  const timeValue = quoting.price(forward, strike, expiry, vol);
  return {
    market,
    contract,
    vol,
    price: discount * (timeValue + intrinsicValue(forward, contract)),
  };
}

/** A case that says whether it is a `put` is one option. Any other spans the regime's strikes. */
export function optionsOfCase(
  { coverage }: SolverStandard,
  regime: Regime,
  point: Case,
  count: number,
): Case[] {
  if (point.put !== undefined) return [point];
  const range = endsOf(regime.ranges.deviations);
  const fraction = fractionOf(range, point.deviations);
  const distances = Array.from({ length: count }, (_, i) =>
    roundTo(range.min + ((range.max - range.min) * (i + fraction)) / count, 4),
  );
  return coverage.options.flatMap((option: OptionType) =>
    [...new Set(distances)].map((deviations) => ({
      ...point,
      deviations,
      put: Number(option === 'put'),
    })),
  );
}

/** The questions share a market. */
export function solveAll(
  questions: readonly Question[],
  context: JudgeContext,
): (number | string)[] {
  const solver = context.implementation as VolSolver;
  const answers = new Map<Question, number | string>();
  for (const batch of groupBy(questions, ({ contract }) => contract.option)) {
    const [{ market, contract }] = batch;
    const strikes = batch.map((question) => question.contract.strike);
    const vols = solver.solve(
      { ...market, strikes, option: contract.option },
      batch.map(({ price }) => price),
    );
    batch.forEach((question, i) => answers.set(question, vols[i]));
  }
  context.addWork('inversions', questions.length);
  return questions.map((question) => answers.get(question) ?? 'it gave no answer');
}
