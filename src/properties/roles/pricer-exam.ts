/** All that a pricer is held to when its owner says only which model it prices. */
import { DAY } from '../../core/days.js';
import { linear, log, type Edge, type Ranges } from '../../core/model.js';
import type { Pricer } from '../../core/pricer.js';
import { endsOf } from '../../core/ranges.js';
import { getModel } from '../../models/index.js';
import { bestReference } from '../../reference/best-reference.js';
import { boxOf, overlay } from '../box.js';
import { biasClaim } from '../examiner/bias.js';
import { toleranceOf } from '../examiner/compare.js';
import type { Exam } from '../examiner/role.js';
import { Space } from '../examiner/space.js';
import { marketsOf } from '../regimes/markets.js';
import { greeksExam, greeksScope, type GreekFacts } from './greeks.js';
import { optionClaims, optionDomain, RATE_EDGES, type OptionEffort } from './option-exam.js';
import { optionRole } from './option-role.js';
import { lawClaims } from './pricer-laws.js';
import { PricerTerms, samplingOf, type PricerFacts } from './pricer.js';
import { coverageScope, type ExamSettings } from './settings.js';

const WITHIN_A_YEAR = { expiry: log(7 * DAY, 1) };

/** The edges that every model has. */
const COMMON_EDGES: readonly Edge[] = [
  { name: 'one-day', title: 'one day to expiry', ranges: { expiry: DAY } },
  { name: 'thirty-years', title: '10 to 30 years', ranges: { expiry: linear(10, 30) } },
  {
    name: 'low-strikes',
    title: 'far low strikes',
    ranges: { deviations: linear(-24, -3) },
    with: WITHIN_A_YEAR,
  },
  {
    name: 'high-strikes',
    title: 'far high strikes',
    ranges: { deviations: linear(3, 24) },
    with: WITHIN_A_YEAR,
  },
  ...RATE_EDGES,
];

/** Twenty cases hold every pair of a market's own ends. A simulation is slow, and so is a grid's truth. */
const EFFORT = {
  exact: { market: 22, edge: 6, strikes: 4, passes: 4 },
  costly: { market: 20, edge: 4, strikes: 5, passes: 2 },
  simulated: { market: 8, edge: 3, strikes: 2, passes: 1 },
};
const COSTLY_FROM = 5;

function effortOn({ model, sampling }: PricerTerms): OptionEffort {
  if (sampling !== 'none') return EFFORT.simulated;
  return bestReference(model.id).cost >= COSTLY_FROM ? EFFORT.costly : EFFORT.exact;
}

/** A simulation's standard error holds only near the money. */
const SIMULATED_STRIKES = linear(-1.2, 1.2);

/** Under this many roundings, a forward's options are worth too few of them to show an error. */
const LEAST_ROUNDINGS = 200;

/** What the code's noise puts out of reach, as far as the user's own box does not say otherwise. */
function reachOf(
  { model, returns, precision }: PricerFacts,
  isSimulated: boolean,
  own: Ranges,
): Ranges {
  const strikes = endsOf(own.deviations ?? SIMULATED_STRIKES);
  const near = linear(
    Math.max(strikes.min, SIMULATED_STRIKES.min),
    Math.min(strikes.max, SIMULATED_STRIKES.max),
  );
  const isRounded =
    returns === 'price' && precision.absolute > 0 && getModel(model).quoting.floor === 0;
  const least = LEAST_ROUNDINGS * precision.absolute;
  return {
    ...(isSimulated && near.min <= near.max && { deviations: near }),
    ...(isRounded && !('forward' in own) && { forward: log(least, Math.max(1e5, 100 * least)) }),
  };
}

export function pricerTerms(facts: PricerFacts, settings: ExamSettings): PricerTerms {
  const { model, coverage } = facts;
  const { id = model, regime } = settings;
  const { usual, ordinary, edges, agreed } = getModel(model);
  const { forward, expiry, ...params } = ordinary;
  const tolerance = toleranceOf(settings);
  const sampling = samplingOf(facts, tolerance);
  const own = boxOf(settings, model);
  const plain = {
    forward: usual.forward,
    expiry: usual.expiry,
    rate: 0,
    dividend: 0,
    deviations: linear(-2, 2),
  };
  const confined = Object.keys(own).filter((input) => !(input in coverage.held));
  const domain = {
    model,
    ...optionDomain(coverage, { ...params, forward, rate: 0, dividend: 0, deviations: 0, expiry }),
    usual: { ...plain, ...(regime?.ranges ?? usual) },
    markets: regime ? [] : marketsOf(model, confined, true),
    edges: [...edges, ...COMMON_EDGES].map((edge) => ({ ...edge, name: `edge-${edge.name}` })),
    constraint: agreed,
  };
  const held = overlay(model, reachOf(facts, sampling !== 'none', own), coverage.held);
  return new PricerTerms(id, facts, tolerance, new Space(domain, { own, regime, held }), sampling);
}

export function pricerStatement(
  { tolerance, quoting }: PricerTerms,
  what = 'Every price is',
): string {
  return `${what} within ${tolerance.basisPoints} bp of ${quoting.volName} or ${tolerance.priceShare} of the forward`;
}

export function pricerScope({
  facts,
  tolerance,
  space,
  sampling,
  quoting,
}: PricerTerms): Exam['scope'] {
  const leastForward = endsOf(space.box.forward ?? 0).min;
  const isRaised =
    leastForward === LEAST_ROUNDINGS * facts.precision.absolute && leastForward > 0.005;
  return {
    ...{ role: 'pricer', model: facts.model, volType: quoting.volType, sampling, ...tolerance },
    ...coverageScope(facts, space),
    ...(facts.returns !== 'price' && { options: ['call', 'put'] as const }),
    ...(facts.scatter.wings > 1e-18 && { wingNoise: facts.scatter.wings }),
    ...(isRaised && { leastForward }),
    ...(getModel(facts.model).conventions && { argumentNames: facts.argumentNames }),
    ...('shift' in space.box && { isShifted: true }),
  };
}

export function pricerExam(
  pricer: PricerFacts & GreekFacts & Pick<Pricer, 'unread' | 'givesPaths' | 'gridStrikes'>,
  settings: ExamSettings,
): Exam {
  const terms = pricerTerms(pricer, settings);
  const role = optionRole(terms);
  const { options } = pricer.coverage;
  const greeks = greeksExam(terms, pricer);
  const others = [...greeks.claims, ...lawClaims(role, terms, pricer)];
  const bias = `${pricerStatement(terms, "Pooled over many options, the simulation's bias is")}.`;
  const pooled = terms.sampling === 'none' ? undefined : biasClaim(role, bias, options);
  const claims = [
    ...optionClaims(role, pricerStatement(terms), options, effortOn(terms), pooled),
    ...others.filter((other) => typeof other !== 'string'),
  ];
  const scope = pricerScope(terms);
  const skipped = [
    ...(pricer.unread ?? []),
    ...scope.skipped,
    ...others.filter((other) => typeof other === 'string'),
  ];
  return {
    id: role.header.method,
    claims,
    roles: [role, ...greeks.roles],
    scope: {
      ...scope,
      skipped,
      ...(greeks.roles.length > 0 && { greeks: greeksScope(terms, pricer) }),
    },
  };
}
