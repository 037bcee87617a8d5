/** Code or a table that is said to be one of our formulas, against our copy of it. */
import {
  BASIS_POINT,
  DOUBLE_PRECISION,
  roundingOf,
  type Precision,
} from '../../core/implementation.js';
import { linear, type Case } from '../../core/model.js';
import { intrinsicValue, type Pricer } from '../../core/pricer.js';
import { quotingOf } from '../../core/quoting.js';
import { nearestIn } from '../../core/ranges.js';
import { getModel } from '../../models/index.js';
import { FINEST } from '../conformance/comparer.js';
import type { TermFit } from '../conformance/diagnosis/term-fit.js';
import { deviationOf, optionAt } from '../conformance/options.js';
import type { Version } from '../conformance/versions.js';
import type { Scope } from '../examiner/assessment.js';
import { COARSEST_ROUNDING, finite } from '../examiner/compare.js';
import { Space } from '../examiner/space.js';
import { completeCase, type Regime } from '../regime.js';
import { marketsOf } from '../regimes/markets.js';
import { inputMistakes, OPTION_USES, parameterUse, type OptionMistake } from './misreadings.js';
import { type OptionTerms } from './option-role.js';
import { coverageScope, FULL_COVERAGE } from './settings.js';
import { marketOf, type OptionReply, type OptionBatch } from './option-batch.js';

/** The strikes that limits of use speak of. */
const STRIKES = linear(-24, 24);

export interface FormulaFacts {
  /** The id under which its claims are filed. */
  readonly id: string;
  readonly version: Version;
  readonly returns: Pricer['returns'];
  readonly precision: Precision;
  /** Where it is compared. */
  readonly regime: Regime;
  /** Changes to the formula that fit where the code differs from it. */
  readonly fits?: readonly TermFit[];
}

function spaceOf(regime: Regime): Space {
  const { model } = regime;
  const { ordinary, usual } = getModel(model);
  const { forward, expiry, ...params } = ordinary;
  const held = {
    deviations: STRIKES,
    ...Object.fromEntries(Object.entries(regime.ranges).filter(([name]) => name !== 'moneyness')),
  };
  const domain = {
    ...{ model, everyday: {}, edges: [], reach: held, markets: marketsOf(model, [], false) },
    ordinary: { ...params, forward, deviations: 0, expiry },
    usual: { ...usual, deviations: linear(-2, 2) },
  };
  return new Space(domain, { own: {}, regime, held });
}

/** Strikes and expiries are not rounded: a formula's branches lie next to the money. */
function batchOf({ model, ranges }: Regime, cases: readonly Case[]): OptionBatch {
  const point = completeCase(model, cases[0]);
  const { params, forward, expiry } = optionAt(model, { ...point, moneyness: 0 });
  const contracts = cases
    .map(({ deviations }): Case => ({
      ...point,
      deviations,
      moneyness: deviations * deviationOf(model, point),
    }))
    .filter(({ moneyness }) => nearestIn(ranges.moneyness, moneyness) === moneyness)
    .map((each) => ({ strike: optionAt(model, each).strike, option: 'call' as const, case: each }));
  return { params, market: marketOf(forward, 0, 0, expiry), contracts };
}

function termMistake({ cause, vol }: TermFit): OptionMistake {
  const price = ({ params, market: { forward, expiry }, contracts }: OptionBatch): number[] =>
    contracts.map(({ strike, case: point }) => {
      const found = vol({ params, forward, strike, expiry }, point);
      return found > 0 ? found : NaN;
    });
  return { cause, method: { settings: {}, price } };
}

/** The truth is our copy's vol. `ask` is unset for a table. */
export function formulaTerms(
  facts: FormulaFacts,
  ask: (batch: OptionBatch) => OptionReply[] = () => [],
): OptionTerms<number> {
  const { id, version, returns, precision, regime } = facts;
  const quoting = quotingOf(version.volType);
  const space = spaceOf(regime);
  const truths = ({ params, market, contracts }: OptionBatch): number[] => [
    ...version.smile(params, {
      forward: market.forward,
      expiry: market.expiry,
      strikes: contracts.map(({ strike }) => strike),
    }).vols,
  ];
  const trueAnswer: OptionTerms<number>['trueAnswer'] = ({
    batch: { market },
    contract: { strike, option },
    truth,
  }) =>
    returns === 'price'
      ? market.discount *
        (intrinsicValue(market.forward, strike, option) +
          quoting.price(market.forward, strike, market.expiry, truth))
      : truth;
  return {
    ...{
      name: 'formula',
      unit: 'formula evaluations',
      sampling: 'none',
      quantity: returns,
      space,
      ask,
      truths,
      trueAnswer,
    },
    header: { method: id, source: `smilecheck's own copy of ${version.formula.id}`, needs: [] },
    batchOf: (cases) => batchOf(regime, cases),
    measure(posed, given) {
      const { forward, expiry, discount } = posed.batch.market;
      const perVolAt = (strike: number): number =>
        returns === 'price' ? discount * quoting.vega(forward, strike, expiry, posed.truth) : 1;
      const [size, perVol] = [trueAnswer(posed), perVolAt(posed.contract.strike)];
      const scale =
        returns === 'price' ? Math.max(Math.abs(forward), Math.abs(posed.contract.strike)) : 0;
      const allowed = FINEST * Math.max(1, posed.truth) * perVol;
      const gap = typeof given === 'string' ? 0 : given.value - size;
      return {
        ...{
          gap,
          size,
          above: allowed,
          below: allowed,
          standardError: 0,
          basisPoint: BASIS_POINT * perVol,
        },
        rounding: roundingOf(precision, size) + roundingOf(DOUBLE_PRECISION, scale),
        truthError: Number.isNaN(size) ? NaN : 0,
        mostNoise: COARSEST_ROUNDING * BASIS_POINT * perVolAt(forward),
        basisPoints: returns === 'price' ? undefined : finite(gap / BASIS_POINT),
        ...(typeof given === 'string' && { reason: given }),
      };
    },
    answers(batch, _context, method) {
      getModel(regime.model).validate(batch.params);
      return (
        method?.price(
          batch,
          {},
          () => [],
          () => {},
        ) ?? truths(batch)
      ).map((truth, i) => trueAnswer({ batch, contract: batch.contracts[i], truth }));
    },
    *mistakes(batch, fitter) {
      const uses = [...getModel(regime.model).required.map(parameterUse), ...OPTION_USES];
      yield* inputMistakes(uses, batch, space, fitter);
      yield* (facts.fits ?? []).map(termMistake);
    },
  };
}

/** Without `formula`, the code is of its owner's own design, and has no one tolerance. */
export function formulaScope(
  { model, precision }: Pick<Pricer, 'model' | 'precision'>,
  formula?: string,
): Scope {
  return {
    ...{ role: 'formula', model, volType: getModel(model).quoting.volType, sampling: 'none' },
    ...(formula !== undefined && {
      formula,
      basisPoints: Number((FINEST / BASIS_POINT).toPrecision(3)),
    }),
    ...coverageScope({ precision, coverage: FULL_COVERAGE }, { skipped: [] }),
  };
}
