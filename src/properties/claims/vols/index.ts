import type { Claim } from '../../claim.js';
import { alosClaims } from './alos.js';
import { budgetClaims } from './budgets.js';
import { choiHestonClaims } from './choi-heston.js';
import { fordeClaims } from './forde.js';
import { fouqueClaims } from './fouque.js';
import { paulotClaims } from './paulot.js';
import { sabrNearTheMoneyClaims } from './sabr-near-the-money.js';

export const volClaims: readonly Claim[] = [
  ...choiHestonClaims,
  ...fordeClaims,
  ...alosClaims,
  ...sabrNearTheMoneyClaims,
  ...paulotClaims,
  ...fouqueClaims,
  ...budgetClaims,
];
