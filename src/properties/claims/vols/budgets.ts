/**
 * Accuracy away from the limit, which no order constrains. The papers promise no figure, so each
 * budget is the worst error that a long search finds in its regime, rounded up by at least a tenth.
 */
import { alos } from '../../../approximations/alos/alos.js';
import { choiHeston } from '../../../approximations/choi/choi-heston.js';
import { choiHestonSeries } from '../../../approximations/choi/choi-series.js';
import { forde0, forde1, fordeAtm } from '../../../approximations/forde/forde.js';
import { hagan } from '../../../approximations/hagan/hagan.js';
import { paulot1, paulot2 } from '../../../approximations/paulot/paulot.js';
import { PAULOT_PARAMS } from '../../../models/sabr.js';
import type { MethodInfo } from '../../../core/method.js';
import type { Claim } from '../../claim.js';
import { budgetClaim } from '../../kinds/budget.js';
import type { Regime } from '../../regime.js';
import { hestonMild, variantOf } from '../../regimes/claim-regimes.js';

const hestonMonth = variantOf(hestonMild, 'month', 'up to five weeks, within one deviation', {
  expiry: { min: 0.01, max: 0.1 },
  deviations: { min: -1, max: 1 },
});

const paulotExample: Regime = {
  id: 'sabr-paulot-example',
  title: "SABR, Paulot's example up to 2.5 years",
  model: 'sabr',
  ranges: {
    forward: 4,
    ...PAULOT_PARAMS,
    expiry: { min: 0.25, max: 2.5 },
    deviations: { min: -2, max: 2 },
  },
};

const budgets: [MethodInfo, Regime, basisPoints: number][] = [
  [choiHeston, hestonMonth, 90],
  [choiHestonSeries, hestonMonth, 31],
  [forde0, hestonMonth, 360],
  [forde1, hestonMonth, 48],
  [fordeAtm, hestonMonth, 51],
  [alos, hestonMonth, 39],
  [hagan, paulotExample, 63],
  [paulot1, paulotExample, 15],
  [paulot2, paulotExample, 2.5],
];

export const budgetClaims: readonly Claim[] = budgets.map(([method, regime, basisPoints]) =>
  budgetClaim({
    method,
    name: 'accuracy-budget',
    source: 'Measured by smilecheck',
    regime,
    basisPoints,
    runs: regime.model === 'sabr' ? 12 : 100,
  }),
);
