/** Hands the differences that a survey found to the examiner, which locates and explains them. */
import type { Case, Ranges } from '../../core/model.js';
import { confine } from '../box.js';
import { followUp } from '../examiner/assess.js';
import type { Fault, Findings } from '../examiner/assessment.js';
import { accuracyClaim } from '../examiner/claims.js';
import { marksOf, tallyOf, type Observation, type Tally } from '../examiner/compare.js';
import { recorded } from '../examiner/observe.js';
import type { Exam } from '../examiner/role.js';
import { completeCase, type Regime } from '../regime.js';
import { formulaScope, formulaTerms } from '../roles/formula.js';
import { marketOf, type OptionBatch, type OptionReply } from '../roles/option-batch.js';
import { optionRole } from '../roles/option-role.js';
import { differs, FINEST, isMissing, type Gap } from './comparer.js';
import { departureOf } from './diagnosis/departure.js';
import type { Difference } from './diagnosis/difference.js';
import { rivalsOf, termFitsOf } from './diagnosis/term-fit.js';
import { deviationOf, drawMoneyness, drawSmiles, SURVEY_SMILES } from './options.js';

const MARKET_SMILES = 8;

interface FollowUpOptions {
  /** The ids under which the faults are filed. */
  readonly claim: string;
  readonly method: string;
  readonly seed: number;
  readonly seeksLimits: boolean;
}

/** A survey's smiles seldom lie in a market, so it compares some that do: `added` counts those. */
export function followUpSurvey(
  difference: Difference,
  { claim: claimId, method: id, seed, seeksLimits }: FollowUpOptions,
): { findings: Findings; added: Tally } {
  const { survey, version, regime } = difference;
  const { comparer } = survey;
  const fits = termFitsOf(difference);
  const { model } = regime;
  // What conformance excuses is no difference at all.
  const isExcused = (gap: Gap): boolean =>
    differs(gap)
      ? comparer.isNextToTheMoney(gap) && comparer.isHarmless(version, gap)
      : Math.abs(gap.theirs - gap.ours) > FINEST * Math.max(1, gap.ours);
  const givenOf = (gap: Gap): OptionReply => {
    if (!differs(gap) || isExcused(gap)) return { value: gap.ours };
    return isMissing(gap) ? (gap.reason ?? 'it gave no vol') : { value: gap.theirs };
  };
  const ask = ({ params, market, contracts }: OptionBatch): OptionReply[] =>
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
      fits,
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
      claim: claimId,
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
    ...(seeksLimits && {
      confine: (ranges: Ranges) => examIn(confine(regime, ranges, []) ?? regime),
    }),
  });
  const first = findings.faults.find(({ example }) => example && example.reason === undefined);
  const described = (fault: Fault): Fault => {
    const { cause, case: point } = fault;
    const isFitted = fits.some((fit) => fit.cause === cause);
    // A mistake with an input leaves nothing to look for.
    if (fault !== first || !point || (cause && !isFitted)) return fault;
    return { ...fault, departure: departureOf(difference, rivalsOf(fits, cause), point) };
  };
  return {
    findings: { ...findings, faults: findings.faults.map(described) },
    added: tallyOf(marksOf(inMarkets)),
  };
}
