/** A pricer against the reference. Whatever it returns is compared as an undiscounted time value. */
import { approximations } from '../../approximations/index.js';
import { BASIS_POINT, roundingOf } from '../../core/implementation.js';
import type { Case, Model } from '../../core/model.js';
import { intrinsicValue, type Pricer } from '../../core/pricer.js';
import { bachelier, black } from '../../core/quoting.js';
import { toleranceUnit } from '../../models/define-method.js';
import { getModel, pickParams } from '../../models/index.js';
import { bestReference } from '../../reference/best-reference.js';
import type { JudgeContext } from '../claim.js';
import {
  COARSEST_ROUNDING,
  finite,
  type Measurement,
  type Tolerance,
} from '../examiner/compare.js';
import { MODELLED_TERMS, type Fitter, type Role } from '../examiner/role.js';
import type { Space } from '../examiner/space.js';
import { methodMistakes } from '../mistakes/index.js';
import { standInsAt } from '../regime.js';
import {
  CARRY_USES,
  CONVENTION_MISTAKES,
  inputMistakes,
  OPTION_USES,
  parameterUse,
  rivalConventions,
  type OptionMistake,
} from './misreadings.js';
import type { OptionTerms, Posed } from './option-role.js';
import {
  byType,
  priceScale,
  batchAt,
  strikeOf,
  type AskedOption,
  type StrikePlacing,
  type OptionReply,
  type OptionBatch,
} from './option-batch.js';

export type PricerFacts = Pick<
  Pricer,
  'model' | 'returns' | 'precision' | 'coverage' | 'scatter' | 'argumentNames'
>;

/** Prices are undiscounted and out of the money. */
export interface Truth {
  /** NaN where the reference gives none. */
  readonly price: number;
  readonly error: number;
  /** The price at the money, as the scale of the smile. */
  readonly atTheMoney: number;
  /** Value that lies in tails too remote for a simulation to visit. */
  readonly remote: number;
}

/**
 * For each claim on a simulation. An option fails 6.5 standard errors out, or after a second look on
 * fresh calls; a pooled test at 5.5. With 50 claims at most, a run stays under 1e-4.
 */
const FALSE_ALARM_RATE = 5e-7;

/** Repeats that differ by less than this share of the tolerance are rounding, not sampling. */
const NEGLIGIBLE_SPREAD = 0.05;

/** The reference is asked for this share of the tolerance, so that few options stay in doubt. */
const TOLERANCE_SHARE = 0.02;

/** Strikes stay within a factor of five of the forward, unless that is under this many deviations. */
const FARTHEST = { logMoneyness: Math.log(5), deviations: 3 };

/**
 * What rounding may leave in a price: of the strike, as a formula's terms are of its size, and of the
 * price itself, after thousands of terms. Under a thousand times the forward, neither is a tolerance.
 */
const ARITHMETIC = { ofStrike: 4 * Number.EPSILON, ofPrice: 1e-10 };

/**
 * Beyond a strike K, a tail that falls as K^-n holds n times the call's price. From n = 3 up a
 * standard error can be trusted, and six deviations out a light tail holds nothing.
 */
const REMOTE_TAIL = { deviations: 6, multiple: 3 };

/** Of the price at the money. A cheaper option pays on too few paths for its standard error to hold. */
const CHEAPEST_SIMULATED = 0.1;

/**
 * An estimate that is low or high by luck has a standard error that is too, as a count has. These
 * powers of the price's ratio undo a little more than that when it is low, and less when it is high.
 */
const SKEW_POWERS = { low: 1 / 2, high: 1 / 3, mostRatio: 4 };

/** Any but the cheapest engine can take minutes on what a wild fit asks of it: this many times an input's range. */
const WILDEST = { costlyFrom: 2, multiple: 2.5 };

export function samplingOf({ scatter }: PricerFacts, { basisPoints }: Tolerance): Role['sampling'] {
  const [differs, reports] = [scatter.repeats, scatter.reported].map(
    (size) => size > NEGLIGIBLE_SPREAD * basisPoints,
  );
  if (reports) return scatter.repeats > 0 ? 'reported' : 'frozen';
  return differs ? 'measured' : 'none';
}

export class PricerTerms implements OptionTerms<Truth>, StrikePlacing {
  readonly name = 'pricer';
  readonly unit = 'options priced';
  readonly model: Model;
  readonly quoting: Model['quoting'];
  readonly quantity: Pricer['returns'];
  readonly header: Role['header'];

  constructor(
    id: string,
    readonly facts: PricerFacts,
    readonly tolerance: Tolerance,
    readonly space: Space,
    readonly sampling: Role['sampling'],
  ) {
    this.model = getModel(facts.model);
    this.quoting = this.model.quoting;
    this.quantity = facts.returns;
    this.header = {
      ...{ method: id, source: `The ${this.model.title} model`, needs: [facts.returns] },
      ...(sampling !== 'none' && { falseAlarmRate: FALSE_ALARM_RATE }),
    };
  }

  readonly paramsOf = (point: Case): OptionBatch['params'] => pickParams(this.model.id, point);

  readonly volOf = (point: OptionBatch['params'], forward: number, expiry: number): number =>
    this.model.typicalVol(point, forward, expiry);

  readonly farthest = (deviation: number): number =>
    this.quoting.floor === 0
      ? Math.max(FARTHEST.logMoneyness, FARTHEST.deviations * deviation)
      : Infinity;

  /** Code with a grid of its own is asked for the nearest strikes on it; NaN beyond it. */
  onGrid(batch: OptionBatch, context?: JudgeContext): OptionBatch {
    const { gridStrikes } = (context?.implementation ?? {}) as Partial<Pricer>;
    if (!gridStrikes) return batch;
    const strikes = byType(batch, (request) => gridStrikes(batch.params, request));
    return {
      ...batch,
      contracts: batch.contracts.map((contract, i) => ({ ...contract, strike: strikes[i] })),
    };
  }

  /** Far strikes that meet the same limit are asked once. */
  batchOf(cases: readonly Case[], context?: JudgeContext): OptionBatch {
    const batch = this.onGrid(batchAt(this, cases), context);
    const isNew = (
      { strike, option }: AskedOption,
      i: number,
      all: readonly AskedOption[],
    ): boolean =>
      Number.isFinite(strike) && !(strike === all[i - 1]?.strike && option === all[i - 1].option);
    return { ...batch, contracts: batch.contracts.filter(isNew) };
  }

  truths(batch: OptionBatch, context: JudgeContext): Truth[] {
    const { params, market, contracts } = batch;
    const unboundedSides = this.quoting.floor === 0 ? [1] : [-1, 1];
    const tails = (this.sampling === 'none' ? [] : unboundedSides).map((side) =>
      strikeOf(this, params as Case, market, side * REMOTE_TAIL.deviations),
    );
    const { prices, priceErrors } = this.reference(
      batch,
      [...contracts.map(({ strike }) => strike), market.forward, ...tails],
      context,
    );
    const [atTheMoney, ...tailPrices] = prices.subarray(contracts.length);
    const remote =
      REMOTE_TAIL.multiple * tailPrices.reduce((sum, price) => sum + Math.abs(price), 0);
    return contracts.map((_, i) => ({
      price: prices[i],
      error: priceErrors[i],
      atTheMoney,
      remote,
    }));
  }

  ask(batch: OptionBatch, context: JudgeContext): OptionReply[] {
    return byType(batch, (request) =>
      (context.implementation as Pricer).value(batch.params, request),
    );
  }

  /** The answer as a time value, with how far its rounding and its standard error move that. */
  read(
    { market }: OptionBatch,
    { strike, option }: AskedOption,
    given: Exclude<OptionReply, string>,
  ): Record<'price' | 'rounding' | 'standardError', number> {
    const { returns, precision, scatter } = this.facts;
    const { forward, expiry, discount } = market;
    const quoting = returns === 'black-vol' ? black : bachelier;
    const intrinsic = intrinsicValue(forward, strike, option);
    const priceAt = (value: number): number =>
      returns === 'price'
        ? value / discount - intrinsic
        : quoting.price(forward, strike, expiry, value);
    const { value, standardError = 0 } = given;
    const price = priceAt(value);
    const moveBy = (step: number): number =>
      returns === 'price' ? step / discount : priceAt(value + step) - price;
    const arithmetic =
      returns === 'price'
        ? ARITHMETIC.ofStrike * Math.abs(strike) + ARITHMETIC.ofPrice * intrinsic
        : 0;
    return {
      price,
      rounding:
        arithmetic +
        moveBy(roundingOf(precision, value)) +
        scatter.wings * Math.max(Math.abs(forward), Math.abs(strike)),
      standardError: this.sampling === 'none' ? 0 : moveBy(standardError),
    };
  }

  /** How far a price may move down and up, within the tolerance in vol or that in price. */
  allowedMoves(
    batch: OptionBatch,
    strike: number,
    price: number,
  ): Record<'below' | 'above' | 'vol', number> {
    const { forward, expiry } = batch.market;
    const vol = this.impliedVol(batch, strike, price);
    const floor = this.priceFloor(batch);
    const move = (sign: number): number => {
      if (!(vol > 0)) return floor;
      const moved = Math.max(vol + sign * this.tolerance.basisPoints * this.basisPoint(batch), 0);
      return Math.max(sign * (this.quoting.price(forward, strike, expiry, moved) - price), floor);
    };
    return { below: move(-1), above: move(1), vol };
  }

  measure({ batch, contract, truth }: Posed<Truth>, given: OptionReply): Omit<Measurement, 'case'> {
    const { returns } = this.facts;
    const { forward, expiry } = batch.market;
    const { strike, option } = contract;
    const { above, below, vol } = this.allowedMoves(batch, strike, truth.price);
    const [floor, basisPoint] = [this.priceFloor(batch), this.basisPoint(batch)];
    const intrinsic = intrinsicValue(forward, strike, option);
    const known = {
      ...{
        above,
        below: below + (truth.remote || 0),
        size: truth.price + (returns === 'price' ? intrinsic : 0),
      },
      truthError: Number.isFinite(truth.price) ? truth.error : NaN,
      basisPoint: basisPoint * this.quoting.vega(forward, strike, expiry, vol),
      mostNoise: this.mostNoise(batch, truth, above),
    };
    const reason = typeof given === 'string' ? given : this.negativeVol(given.value);
    if (typeof given === 'string' || reason !== undefined) {
      // Every small vol prices such an option well enough, so code that gives vols may decline.
      const isWorthless = returns !== 'price' && truth.price <= floor + truth.error;
      return { ...known, gap: 0, rounding: 0, standardError: 0, ...(!isWorthless && { reason }) };
    }
    const { price, rounding, standardError } = this.read(batch, contract, given);
    const gap = price - truth.price;
    const hasSize = Math.abs(gap) > floor + rounding && truth.price > floor + truth.error;
    const ratio = (truth.price + intrinsic) / Math.max(price + intrinsic, 0);
    const { low, high, mostRatio } = SKEW_POWERS;
    const isReached =
      truth.price >= CHEAPEST_SIMULATED * truth.atTheMoney && truth.remote <= truth.atTheMoney;
    return {
      ...{ ...known, gap, rounding },
      standardError:
        standardError &&
        standardError *
          Math.min(Math.max(ratio, 1 / mostRatio), mostRatio) ** (ratio > 1 ? low : high),
      basisPoints: hasSize
        ? finite((this.impliedVol(batch, strike, price) - vol) / basisPoint)
        : undefined,
      isOutOfReach: this.sampling !== 'none' && !isReached,
    };
  }

  readonly levelOf = ({ batch, contract }: Posed<Truth>, value: number): number =>
    this.read(batch, contract, { value }).price;

  // Noise in the reference must not show as a negative true price.
  readonly trueAnswer = ({ batch, contract, truth }: Posed<Truth>): number =>
    this.answerOf(
      batch,
      contract,
      truth.price > truth.error || Number.isNaN(truth.price) ? truth.price : 0,
    );

  answers(batch: OptionBatch, context: JudgeContext, method?: OptionMistake['method']): number[] {
    const strikes = batch.contracts.map(({ strike }) => strike);
    if (this.isWild(batch)) return strikes.map(() => NaN);
    this.model.validate(batch.params);
    const exact = (asked: readonly number[]): number[] => [
      ...this.reference(batch, asked, context).prices,
    ];
    const prices = method
      ? method.price(batch, method.settings, exact, (terms) =>
          context.addWork(MODELLED_TERMS, terms),
        )
      : exact(strikes);
    return batch.contracts.map((contract, i) => this.answerOf(batch, contract, prices[i]));
  }

  readonly plotted: OptionTerms<Truth>['plotted'] = ({ batch, contract, truth }, value) => {
    const { price } = this.read(batch, contract, { value });
    const hasVol = price > Math.max(truth.error, this.priceFloor(batch) / 100);
    return {
      quantity: `${this.quoting.volType}-vol`,
      value: hasVol ? this.impliedVol(batch, contract.strike, price) : NaN,
    };
  };

  *mistakes(batch: OptionBatch, fitter: Fitter<OptionMistake>): Generator<OptionMistake> {
    const { model, sampling } = this;
    const uses = [...model.required.map(parameterUse), ...OPTION_USES];
    if (this.facts.returns === 'price') yield* CONVENTION_MISTAKES;
    yield* rivalConventions(model);
    yield* inputMistakes(
      this.facts.returns === 'price' ? [...uses, ...CARRY_USES] : uses,
      batch,
      this.space,
      fitter,
    );
    yield mirroredSmile(model);
    if (sampling === 'none')
      yield* approximations
        .filter((formula) => formula.model === model.id)
        .map((formula) => byFormula(model, formula));
    yield* methodMistakes(model, sampling !== 'none', batch, fitter);
  }

  impliedVol({ market }: OptionBatch, strike: number, price: number): number {
    return this.quoting.impliedVol(market.forward, strike, market.expiry, price);
  }

  /** A normal vol can be in the hundreds, and a basis point is then one of the vol itself. */
  private basisPoint({ params, market }: OptionBatch): number {
    return BASIS_POINT * toleranceUnit(this.model, params, market);
  }

  private negativeVol(value: number): string | undefined {
    return this.quantity !== 'price' && value < 0
      ? `it returned a negative vol (${value})`
      : undefined;
  }

  private priceFloor({ params, market }: OptionBatch): number {
    const vol = this.volOf(params, market.forward, market.expiry);
    return this.tolerance.priceShare * priceScale(this.quoting, market, vol);
  }

  /** A rounded price keeps what it can, and the verdict says how much. A vol has no such excuse. */
  private mostNoise(batch: OptionBatch, { atTheMoney }: Truth, above: number): number {
    if (this.facts.returns === 'price' || this.sampling !== 'none')
      return Math.max(atTheMoney, COARSEST_ROUNDING * above);
    return (
      COARSEST_ROUNDING *
      Math.max(this.allowedMoves(batch, batch.market.forward, atTheMoney).above, above)
    );
  }

  private answerOf(
    { market }: OptionBatch,
    { strike, option }: AskedOption,
    price: number,
  ): number {
    const { forward, expiry, discount } = market;
    const { returns } = this.facts;
    if (returns === 'price') return discount * (price + intrinsicValue(forward, strike, option));
    return price === 0
      ? 0
      : (returns === 'black-vol' ? black : bachelier).impliedVol(forward, strike, expiry, price);
  }

  private reference(
    batch: OptionBatch,
    strikes: readonly number[],
    context: JudgeContext,
  ): ReturnType<JudgeContext['reference']> {
    const { params, market } = batch;
    const engine = bestReference(this.model.id, params);
    const wanted = TOLERANCE_SHARE * this.tolerance.basisPoints * this.basisPoint(batch);
    const request = { forward: market.forward, expiry: market.expiry, strikes };
    return context.reference(engine, params, request, {
      tolerance: Math.max(wanted, engine.bestTolerance),
    });
  }

  private isWild({ params, market }: OptionBatch): boolean {
    const { model, space } = this;
    if (!(market.expiry > 0)) return true;
    if (bestReference(model.id).cost < WILDEST.costlyFrom) return false;
    const standIns = standInsAt(model.id, { ...(params as Case), forward: market.forward });
    return Object.entries({ ...params, expiry: market.expiry, ...standIns }).some(
      ([name, value]) => {
        const range = space.whole.ranges[name];
        return (
          typeof range === 'object' &&
          Math.abs(Number(value)) > WILDEST.multiple * Math.max(-range.min, range.max)
        );
      },
    );
  }
}

function mirroredSmile({ quoting }: Model): OptionMistake {
  const price = (
    { market: { forward }, contracts }: OptionBatch,
    _: object,
    exact: (strikes: number[]) => readonly number[],
  ): number[] =>
    exact(
      contracts.map(({ strike }) => quoting.strikeAt(forward, -quoting.moneyness(forward, strike))),
    ).map((mirrored, i) => mirrored * (contracts[i].strike / forward) ** (1 - quoting.unitPower));
  return { cause: { id: 'mirrored', inputs: [], values: {} }, method: { settings: {}, price } };
}

function byFormula({ quoting }: Model, formula: (typeof approximations)[number]): OptionMistake {
  const price = ({ params, market: { forward, expiry }, contracts }: OptionBatch): number[] => {
    const strikes = contracts.map(({ strike }) => strike);
    const { vols } = formula.smile(params, { forward, expiry, strikes });
    return strikes.map((strike, i) =>
      vols[i] > 0 ? quoting.price(forward, strike, expiry, vols[i]) : NaN,
    );
  };
  return {
    cause: { id: 'formula', inputs: [], form: formula.id, values: {} },
    method: { settings: {}, price },
  };
}
