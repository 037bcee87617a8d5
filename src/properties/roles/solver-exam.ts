/** All that an implied-vol solver is held to, and where. */
import fc from 'fast-check';
import { DAY } from '../../core/days.js';
import { invalid } from '../../core/errors.js';
import { linear, log, type Case, type Edge, type Ranges } from '../../core/model.js';
import { quotingOf, type Quoting, type VolType } from '../../core/quoting.js';
import { endsOf } from '../../core/ranges.js';
import { getModel, models } from '../../models/index.js';
import { overlay } from '../box.js';
import { toleranceOf } from '../examiner/compare.js';
import type { Exam } from '../examiner/role.js';
import { Space } from '../examiner/space.js';
import { roundTo } from '../locate.js';
import { applyShift, regimeArbitrary, type Regime } from '../regime.js';
import { optionClaims, optionDomain, RATE_EDGES } from './option-exam.js';
import { optionRole } from './option-role.js';
import { coverageScope, type ExamSettings } from './settings.js';
import { SolverTerms, type SolverFacts } from './solver.js';

const LEVELS: Readonly<
  Record<VolType, { ordinary: Case; usual: Ranges; markets: Ranges; edges: readonly Edge[] }>
> = {
  black: {
    ordinary: { forward: 100, vol: 0.25 },
    usual: { forward: 100, vol: log(0.08, 0.6) },
    markets: { forward: log(0.01, 1e5), vol: log(0.04, 1.5) },
    edges: [
      { name: 'low-vol', title: 'vols of 1.5% to 8%', ranges: { vol: log(0.015, 0.08) } },
      { name: 'high-vol', title: 'vols of 60% to 250%', ranges: { vol: log(0.6, 2.5) } },
      { name: 'small-prices', title: 'forwards of 0.01 to 1', ranges: { forward: log(0.01, 1) } },
      {
        name: 'large-prices',
        title: 'forwards in the thousands and up',
        ranges: { forward: log(1e3, 1e5) },
      },
    ],
  },
  normal: {
    ordinary: { forward: 0.03, vol: 0.008 },
    usual: { forward: linear(0.01, 0.06), vol: log(0.003, 0.02) },
    markets: { forward: linear(-0.01, 0.06), vol: log(0.002, 0.02) },
    edges: [
      { name: 'low-vol', title: 'vols of 5 to 30 bp', ranges: { vol: log(5e-4, 0.003) } },
      {
        name: 'negative-forward',
        title: 'negative forwards',
        ranges: { forward: linear(-0.02, -0.001) },
      },
      { name: 'zero-forward', title: 'a forward of 0', ranges: { forward: 0 } },
      {
        name: 'large-prices',
        title: 'forwards and vols in the tens and hundreds',
        ranges: { forward: linear(50, 500), vol: log(10, 150) },
      },
    ],
  },
};

const USUAL_OPTIONS: Ranges = {
  expiry: log(0.08, 2),
  rate: 0,
  dividend: 0,
  deviations: linear(-2, 2),
};
const MARKET_OPTIONS: Ranges = {
  expiry: log(DAY, 10),
  rate: linear(-0.01, 0.08),
  dividend: linear(-0.01, 0.08),
  deviations: linear(-2.5, 2.5),
};

/** Beyond five deviations a time value is under the default price tolerance. */
const COMMON_EDGES: readonly Edge[] = [
  { name: 'at-the-money', title: 'exactly at the money', ranges: { deviations: 0 } },
  { name: 'low-strikes', title: 'far low strikes', ranges: { deviations: linear(-5, -2) } },
  { name: 'high-strikes', title: 'far high strikes', ranges: { deviations: linear(2, 5) } },
  { name: 'short-expiry', title: 'a day to a month', ranges: { expiry: log(DAY, 30 * DAY) } },
  { name: 'long-expiry', title: '2 to 30 years', ranges: { expiry: log(2, 30) } },
  ...RATE_EDGES,
];

/** Its truth costs nothing, so the pairs get many passes. */
const EFFORT = { market: 100, edge: 10, strikes: 6, passes: 10 };

const OPTION_INPUTS = ['expiry', 'deviations', 'rate', 'dividend'];
const SAMPLED_CASES = 200;

/** A model's regime says which options matter, and by its parameters which vols. */
function optionsOf(regime: Regime, changes: Ranges, quoting: Quoting): Ranges {
  const model = getModel(regime.model);
  if (model.quoting.floor < quoting.floor) {
    throw invalid('--regime', regime.id, `is quoted in ${model.quoting.volName}s`);
  }
  const ranges = { expiry: model.usual.expiry, ...overlay(model.id, regime.ranges, changes) };
  const points = fc
    .sample(regimeArbitrary({ ...regime, ranges }), { seed: 0, numRuns: SAMPLED_CASES })
    .map(applyShift);
  const span = (values: number[]): Ranges[string] =>
    linear(roundTo(Math.min(...values), 2), roundTo(Math.max(...values), 2));
  const power = quoting.unitPower - model.quoting.unitPower;
  const vols = points.map(
    (at) => model.typicalVol(at, at.forward, at.expiry) * at.forward ** power,
  );
  return {
    ...Object.fromEntries(Object.entries(ranges).filter(([name]) => OPTION_INPUTS.includes(name))),
    forward: span(points.map(({ forward }) => forward)),
    vol: changes.vol ?? span(vols),
  };
}

export function solverTerms(facts: SolverFacts, settings: ExamSettings): SolverTerms {
  const { regime, ranges = {} } = settings;
  const quoting = quotingOf(facts.volType);
  const own = regime ? optionsOf(regime, ranges, quoting) : ranges;
  for (const [name, least] of Object.entries({ vol: 0, expiry: 0, forward: quoting.floor })) {
    const { min } = endsOf(own[name] ?? Infinity);
    if (!(min > least)) throw invalid(`--range ${name}`, min, `must be above ${least}`);
  }
  const { ordinary, usual, markets, edges } = LEVELS[facts.volType];
  const { forward, vol } = ordinary;
  // A solver has no model, and a regime must name one: any that is quoted in the same vol will do.
  const [{ id: model }] = models.filter((candidate) => candidate.quoting === quoting);
  const domain = {
    model,
    ...optionDomain(facts.coverage, {
      forward,
      rate: 0,
      dividend: 0,
      vol,
      expiry: 1,
      deviations: 0,
    }),
    usual: { ...usual, ...USUAL_OPTIONS },
    markets: [
      {
        name: 'markets',
        title: 'the markets',
        ranges: {},
        with: { ...markets, ...MARKET_OPTIONS },
      },
    ],
    edges: [...COMMON_EDGES, ...edges],
  };
  return new SolverTerms(
    facts,
    toleranceOf(settings),
    new Space(domain, { own, held: facts.coverage.held }),
  );
}

export function solverStatement({ tolerance, quoting }: SolverTerms): string {
  return `Its vols are within ${tolerance.basisPoints} bp of the ${quoting.volName} or reprice within ${tolerance.priceShare} of the forward`;
}

export function solverScope({ facts, tolerance, space }: SolverTerms): Exam['scope'] {
  return {
    role: 'solver',
    volType: facts.volType,
    sampling: 'none',
    ...tolerance,
    ...coverageScope(facts, space),
  };
}

export function solverExam(facts: SolverFacts, settings: ExamSettings): Exam {
  const terms = solverTerms(facts, settings);
  const role = optionRole(terms);
  const claims = optionClaims(role, solverStatement(terms), facts.coverage.options, EFFORT);
  return { id: facts.id, claims, roles: [role], scope: solverScope(terms) };
}
