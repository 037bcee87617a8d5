/** Paulot (2014): what section 4.6 says of its figures, and the proxy construction. */
import {
  assemblePaulot,
  paulot1,
  paulot2,
  paulotTerms,
} from '../../../approximations/paulot/paulot.js';
import { cevProxy, paulotProxyPrices } from '../../../approximations/paulot/proxy.js';
import { PAULOT_PARAMS } from '../../../models/sabr.js';
import { impliedBlackVol } from '../../../core/black.js';
import { pickParams } from '../../../models/index.js';
import type { Claim, JudgeContext, Outcome } from '../../claim.js';
import { shortExpiry } from '../../kinds/approach.js';
import { orderClaim } from '../../kinds/order.js';
import { judgeLimit, worstOutcome } from '../../outcomes.js';
import type { Case } from '../../regime.js';
import { sabrWide } from '../../regimes/claim-regimes.js';
import { evidenceTable, paperClaim, pricerOf, singleCase } from './evidence.js';

export const paulotExample = singleCase('sabr', 'paulot-example', "Paulot's example", {
  forward: 4,
  ...PAULOT_PARAMS,
});

const section = { method: paulot2, source: 'Section 4.6', regime: paulotExample };

/** A hundredth of the smallest error that is compared. */
const TOLERANCE = 1e-7;

function judgeTenfoldGain(
  expiries: readonly number[],
  point: Case,
  context: JudgeContext,
): Outcome {
  const { forward } = point;
  const rows = expiries.map((expiry) => {
    const { vols, volErrors } = pricerOf('sabr', context, TOLERANCE)(point, expiry, [0]);
    const request = { forward, expiry, strikes: [forward] };
    const [first, second] = [paulot1, paulot2].map(
      (method) => method.smile(pickParams('sabr', point), request).vols[0] - vols[0],
    );
    const ratio = Math.abs(second / first);
    return { expiry, first, second, ratio, noise: ((1 + ratio) * volErrors[0]) / Math.abs(first) };
  });
  const name = 'error of order 2 over that of order 1';
  const table = evidenceTable(
    'Vol errors at the money',
    ['expiry', 'order 1', 'order 2', 'times more precise'],
    rows.map(({ expiry, first, second, ratio }) => [expiry, first, second, 1 / ratio]),
  );
  const outcomes = rows.map(({ ratio, noise }) =>
    judgeLimit({ name, value: ratio, limit: 0.1, noise }),
  );
  return { ...worstOutcome(outcomes), table };
}

const gainAtOneYear = paperClaim(
  {
    ...section,
    name: 'published-gain-short',
    statement: 'At the money and up to a year, order 2 is ten times more precise than order 1.',
  },
  (point, context) => judgeTenfoldGain([0.5, 1], point, context),
);

const gainInTheFigure = paperClaim(
  {
    ...section,
    name: 'published-gain-figure',
    statement:
      "At the money, order 2 is still ten times more precise than order 1 at Figure 1's expiries.",
    expected: 'fails',
  },
  (point, context) => judgeTenfoldGain([2.5, 5, 10], point, context),
);

const turnsNegative = paperClaim(
  {
    ...section,
    name: 'published-negative-vols',
    statement: 'At 30 years order 2 turns negative at low strikes, where the true vol is positive.',
  },
  (point, context) => {
    const expiry = 30;
    const strikes = [0.5, 1];
    const logStrikes = strikes.map((strike) => Math.log(strike / point.forward));
    const { vols } = pricerOf('sabr', context, 1e-4)(point, expiry, logStrikes);
    const termsAt = paulotTerms(pickParams('sabr', point), point.forward);
    const values = logStrikes.map((k) => assemblePaulot(termsAt(k), expiry));
    // This is below 1 exactly when order 2 is negative.
    const name = 'exp(order 2 over the true vol)';
    const outcomes = values.map((value, i) =>
      judgeLimit({ name, value: Math.exp(value / vols[i]), limit: 1, noise: 0 }),
    );
    const rows = strikes.map((strike, i) => [strike, values[i], vols[i]]);
    const table = evidenceTable('Vols at 30 years', ['strike', 'order 2', 'reference'], rows);
    return { ...worstOutcome(outcomes), table };
  },
);

const proxyOrder = orderClaim({
  method: paulot2,
  name: 'proxy-order',
  source: 'Section 3.7',
  statement:
    "With the CEV model as the proxy, the price's Black vol has an error of order 3 in expiry at a fixed strike.",
  regime: sabrWide,
  approach: shortExpiry('fixed-strike'),
  order: 3,
  quantity: {
    name: 'proxy vol',
    approximate(values, request) {
      const params = pickParams('sabr', values);
      const { forward, expiry, strikes } = request;
      const { prices } = paulotProxyPrices(params, request, cevProxy(params.beta));
      return prices.map((price, i) => impliedBlackVol(forward, strikes[i], expiry, price));
    },
  },
});

export const paulotExampleClaims: readonly Claim[] = [
  gainAtOneYear,
  gainInTheFigure,
  turnsNegative,
  proxyOrder,
];
