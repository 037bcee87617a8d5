/** The Greeks that a pricer returns, against the reference's. */
import { InputError } from '../../core/errors.js';
import { roundingOf } from '../../core/implementation.js';
import { linear, log, type Case, type Model } from '../../core/model.js';
import {
  GREEK_UNITS,
  type GreekConventions,
  type OptionType,
  type Pricer,
} from '../../core/pricer.js';
import { endsOf } from '../../core/ranges.js';
import { greekName } from '../../market/greeks/carry.js';
import { deskGreeksOf, greeksUnder } from '../../market/greeks/desk-greeks.js';
import type { OptionGreeks } from '../../market/greeks/greeks.js';
import { mean, standardDeviation } from '../../numerics/statistics.js';
import { bestReference } from '../../reference/best-reference.js';
import type { Claim } from '../claim.js';
import type { Scope } from '../examiner/assessment.js';
import { areaClaim, pairsClaim, smileOf } from '../examiner/claims.js';
import { finite, markOf, STANDARD_ERRORS, type Measurement } from '../examiner/compare.js';
import { CoveringPlan } from '../examiner/plan.js';
import type { Fitter, Mistake, Role } from '../examiner/role.js';
import { CARRY_INPUTS } from '../examiner/space.js';
import { brief } from '../outcomes.js';
import type { PricerTerms } from './pricer.js';
import { inputsOf, optionOf, type OptionMarket, type OptionBatch } from './option-batch.js';

/**
 * For each basis point of tolerance, as a share of the Greek's largest size over the smile. It admits
 * a central difference with a 1% bump, and is a few times what a basis point of vol does to a Greek.
 */
const SHARE_PER_BASIS_POINT = 0.003;

/** That bump's error grows as the square of its size in standard deviations, below this deviation. */
const LEAST_DEVIATION = 0.07;

/** Greeks with no closed form are bumped, and cannot be held to more. */
const allowsBump = ({ flatVol }: Model): boolean => flatVol === undefined;

/** A Greek that moves the price by less than this share of it, across the input's usual range, is nil. */
const NIL_SHARE = 1e-3;

/** The vols that are differenced are this accurate. */
const REFERENCE_TOLERANCE = 1e-7;

/** A simulation's Greeks come with no standard error. Student's t passes 11 once in 7e7. */
const REPEATS = { calls: 16, standardErrors: 11 };

/** Cases by default: as many as this much of the reference's cost buys, within the limits. */
const RUNS = { cost: 24, least: 3, most: 12 };

const STRIKES = linear(-1.5, 1.5);
const USUAL = {
  expiry: log(0.25, 5),
  deviations: STRIKES,
  rate: linear(-0.01, 0.08),
  dividend: linear(-0.01, 0.05),
};

/** The strikes that give each Greek its size. */
const SCALE_STRIKES = [-1.5, -0.75, 0, 0.75, 1.5];

interface GreeksQuestion {
  readonly batch: OptionBatch;
  /** By the input that delta is taken in, the model's own first; each by option, then at `SCALE_STRIKES`. */
  readonly truths: readonly (readonly OptionGreeks[])[];
}

/** By option, then by Greek. */
type GreeksAnswer = readonly (readonly {
  readonly value: number;
  readonly standardError: number;
}[])[];

interface GreekMistake extends Mistake {
  factorOn(market: OptionMarket, option: OptionType): number;
}

const FACTORS: Readonly<Record<string, GreekMistake['factorOn']>> = {
  negated: () => -1,
  'negated-for-puts': (_, option) => (option === 'put' ? -1 : 1),
  'negated-for-calls': (_, option) => (option === 'call' ? -1 : 1),
  'not-discounted': ({ discount }) => 1 / discount,
  'no-dividend-discount': ({ dividend, expiry }) => Math.exp(dividend * expiry),
  'in-the-forward': ({ rate, dividend, expiry }) => Math.exp((dividend - rate) * expiry),
};

/** Per percentage point, per day, and a trader's theta per day. */
const USUAL_FACTORS = [0.01, 100, 1 / 365, -1 / 365, 1.1];

export type GreekFacts = Pick<Pricer, 'greeks' | 'greekConventions' | 'greekRounding'>;

function greeksRole(
  terms: PricerTerms,
  { greeks: names, greekConventions, greekRounding = {} }: GreekFacts,
): Role<GreeksQuestion, GreeksAnswer, GreekMistake> {
  const { model, space, header, unit, tolerance, facts } = terms;
  const calls = terms.sampling === 'none' ? 1 : REPEATS.calls;

  const desk = deskGreeksOf(model);
  const derivativeOf = (name: string): string => desk[name]?.derivative ?? name;
  const factorOf = (name: string): number => GREEK_UNITS[greekConventions?.units[name] ?? 'unit'];

  function truthsOf(
    { params, market, contracts }: OptionBatch,
    conventions: GreekConventions,
  ): OptionGreeks[] {
    const request = {
      ...market,
      strikes: contracts.map(({ strike }) => strike),
      option: contracts.map(({ option }) => option),
    };
    try {
      return greeksUnder(conventions, bestReference(model.id, params), params, request, {
        names,
        tolerance: REFERENCE_TOLERANCE,
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return contracts.map(() => ({ values: {}, errors: {} }));
    }
  }

  function allowedFor(
    { params, market }: OptionBatch,
    all: readonly OptionGreeks[],
    name: string,
  ): number {
    const { forward, expiry } = market;
    const vol = model.typicalVol(params, forward, expiry);
    const deviation = (vol * Math.sqrt(expiry)) / Math.abs(forward || 1) ** model.quoting.unitPower;
    const input = model.required.find((each) => greekName(each) === derivativeOf(name));
    const { min, max } = endsOf(model.usual[input ?? ''] ?? 0);
    const nil =
      max > min
        ? (NIL_SHARE * model.quoting.price(forward, forward, expiry, vol)) / (max - min)
        : 0;
    const size = Math.max(
      ...all.map(({ values }) => Math.abs(values[name]) || 0),
      Math.abs(factorOf(name)) * nil,
    );
    const widening = allowsBump(model) ? Math.max(1, (LEAST_DEVIATION / deviation) ** 2) : 1;
    return shareOf(tolerance.basisPoints) * size * widening;
  }

  function measureWith(
    { batch }: GreeksQuestion,
    all: readonly OptionGreeks[],
    answer: GreeksAnswer,
  ): Measurement[] {
    const allowances = names.map((name) => allowedFor(batch, all, name));
    return batch.contracts.flatMap((contract, i) =>
      names.map((name, j) => {
        const [{ value, standardError }, size, allowed] = [
          answer[i][j],
          all[i].values[name],
          allowances[j],
        ];
        return {
          ...{
            case: contract.case,
            gap: value - size,
            size,
            above: allowed,
            below: allowed,
            basisPoint: NaN,
          },
          ...{
            rounding:
              roundingOf(facts.precision, value) +
              (name in greekRounding ? roundingOf(greekRounding[name], value) : 0),
            standardError,
            mostNoise: Infinity,
          },
          truthError: all[i].errors[name] ?? NaN,
          ...(!Number.isFinite(value) && { reason: `its ${name} is no number` }),
        };
      }),
    );
  }

  /** Its users take delta in the forward or the spot, and it is judged in the one that fits. */
  function measure(question: GreeksQuestion, answer: GreeksAnswer): Measurement[] {
    const failures = (all: readonly Measurement[]): number =>
      all.filter((each) => markOf(each).status === 'fail').length;
    return question.truths
      .map((all) => measureWith(question, all, answer))
      .sort((a, b) => failures(a) - failures(b))[0];
  }

  function* suspects(
    _question: GreeksQuestion,
    _answer: GreeksAnswer,
    fitter: Fitter<GreekMistake>,
  ): Generator<GreekMistake> {
    for (const name of names) {
      for (const [id, factorOn] of Object.entries(FACTORS))
        yield { cause: { id, inputs: [name], values: {} }, factorOn };
      const scaled = (factor: number): GreekMistake => ({
        cause: { id: 'scaled', inputs: [name], values: { factor } },
        factorOn: () => factor,
      });
      const factor = fitter.solve(scaled, USUAL_FACTORS);
      if (factor !== undefined) yield fitter.rounded(scaled, factor);
    }
  }

  return {
    ...{ name: 'greeks', space, header, unit, sampling: 'none', measure, suspects },
    pose(cases, context) {
      const batch = terms.batchOf(cases, context);
      if (batch.contracts.length === 0) return undefined;
      const scale = terms.batchOf(
        SCALE_STRIKES.map((deviations): Case => ({ ...cases[0], deviations })),
      );
      const whole = { ...batch, contracts: [...batch.contracts, ...scale.contracts] };
      const hasCarry = batch.market.forward !== batch.market.spot || names.includes('dRate');
      const hedged: GreekConventions['frame'][] = hasCarry ? ['forward', 'spot'] : ['forward'];
      const open = (model.hedgedInForward ? hedged : (['spot'] as const)).map((frame) => ({
        frame,
        units: {},
      }));
      return {
        batch,
        truths: (greekConventions ? [greekConventions] : open).map((own) => truthsOf(whole, own)),
      };
    },
    ask({ batch }, context) {
      context.addWork(unit, calls * batch.contracts.length);
      const repeats = Array.from({ length: calls }, () => terms.ask(batch, context));
      return batch.contracts.map((_, i) =>
        names.map((name) => {
          const values = repeats
            .map((all) => all[i])
            .map((given) => (typeof given === 'string' ? NaN : (given.greeks?.[name] ?? NaN)));
          const spread = calls > 1 ? standardDeviation(values) / Math.sqrt(calls) : 0;
          return {
            value: mean(values),
            standardError: (spread * REPEATS.standardErrors) / STANDARD_ERRORS,
          };
        }),
      );
    },
    example(question, answer, index) {
      const contract = question.batch.contracts[Math.floor(index / names.length)];
      const { gap, size, reason } = measure(question, answer)[index];
      return {
        ...{
          option: contract.option,
          inputs: inputsOf(question.batch, contract),
          quantity: names[index % names.length],
        },
        ...{
          yours: finite(size + gap) ?? null,
          truth: finite(size) ?? null,
          ...(reason && { reason }),
        },
      };
    },
    plot: () => undefined,
    residuals: (question, answer, mistakes) =>
      measure(question, answer).map(({ gap, size, case: point }, index) => {
        const own = mistakes.filter(({ cause }) => cause.inputs[0] === names[index % names.length]);
        return (
          size +
          gap -
          own.reduce(
            (value, { factorOn }) => value * factorOn(question.batch.market, optionOf(point)),
            size,
          )
        );
      }),
  };
}

function shareOf(basisPoints: number): number {
  return SHARE_PER_BASIS_POINT * Math.max(basisPoints, 1);
}

/** A claim that cannot be judged is given by its title. */
export function greeksExam(
  terms: PricerTerms,
  pricer: GreekFacts,
): { roles: Role[]; claims: (Claim | string)[] } {
  const names = pricer.greeks;
  if (names.length === 0) return { roles: [], claims: [] };
  const { space, sampling, model, facts } = terms;
  const title = `the Greeks (${names.join(', ')})`;
  const regime = space.regime({ name: 'usual', title, ranges: {}, with: USUAL });
  // With the same draws on every call, nothing tells the noise in a Greek from an error.
  if (!regime || sampling === 'frozen') return { roles: [], claims: [title] };
  const role = greeksRole(terms, pricer);
  const affordable = Math.round(RUNS.cost / bestReference(model.id).cost);
  const runs = sampling === 'none' ? Math.min(Math.max(affordable, RUNS.least), RUNS.most) : 2;
  const statement = `Each of ${names.join(', ')} is within ${brief(100 * shareOf(terms.tolerance.basisPoints))}% of its largest size over the smile`;
  const spread = { strikes: sampling === 'none' ? 3 : 1, options: facts.coverage.options };
  // Each case costs dozens of reference smiles, or of a simulation's calls, so it holds more pairs.
  const mostEdges = runs < RUNS.most ? 4 : 2;
  const plan = new CoveringPlan(space.whole, {
    middle: regime.ranges,
    drawn: ['deviations'],
    easy: CARRY_INPUTS,
    mostEdges,
    passes: 1,
  });
  const claims = [
    areaClaim(role, { name: 'greeks', regime }, statement, runs, spread),
    pairsClaim(role, 'greeks-pairs', statement, plan, (point) =>
      smileOf(point, endsOf(regime.ranges.deviations), spread),
    ),
  ];
  return { roles: [role], claims };
}

export function greeksScope(
  { model }: PricerTerms,
  { greekConventions, greekRounding = {} }: GreekFacts,
): Scope['greeks'] {
  const rounded = Object.entries(greekRounding).map(([name, { description }]) => [
    name,
    description,
  ]);
  return {
    units: {},
    ...greekConventions,
    rounding: Object.fromEntries(rounded),
    allowsBump: allowsBump(model),
  };
}
