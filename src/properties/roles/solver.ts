/** An implied-vol solver against the true vol, as far as the price can determine that. */
import { BASIS_POINT, roundingOf } from '../../core/implementation.js';
import type { Case } from '../../core/model.js';
import { intrinsicValue, type VolSolver } from '../../core/pricer.js';
import { quotingOf, type Quoting } from '../../core/quoting.js';
import { endsOf } from '../../core/ranges.js';
import type { JudgeContext } from '../claim.js';
import { finite, type Measurement, type Tolerance } from '../examiner/compare.js';
import type { Fitter, Role } from '../examiner/role.js';
import type { Space } from '../examiner/space.js';
import {
  asIfMistakes,
  CARRY_USES,
  contractUse,
  CONVENTION_MISTAKES,
  inputMistakes,
  OPTION_USES,
  type OptionMistake,
  type InputUse,
} from './misreadings.js';
import type { OptionTerms, Posed } from './option-role.js';
import {
  byType,
  priceScale,
  batchAt,
  type AskedOption,
  type StrikePlacing,
  type OptionReply,
  type OptionBatch,
} from './option-batch.js';

export type SolverFacts = Pick<VolSolver, 'id' | 'volType' | 'precision' | 'coverage'>;

/**
 * Eight roundings of a float. Answers that scatter by more say nothing of the code's prices: they
 * may be the midpoints of a bisection that stops early.
 */
const SINGLE_ARITHMETIC = 2 ** -21;

const quotedTimeValue = (
  { market }: OptionBatch,
  { strike, option, price = NaN }: AskedOption,
): number => price / market.discount - intrinsicValue(market.forward, strike, option);

/** The truth is the vol itself; NaN where the price determines none. */
export class SolverTerms implements OptionTerms<number>, StrikePlacing {
  readonly name = 'solver';
  readonly unit = 'inversions';
  readonly sampling = 'none';
  readonly quoting: Quoting;
  readonly quantity: string;
  readonly header: Role['header'];

  constructor(
    readonly facts: SolverFacts,
    readonly tolerance: Tolerance,
    readonly space: Space,
  ) {
    this.quoting = quotingOf(facts.volType);
    this.quantity = `${facts.volType}-vol`;
    this.header = {
      method: facts.id,
      source: `The definition of the ${this.quoting.volName}`,
      needs: ['implied-vol'],
    };
  }

  readonly paramsOf = (): OptionBatch['params'] => ({});
  readonly volOf = ({ vol }: Case): number => vol;
  readonly trueAnswer = ({ truth }: Posed<number>): number => truth;

  /** Only prices that determine a vol are asked. */
  batchOf(cases: readonly Case[]): OptionBatch {
    const batch = batchAt(this, cases);
    const { forward, expiry, discount } = batch.market;
    const contracts = batch.contracts.map((contract) => {
      const { strike, option, case: point } = contract;
      const timeValue = this.quoting.price(forward, strike, expiry, point.vol);
      return {
        ...contract,
        price: discount * (timeValue + intrinsicValue(forward, strike, option)),
      };
    });
    const vols = this.truths({ ...batch, contracts });
    return { ...batch, contracts: contracts.filter((_, i) => vols[i] > 0) };
  }

  /** Within the allowed gap of either bound, a whole half-line of vols gives the price. */
  truths(batch: OptionBatch): number[] {
    return this.answers(batch).map((vol, i) => {
      const contract = batch.contracts[i];
      const value = quotedTimeValue(batch, contract);
      const room = Math.min(
        value,
        this.quoting.ceiling(batch.market.forward, contract.strike) - value,
      );
      return room > this.allowedGap({ batch, contract, truth: vol }) ? vol : NaN;
    });
  }

  ask(batch: OptionBatch, context: JudgeContext): OptionReply[] {
    const solver = context.implementation as VolSolver;
    const vols = byType(batch, (request, own) =>
      solver.solve(
        request,
        own.map(({ price = NaN }) => price),
      ),
    );
    return vols.map((value) => (typeof value === 'string' ? value : { value }));
  }

  measure(posed: Posed<number>, given: OptionReply): Omit<Measurement, 'case'> {
    const { batch, contract, truth } = posed;
    const { forward, expiry } = batch.market;
    const [value, allowed] = [quotedTimeValue(batch, contract), this.allowedGap(posed)];
    const [above, below] = [allowed, -allowed].map((move) => {
      const inPrice = Math.abs(
        this.quoting.impliedVol(forward, contract.strike, expiry, value + move) - truth,
      );
      return Math.max(this.tolerance.basisPoints * BASIS_POINT, inPrice || 0);
    });
    const known = {
      ...{
        above,
        below,
        size: truth,
        basisPoint: BASIS_POINT,
        standardError: 0,
        mostNoise: Math.max(truth, above),
      },
      rounding: roundingOf(this.facts.precision, truth),
      truthError: Number.isNaN(truth) ? NaN : 0,
    };
    if (typeof given === 'string') {
      // A table's row may have a price with no vol, and then rightly has no answer.
      return Number.isNaN(truth)
        ? { ...known, gap: 0, truthError: 0 }
        : { ...known, gap: 0, reason: given };
    }
    const gap = given.value - truth;
    const isExcused =
      Math.abs(gap) <= (gap > 0 ? above : below) &&
      above > this.tolerance.basisPoints * BASIS_POINT;
    return { ...known, gap, basisPoints: isExcused ? undefined : finite(gap / BASIS_POINT) };
  }

  answers(batch: OptionBatch): number[] {
    const { forward, expiry } = batch.market;
    return batch.contracts.map((contract) =>
      this.quoting.impliedVol(forward, contract.strike, expiry, quotedTimeValue(batch, contract)),
    );
  }

  *mistakes(batch: OptionBatch, fitter: Fitter<OptionMistake>): Generator<OptionMistake> {
    const found: InputUse = {
      input: 'vol',
      valuesIn: (own) => [this.answers(own)[0]],
      changed: (change) => ({ garble: (vols) => vols.map(change) }),
    };
    yield* CONVENTION_MISTAKES;
    // The ends of its bracket, or a first guess that it never leaves.
    yield* asIfMistakes(found, batch, endsOf(this.space.whole.ranges.vol), fitter, [
      'capped',
      'floored',
      'fixed',
    ]);
    yield* inputMistakes(
      [...OPTION_USES, ...CARRY_USES, contractUse('price')],
      batch,
      this.space,
      fitter,
    );
  }

  /** The price tolerance, and the rounding that a time value keeps from the terms it is made of. */
  private allowedGap({ batch: { market }, contract, truth }: Posed<number>): number {
    const { precision } = this.facts;
    const scale = priceScale(this.quoting, market, truth || 0);
    const arithmetic = precision.inArithmetic
      ? Math.min(precision.relative, SINGLE_ARITHMETIC)
      : 4 * Number.EPSILON;
    return (
      this.tolerance.priceShare * scale + arithmetic * Math.max(scale, Math.abs(contract.strike))
    );
  }
}
