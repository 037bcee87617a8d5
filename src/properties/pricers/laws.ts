/** What any pricer of the model must obey. No reference is asked. */
import { getModel } from '../../models/index.js';
import {
  butterflies,
  calendarSpreads,
  priceBounds,
  verticalSpreads,
  type Leg,
  type Portfolio,
  type Underlying,
} from '../arbitrage.js';
import type { Claim, JudgeContext, Outcome } from '../claim.js';
import { brief, worstOutcome } from '../outcomes.js';
import { completeCase, type Case, type Regime } from '../regime.js';
import { pricerClaim } from './claim-header.js';
import { STANDARD_ERRORS } from './compare.js';
import { inputsText } from './describe.js';
import { readSheet } from './readings.js';
import { marketOf, sheetOf, wholeDays, type Sheet } from './sheet.js';
import type { Standard } from './standard.js';
import { allowedMoves, impliedVolOf } from './truth.js';
import { SubjectFault } from '../../core/subject-fault.js';

interface Given {
  readonly standard: Standard;
  readonly point: Case;
  readonly sheet: Sheet;
  readonly underlying: Underlying;
  /** The pricer's own prices. Each may be out by the tolerance, so a law is no stricter than it. */
  legs(sheet?: Sheet): Leg[];
}

export interface Law {
  readonly name: string;
  /** For lists of what holds. */
  readonly title: string;
  readonly statement: string;
  /** Each must be worth nothing or more. */
  portfolios(given: Given): Portfolio[];
}

/** Two prices that should be equal, as a pair of trades. */
function bothWays(name: string, first: Leg, second: Leg): Portfolio[] {
  const noise = first.error + second.error;
  return [1, -1].map((sign) => ({
    name,
    legs: [first],
    worth: sign * (first.price - second.price),
    noise,
  }));
}

function ofKind(sheet: Sheet, option: 'call' | 'put'): Sheet {
  return { ...sheet, contracts: sheet.contracts.map((contract) => ({ ...contract, option })) };
}

/** Calls and puts are never mixed, so that a fault of parity is reported as one. */
const eachKind =
  (of: (underlying: Underlying, legs: readonly Leg[]) => Portfolio[]): Law['portfolios'] =>
  ({ sheet, underlying, legs }) =>
    of(underlying, legs(ofKind(sheet, sheet.contracts[0].option)));

export const bounds: Law = {
  name: 'price-bounds',
  title: 'price bounds',
  statement: 'Every price lies between its discounted intrinsic value and its upper bound.',
  portfolios: ({ underlying, legs }) => priceBounds(underlying, legs()),
};

export const parity: Law = {
  name: 'put-call-parity',
  title: 'put-call parity',
  statement: 'A call less a put is the discounted forward less the discounted strike.',
  portfolios({ sheet, legs }) {
    const [calls, puts] = [legs(ofKind(sheet, 'call')), legs(ofKind(sheet, 'put'))];
    return calls.flatMap((call, i) => bothWays('conversion', call, puts[i]));
  },
};

export const monotonicity: Law = {
  name: 'monotone-in-strike',
  title: 'monotonicity in strike',
  statement: 'Calls fall and puts rise with the strike, and no faster than it.',
  portfolios: eachKind(verticalSpreads),
};

export const convexity: Law = {
  name: 'convex-in-strike',
  title: 'convexity in strike',
  statement: 'Prices are convex in the strike: no butterfly is worth less than nothing.',
  portfolios: eachKind(butterflies),
};

export const calendarOrder: Law = {
  name: 'calendar-order',
  title: 'calendar order',
  statement: 'At one forward and strike, the undiscounted price rises with the expiry.',
  portfolios({ standard, sheet, underlying, legs }) {
    const { forward, rate, dividend, expiry } = sheet.market;
    const sooner = wholeDays(0.8 * expiry, standard.box.expiry);
    const market = marketOf(forward * Math.exp((dividend - rate) * sooner), rate, dividend, sooner);
    return calendarSpreads(underlying, legs({ ...sheet, market }), legs());
  },
};

export const constantVolLimit: Law = {
  name: 'constant-vol-limit',
  title: 'the constant-vol limit',
  statement: "With no vol of vol, prices are those of Black's or Bachelier's formula.",
  portfolios({ standard, sheet: { params, market }, legs }) {
    const { typicalVol, quoting } = getModel(standard.model);
    const { forward, expiry } = market;
    const vol = typicalVol(params, forward, expiry);
    return legs().flatMap((leg) => {
      const limit = { ...leg, price: quoting.price(forward, leg.strike, expiry, vol), error: 0 };
      return bothWays('gap to the limit', leg, limit);
    });
  },
};

export const skewSign: Law = {
  name: 'skew-sign',
  title: 'the sign of the skew',
  statement: "The smile slopes through the money the way that the model's parameters say.",
  portfolios({ standard, point, sheet, legs }) {
    const { skew, quoting } = getModel(standard.model);
    const { forward, expiry } = sheet.market;
    const ends = [sheet.contracts[0], sheet.contracts[sheet.contracts.length - 1]];
    const both = legs({ ...sheet, contracts: ends });
    const [cheap, dear] = skew.direction(point, forward) > 0 ? both : both.reverse();
    const vol = impliedVolOf(standard, sheet.market, cheap.strike, cheap.price - cheap.error);
    // The dear side, priced at the least vol that the cheap side can have.
    const least = vol > 0 ? quoting.price(forward, dear.strike, expiry, vol) : 0;
    return [{ name: 'risk reversal', legs: both, worth: dear.price - least, noise: dear.error }];
  },
};

function legsOf(standard: Standard, sheet: Sheet, context: JudgeContext): Leg[] {
  return readSheet(standard, sheet, context).map((reading, i) => {
    const contract = sheet.contracts[i];
    if (typeof reading === 'string') {
      throw new SubjectFault(`no value for ${inputsText(sheet, contract)}: ${reading}`);
    }
    const { price, rounding, standardError } = reading;
    const { above, below } = allowedMoves(standard, sheet, contract.strike, price);
    const error = Math.max(above, below) + rounding + STANDARD_ERRORS * standardError;
    return { strike: contract.strike, price, error };
  });
}

function outcomeOf(sheet: Sheet, { name, legs, worth, noise }: Portfolio): Outcome {
  const { discount } = sheet.market;
  const strikes = [...new Set(legs.map(({ strike }) => strike))].join(', ');
  const size = `is ${brief(discount * worth)}, and may be no less than ${brief(-discount * noise)}`;
  return {
    status: worth < -noise ? 'fail' : 'pass',
    detail: `${inputsText(sheet)}: the ${name} at ${strikes} ${size}`,
    // Any value up to the limit is right, so only the verdict compares between runs.
    measure: {
      name: 'breach, in multiples of the tolerance',
      value: Math.max(-worth, 0) / noise,
      limit: 1,
      noise: 1,
    },
  };
}

const EFFORT = { exact: { runs: 8, strikes: 7 }, simulated: { runs: 2, strikes: 3 } };

export function lawClaim(standard: Standard, law: Law, regime: Regime): Claim {
  const { runs, strikes } = EFFORT[standard.sampling === 'none' ? 'exact' : 'simulated'];
  const { name, title, statement } = law;
  return {
    ...pricerClaim(standard, name, { ...regime, title }, { kind: 'law', statement, runs }),
    // The accuracy claims explain a failure; here it would only cost slow code more calls.
    explain: () => undefined,
    judge(draw, context) {
      const point = completeCase(standard.model, draw);
      const sheet = sheetOf(standard, regime, point, strikes);
      const underlying = {
        forward: sheet.market.forward,
        quoting: getModel(standard.model).quoting,
      };
      const legs = (asked = sheet): Leg[] => legsOf(standard, asked, context);
      const portfolios = law.portfolios({ standard, point, sheet, underlying, legs });
      if (portfolios.length === 0)
        return { status: 'unresolved', detail: 'too few distinct strikes' };
      return worstOutcome(portfolios.map((portfolio) => outcomeOf(sheet, portfolio)));
    },
  };
}
