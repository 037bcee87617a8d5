import type { Claim } from '../../claim.js';
import { alosClaims } from './alos.js';
import { antonovClaims } from './antonov.js';
import { budgetClaims } from './budgets.js';
import { choiHestonClaims } from './choi-heston.js';
import { exactLeadingOrderClaims } from './exact-leading-order.js';
import { fordeClaims } from './forde.js';
import { fouqueClaims } from './fouque.js';
import { gatheralJacquierClaims } from './gatheral-jacquier.js';
import { haganNormalClaims } from './hagan-normal.js';
import { paulotClaims } from './paulot.js';
import { sabrNearTheMoneyClaims } from './sabr-near-the-money.js';
import { volOfVolSeriesClaims } from './vol-of-vol-series.js';

export const volClaims: readonly Claim[] = [
  ...choiHestonClaims,
  ...fordeClaims,
  ...alosClaims,
  ...sabrNearTheMoneyClaims,
  ...paulotClaims,
  ...exactLeadingOrderClaims,
  ...antonovClaims,
  ...volOfVolSeriesClaims,
  ...gatheralJacquierClaims,
  ...haganNormalClaims,
  ...fouqueClaims,
  ...budgetClaims,
];
