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
  type SheetMistake,
  type Use,
} from './misreadings.js';
import type { OptionTerms, Posed } from './option-role.js';
import { byType, sheetAt, type Contract, type Geometry, type Given, type Sheet } from './sheet.js';

export type SolverFacts = Pick<VolSolver, 'id' | 'volType' | 'precision' | 'coverage'>;

/**
 * Eight roundings of a float. Answers that scatter by more say nothing of the code's prices: they
 * may be the midpoints of a bisection that stops early.
 */
const SINGLE_ARITHMETIC = 2 ** -21;

const timeValueOf = ({ market }: Sheet, { strike, option, price = NaN }: Contract): number =>
  price / market.discount - intrinsicValue(market.forward, strike, option);

/** The truth is the vol itself; NaN where the price determines none. */
export class SolverTerms implements OptionTerms<number>, Geometry {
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

  readonly paramsOf = (): Sheet['params'] => ({});
  readonly volOf = ({ vol }: Case): number => vol;
  readonly trueAnswer = ({ truth }: Posed<number>): number => truth;

  /** Only prices that determine a vol are asked. */
  sheetOf(cases: readonly Case[]): Sheet {
    const sheet = sheetAt(this, cases);
    const { forward, expiry, discount } = sheet.market;
    const contracts = sheet.contracts.map((contract) => {
      const { strike, option, case: point } = contract;
      const timeValue = this.quoting.price(forward, strike, expiry, point.vol);
      return {
        ...contract,
        price: discount * (timeValue + intrinsicValue(forward, strike, option)),
      };
    });
    const vols = this.truths({ ...sheet, contracts });
    return { ...sheet, contracts: contracts.filter((_, i) => vols[i] > 0) };
  }

  /** Within the allowed gap of either bound, a whole half-line of vols gives the price. */
  truths(sheet: Sheet): number[] {
    return this.answers(sheet).map((vol, i) => {
      const contract = sheet.contracts[i];
      const value = timeValueOf(sheet, contract);
      const room = Math.min(
        value,
        this.quoting.ceiling(sheet.market.forward, contract.strike) - value,
      );
      return room > this.allowedGap({ sheet, contract, truth: vol }) ? vol : NaN;
    });
  }

  ask(sheet: Sheet, context: JudgeContext): Given[] {
    const solver = context.implementation as VolSolver;
    const vols = byType(sheet, (request, own) =>
      solver.solve(
        request,
        own.map(({ price = NaN }) => price),
      ),
    );
    return vols.map((value) => (typeof value === 'string' ? value : { value }));
  }

  measure(posed: Posed<number>, given: Given): Omit<Measurement, 'case'> {
    const { sheet, contract, truth } = posed;
    const { forward, expiry } = sheet.market;
    const [value, allowed] = [timeValueOf(sheet, contract), this.allowedGap(posed)];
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

  answers(sheet: Sheet): number[] {
    const { forward, expiry } = sheet.market;
    return sheet.contracts.map((contract) =>
      this.quoting.impliedVol(forward, contract.strike, expiry, timeValueOf(sheet, contract)),
    );
  }

  *mistakes(sheet: Sheet, fitter: Fitter<SheetMistake>): Generator<SheetMistake> {
    const found: Use = {
      input: 'vol',
      valuesIn: (own) => [this.answers(own)[0]],
      changed: (change) => ({ garble: (vols) => vols.map(change) }),
    };
    yield* CONVENTION_MISTAKES;
    // The ends of its bracket, or a first guess that it never leaves.
    yield* asIfMistakes(found, sheet, endsOf(this.space.whole.ranges.vol), fitter, [
      'capped',
      'floored',
      'fixed',
    ]);
    yield* inputMistakes(
      [...OPTION_USES, ...CARRY_USES, contractUse('price')],
      sheet,
      this.space,
      fitter,
    );
  }

  /** The price tolerance, and the rounding that a time value keeps from the terms it is made of. */
  private allowedGap({ sheet: { market }, contract, truth }: Posed<number>): number {
    const { precision } = this.facts;
    // A forward that can be zero is no scale, so one deviation stands in.
    const deviation = this.quoting.floor === 0 ? 0 : (truth || 0) * Math.sqrt(market.expiry);
    const scale = Math.max(Math.abs(market.forward), deviation);
    const arithmetic = precision.inArithmetic
      ? Math.min(precision.relative, SINGLE_ARITHMETIC)
      : 4 * Number.EPSILON;
    return (
      this.tolerance.priceShare * scale + arithmetic * Math.max(scale, Math.abs(contract.strike))
    );
  }
}
