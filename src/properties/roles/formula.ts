/** Code or a table that is said to be one of our formulas, against our copy of it. */
import {
  BASIS_POINT,
  DOUBLE_PRECISION,
  roundingOf,
  type Precision,
} from '../../core/implementation.js';
import { linear, type Case, type Ranges } from '../../core/model.js';
import { intrinsicValue, type Pricer } from '../../core/pricer.js';
import { quotingOf } from '../../core/quoting.js';
import { nearestIn } from '../../core/ranges.js';
import { getModel } from '../../models/index.js';
import { confine } from '../box.js';
import type { Claim } from '../claim.js';
import { differs, FINEST, isMissing, type Gap } from '../conformance/comparer.js';
import {
  deviationOf,
  drawMoneyness,
  drawSmiles,
  optionAt,
  SURVEY_SMILES,
} from '../conformance/options.js';
import type { Survey } from '../conformance/survey.js';
import type { Version } from '../conformance/versions.js';
import { followUp } from '../examiner/assess.js';
import type { Findings, Scope } from '../examiner/assessment.js';
import { accuracyClaim } from '../examiner/claims.js';
import {
  COARSEST_ROUNDING,
  finite,
  tallyOf,
  type Observation,
  type Tally,
} from '../examiner/compare.js';
import { recorded } from '../examiner/observe.js';
import type { Exam } from '../examiner/role.js';
import { Space } from '../examiner/space.js';
import { completeCase, type Regime } from '../regime.js';
import { marketsOf } from '../regimes/markets.js';
import { inputMistakes, OPTION_USES, parameterUse } from './misreadings.js';
import { optionRole, type OptionTerms } from './option-role.js';
import { coverageScope, FULL_COVERAGE } from './settings.js';
import { marketOf, type Reply, type OptionBatch } from './option-batch.js';

/** The strikes that limits of use speak of. */
const STRIKES = linear(-24, 24);

const MARKET_SMILES = 8;

export interface FormulaFacts {
  /** The id under which its claims are filed. */
  readonly id: string;
  readonly version: Version;
  readonly returns: Pricer['returns'];
  readonly precision: Precision;
  /** Where it is compared. */
  readonly regime: Regime;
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

/** The truth is our copy's vol. `ask` is unset for a table. */
export function formulaTerms(
  facts: FormulaFacts,
  ask: (batch: OptionBatch) => Reply[] = () => [],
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
    answers(batch) {
      getModel(regime.model).validate(batch.params);
      return truths(batch).map((truth, i) =>
        trueAnswer({ batch, contract: batch.contracts[i], truth }),
      );
    },
    mistakes: (batch, fitter) =>
      inputMistakes(
        [...getModel(regime.model).required.map(parameterUse), ...OPTION_USES],
        batch,
        space,
        fitter,
      ),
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

/**
 * Follows up the differences that a survey found between the code and a version of the formula.
 * A survey's smiles seldom lie in a market, so it compares some that do: `added` counts those.
 */
export function conformanceFindings(
  conformance: Claim,
  survey: Survey,
  version: Version,
  seed: number,
): { findings: Findings; added: Tally } {
  const { comparer, regime } = survey;
  const id = conformance.method;
  const { model } = regime;
  // What conformance excuses is no difference at all.
  const isExcused = (gap: Gap): boolean =>
    differs(gap)
      ? comparer.isNextToTheMoney(gap) && comparer.isHarmless(version, gap)
      : Math.abs(gap.theirs - gap.ours) > FINEST * Math.max(1, gap.ours);
  const givenOf = (gap: Gap): Reply => {
    if (!differs(gap) || isExcused(gap)) return { value: gap.ours };
    return isMissing(gap) ? (gap.reason ?? 'it gave no vol') : { value: gap.theirs };
  };
  const ask = ({ params, market, contracts }: OptionBatch): Reply[] =>
    comparer
      .smileGaps(version, params, { ...market, strikes: contracts.map(({ strike }) => strike) })
      .map(givenOf);
  const casesOf = (own: Regime, smile: Case): Case[] =>
    drawMoneyness(own, smile).map((moneyness) => ({
      ...smile,
      moneyness,
      deviations: moneyness / deviationOf(model, smile),
    }));
  const examIn = (own: Regime): Exam => {
    const facts = {
      id,
      version,
      regime: own,
      returns: `${version.volType}-vol`,
      precision: comparer.code.precision,
    } as const;
    const role = optionRole(formulaTerms(facts, ask));
    const spec = {
      statement: '',
      runs: SURVEY_SMILES,
      plan: (from: number, runs: number) => drawSmiles(own, from, runs),
    };
    const claim = accuracyClaim(role, { name: 'conformance', regime: own }, spec, (smile) =>
      casesOf(own, smile),
    );
    return { id, claims: [claim], roles: [role], scope: formulaScope(comparer.code, version.name) };
  };
  const exam = examIn(regime);
  const observe = (smile: Case): Observation => {
    const gaps = survey.gapsAt(version, smile);
    const [{ params, forward, expiry }] = gaps.map(({ option }) => option);
    const contracts = casesOf(regime, smile).map((each, i) => ({
      strike: gaps[i].option.strike,
      option: 'call' as const,
      case: each,
    }));
    const question = {
      batch: { params, market: marketOf(forward, 0, 0, expiry), contracts },
      truths: gaps.map((gap) => (isExcused(gap) ? NaN : gap.ours)),
    };
    return {
      ...recorded(exam.roles[0], question, { values: gaps.map(givenOf) }),
      claim: conformance.id,
    };
  };
  const { everyday, markets, ordinary } = exam.roles[0].space;
  const inMarkets = [everyday, ...markets.map((market) => market.regime)]
    .flatMap((market) => drawSmiles(market, seed, MARKET_SMILES))
    .map((smile) => observe(completeCase(model, { ...ordinary, ...smile })));
  const observations = [...inMarkets, ...survey.smiles.map(observe)];
  const findings = followUp(exam, observations, {
    ...{ seed, code: comparer.code },
    budget: observations.reduce((sum, { marks }) => sum + marks.length, 0),
    confine: (ranges: Ranges) => examIn(confine(regime, ranges, []) ?? regime),
  });
  return { findings, added: tallyOf(inMarkets.flatMap(({ marks }) => marks)) };
}
