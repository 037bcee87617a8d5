/** A pricer held to its model's laws. Each price may be out by the tolerance, so no law is stricter. */
import { wholeDays } from '../../core/days.js';
import type { Case, Edge, SkewRule } from '../../core/model.js';
import type { OptionType, Pricer } from '../../core/pricer.js';
import { endsOf, isFixed } from '../../core/ranges.js';
import type { Leg, Portfolio } from '../arbitrage.js';
import type { Claim, JudgeContext, Outcome } from '../claim.js';
import { areaPlan, claimOn, smileOf } from '../examiner/claims.js';
import { STANDARD_ERRORS } from '../examiner/compare.js';
import { observe, outcomeOf } from '../examiner/observe.js';
import * as laws from '../laws.js';
import { brief, worstOutcome } from '../outcomes.js';
import type { Regime } from '../regime.js';
import type { OptionRole } from './option-role.js';
import type { PricerTerms } from './pricer.js';
import { marketOf, type OptionBatch } from './option-batch.js';

/** Calls and puts are never mixed, so that a fault of parity is reported as one. */
interface PricerSmile extends laws.LawSmile {
  /** At other strikes or of another type. */
  legsOf(option: OptionType, strikes?: readonly number[]): Leg[];
}

interface PricerLaw extends Omit<laws.PriceLaw, 'portfolios'> {
  portfolios(smile: PricerSmile): Portfolio[];
}

const parity: PricerLaw = {
  name: 'put-call-parity',
  title: 'put-call parity',
  statement: 'A call less a put is the discounted forward less the discounted strike.',
  portfolios({ legsOf }) {
    const puts = legsOf('put');
    return legsOf('call').flatMap((call, i) => laws.bothWays('conversion', call, puts[i]));
  },
};

/** A call struck this many deviations down is the forward less the strike, on every path. */
const CERTAIN_DEVIATIONS = 60;

const martingale: PricerLaw = {
  name: 'martingale',
  title: 'the mean of the paths',
  statement: 'The mean of the paths at expiry is the forward.',
  portfolios({ model, params, forward, expiry, quoting, legsOf }) {
    const deviation = model.typicalVol(params, forward, expiry) * Math.sqrt(expiry);
    const strike = quoting.floor === 0 ? 1e-9 * forward : forward - CERTAIN_DEVIATIONS * deviation;
    const [leg] = legsOf('call', [strike]);
    return laws.bothWays('gap to the forward', leg, { strike, price: 0, error: 0 });
  },
};

const EFFORT = { exact: { runs: 4, strikes: 5 }, simulated: { runs: 2, strikes: 3 } };

/** Where the slope at the money decides the sign, and is well clear of zero. */
const CLEAR_SKEW = {
  least: 0.15,
  ranges: { deviations: { min: -0.3, max: 0.3 }, expiry: { min: 0.05, max: 0.25 } },
};

const clearlySkewed = ({ text, direction }: SkewRule): Partial<Edge> => ({
  ranges: CLEAR_SKEW.ranges,
  constraint: {
    text: `|${text}| >= ${CLEAR_SKEW.least}`,
    holds: (point) => Math.abs(direction(point, point.forward)) >= CLEAR_SKEW.least,
  },
});

function outcomeOfPortfolio(
  { discount }: OptionBatch['market'],
  { name, legs, worth, noise }: Portfolio,
): Outcome {
  const strikes = [...new Set(legs.map(({ strike }) => strike))].join(', ');
  // A price that is missing breaks every law, and has no measure.
  if (Number.isNaN(worth))
    return { status: 'fail', detail: `the ${name} at ${strikes} has no value` };
  return {
    status: worth < -noise ? 'fail' : 'pass',
    detail: `the ${name} at ${strikes} is ${brief(discount * worth)}, and may be no less than ${brief(-discount * noise)}`,
    // Any value up to the limit is right, so only the verdict compares between runs.
    measure: {
      name: 'breach, in multiples of the tolerance',
      value: Math.max(-worth, 0) / noise,
      limit: 1,
      noise: 1,
    },
  };
}

function smileOn(terms: PricerTerms, batch: OptionBatch, context: JudgeContext): PricerSmile {
  const { model, quoting, space } = terms;
  const { params, market, contracts } = batch;
  const { forward, rate, dividend, expiry } = market;
  const legsOf = (
    option: OptionType,
    strikes = contracts.map(({ strike }) => strike),
    own = market,
  ): Leg[] => {
    const wanted = {
      params,
      market: own,
      contracts: strikes.map((strike) => ({ ...contracts[0], strike, option })),
    };
    const asked = terms.onGrid(wanted, context);
    context.addWork(terms.unit, strikes.length);
    return terms.ask(asked, context).map((given, i) => {
      const contract = asked.contracts[i];
      if (typeof given === 'string') return { strike: contract.strike, price: NaN, error: NaN };
      const { price, rounding, standardError } = terms.read(asked, contract, given);
      const { above, below } = terms.allowedMoves(asked, contract.strike, price);
      return {
        strike: contract.strike,
        price,
        error: Math.max(above, below) + rounding + STANDARD_ERRORS * standardError,
      };
    });
  };
  const [{ option }] = contracts;
  return {
    ...{ model, params, forward, expiry, quoting, legsOf },
    get legs() {
      return legsOf(option);
    },
    calendar() {
      const sooner = wholeDays(0.8 * expiry, space.box.expiry);
      const earlier = marketOf(
        forward * Math.exp((dividend - rate) * sooner),
        rate,
        dividend,
        sooner,
      );
      return [legsOf(option, undefined, earlier), legsOf(option)];
    },
  };
}

function lawClaim(role: OptionRole, terms: PricerTerms, law: PricerLaw, regime: Regime): Claim {
  const { runs, strikes } = EFFORT[role.sampling === 'none' ? 'exact' : 'simulated'];
  const { name, statement } = law;
  const claim = claimOn(
    role,
    { name, regime },
    { kind: 'law', statement, runs, plan: areaPlan(regime) },
  );
  const { options } = terms.facts.coverage;
  return {
    ...claim,
    judge(point, context) {
      const smile = smileOf(point, endsOf(regime.ranges.deviations), { strikes, options });
      const cases = smile.map((each): Case => ({ ...each, put: smile[0].put }));
      const batch = terms.batchOf(cases, context);
      const portfolios =
        batch.contracts.length > 0 ? law.portfolios(smileOn(terms, batch, context)) : [];
      if (portfolios.length === 0)
        return { status: 'unresolved', detail: 'too few distinct strikes' };
      const outcome = worstOutcome(
        portfolios.map((portfolio) => outcomeOfPortfolio(batch.market, portfolio)),
      );
      if (outcome.status !== 'fail') return outcome;
      // Prices that break a law are wrong, and the reference says which.
      const { observations, options: tally } = outcomeOf(
        role,
        claim.id,
        observe(role, smile, context),
      );
      return { ...outcome, observations, options: tally };
    },
  };
}

/** Each law's claim, or its title if the code or the box leaves no way to judge it. */
export function lawClaims(
  role: OptionRole,
  terms: PricerTerms,
  { givesPaths, gridStrikes }: Pick<Pricer, 'givesPaths' | 'gridStrikes'>,
): (Claim | string)[] {
  const { space, model, facts, sampling } = terms;
  const { skew, constantVol } = model;
  const everyday = (input?: string): Partial<Edge> | undefined =>
    input !== undefined && isFixed(space.everyday.ranges[input])
      ? undefined
      : { with: space.everyday.ranges };
  const areas = new Map<PricerLaw, Partial<Edge> | undefined>([
    [laws.bounds, everyday()],
    [parity, facts.coverage.options.length === 2 ? everyday() : undefined],
    [laws.monotonicity, everyday('deviations')],
    [laws.convexity, everyday('deviations')],
    // A grid of its own has other strikes at each expiry.
    [laws.calendarOrder, gridStrikes ? undefined : everyday('expiry')],
  ]);
  if (constantVol) areas.set(laws.flatLimit, { ranges: constantVol });
  if (skew) areas.set(laws.skewSign, everyday('deviations') && clearlySkewed(skew));
  // Vols keep parity by construction.
  if (facts.returns !== 'price') areas.delete(parity);
  if (givesPaths) areas.set(martingale, everyday());
  return [...areas].map(([law, area]) => {
    const regime = area && space.regime({ name: 'usual', title: law.title, ranges: {}, ...area });
    // A spread measured from three calls is too rough to bound a portfolio by.
    return regime && sampling !== 'measured' ? lawClaim(role, terms, law, regime) : law.title;
  });
}
