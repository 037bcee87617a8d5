/** The Greeks that a pricer returns, against the reference's. */
import { roundingOf } from '../../core/implementation.js';
import type { Pricer, Valuation } from '../../core/pricer.js';
import { greeks, type OptionGreeks } from '../../market/greeks/greeks.js';
import { getModel } from '../../models/index.js';
import { mean, standardDeviation } from '../../numerics/statistics.js';
import { bestReference } from '../../reference/best-reference.js';
import type { Claim, Outcome } from '../claim.js';
import { brief, judgeLimit, worstOutcome } from '../outcomes.js';
import type { Regime } from '../regime.js';
import { pricerClaim } from './claim-header.js';
import { inputsText, pairText } from './describe.js';
import { valuesOf } from './readings.js';
import { sheetOf, type Sheet } from './sheet.js';
import type { Standard } from './standard.js';

/**
 * For each basis point of tolerance, as a share of the Greek's largest size over the smile. It
 * admits a central difference with a 1% bump from three months out, and is a few times what one
 * basis point of vol does to a Greek.
 */
const SHARE_PER_BASIS_POINT = 0.003;

/** The vols that are differenced are this accurate. */
const REFERENCE_TOLERANCE = 1e-7;

/** A simulation's Greeks come with no standard error. Student's t passes 11 once in 7e7. */
const REPEATS = { calls: 16, standardErrors: 11 };

/** Cases by default: as many as this much of the reference's cost buys, within the limits. */
const RUNS = { cost: 24, least: 3, most: 12 };

const RATIOS: readonly (readonly [ratio: (sheet: Sheet) => number, text: string])[] = [
  [() => -1, 'the sign is reversed'],
  [() => 0.01, 'it is per percentage point, not per unit'],
  [() => 100, 'it is 100 times the derivative'],
  [() => 1 / 365, 'it is per day, not per year'],
  [() => -1 / 365, "it is the trader's theta per day"],
  [({ market }) => 1 / market.discount, 'it is not discounted'],
  [
    ({ market }) => Math.exp(market.dividend * market.expiry),
    "it lacks the dividend's discount factor",
  ],
  [({ market }) => market.spot / market.forward, 'it is in the forward, not the spot'],
];

function shareOf({ basisPoints }: Standard): number {
  return SHARE_PER_BASIS_POINT * Math.max(basisPoints, 1);
}

function trueGreeks(standard: Standard, sheet: Sheet, inForward: boolean): OptionGreeks[] {
  const { params, market, contracts } = sheet;
  const { spot, forward, rate, dividend, expiry } = market;
  const request = {
    ...(inForward ? { forward, rate } : { spot, rate, dividend }),
    expiry,
    strikes: contracts.map(({ strike }) => strike),
    option: contracts.map(({ option }) => option),
  };
  const engine = bestReference(standard.model, params);
  return greeks(engine, params, request, {
    names: standard.greeks,
    tolerance: REFERENCE_TOLERANCE,
  });
}

type Repeats = readonly (readonly (Valuation | string)[])[];

function judgeGreek(
  standard: Standard,
  sheet: Sheet,
  name: string,
  repeats: Repeats,
  truths: readonly OptionGreeks[],
): Outcome {
  const scale = Math.max(...truths.map(({ values }) => Math.abs(values[name])));
  const outcomes = sheet.contracts.map((contract, i): Outcome => {
    const given = repeats.map((values) => {
      const valuation = values[i];
      return typeof valuation === 'string' ? NaN : (valuation.greeks?.[name] ?? NaN);
    });
    const [theirs, truth, inputs] = [
      mean(given),
      truths[i].values[name],
      inputsText(sheet, contract),
    ];
    if (!Number.isFinite(theirs))
      return { status: 'fail', detail: `${name} has no value for ${inputs}` };
    const sampling =
      given.length > 1
        ? (REPEATS.standardErrors * standardDeviation(given)) / Math.sqrt(given.length)
        : 0;
    const allowed = shareOf(standard) * scale + roundingOf(standard.precision, theirs) + sampling;
    const outcome = judgeLimit({
      name: 'error, in multiples of the tolerance',
      value: Math.abs(theirs - truth) / allowed,
      limit: 1,
      noise: Math.max(truths[i].errors[name] / allowed, given.length > 1 ? 0.2 : 0.01),
    });
    const ratio = RATIOS.find(
      ([of]) => Math.abs(theirs / of(sheet) / truth - 1) < SHARE_PER_BASIS_POINT / 10,
    );
    const why =
      outcome.status === 'fail'
        ? ` (${ratio?.[1] ?? `${brief(100 * Math.abs(theirs / truth - 1))}% off`})`
        : '';
    return { ...outcome, detail: `${name} for ${inputs}: ${pairText(theirs, truth)}${why}` };
  });
  return worstOutcome(outcomes);
}

export function greeksClaim(standard: Standard, regime: Regime): Claim {
  const { model, sampling, greeks: names } = standard;
  const isSimulated = sampling !== 'none';
  const affordable = Math.round(RUNS.cost / bestReference(model).cost);
  const runs = isSimulated ? 2 : Math.min(Math.max(affordable, RUNS.least), RUNS.most);
  const statement = `Each of ${names.join(', ')} is within ${brief(100 * shareOf(standard))}% of its largest size over the smile.`;
  return {
    ...pricerClaim(standard, 'greeks', regime, { kind: 'accuracy', statement, runs }),
    // Shrinking would cost dozens of reference smiles a step.
    explain: () => undefined,
    judge(point, context) {
      const sheet = sheetOf(standard, regime, point, isSimulated ? 3 : 5);
      const pricer = context.implementation as Pricer;
      const repeats = Array.from({ length: isSimulated ? REPEATS.calls : 1 }, () =>
        valuesOf(pricer, sheet),
      );
      const judgeAll = (inForward: boolean): Outcome[] => {
        const truths = trueGreeks(standard, sheet, inForward);
        return names.map((name) => judgeGreek(standard, sheet, name, repeats, truths));
      };
      const wrongOf = (outcomes: readonly Outcome[]): string[] =>
        names.filter((_, i) => outcomes[i].status === 'fail');

      let outcomes = judgeAll(getModel(model).hedgedInForward ?? false);
      if (getModel(model).hedgedInForward && wrongOf(outcomes).length > 0) {
        const inSpot = judgeAll(false);
        if (wrongOf(inSpot).length < wrongOf(outcomes).length) outcomes = inSpot;
      }
      const worst = worstOutcome(outcomes);
      const others = wrongOf(outcomes).filter((name) => name !== names[outcomes.indexOf(worst)]);
      return others.length > 0
        ? { ...worst, detail: `${worst.detail}; also wrong: ${others.join(', ')}` }
        : worst;
    },
  };
}
