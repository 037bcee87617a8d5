import type { Claim } from '../../claim.js';
import { alosExampleClaims } from './alos-examples.js';
import { alosLimitClaims } from './alos-limits.js';
import { choiPdeClaims } from './choi-pde.js';
import { choiClaims } from './choi.js';
import { fordeExampleClaims } from './forde-examples.js';
import { fordePriceClaims } from './forde-prices.js';
import { fouqueClaims } from './fouque.js';
import { paulotExampleClaims } from './paulot-examples.js';
import { paulotSlipClaims } from './paulot-slips.js';

export const publishedClaims: readonly Claim[] = [
  ...choiPdeClaims,
  ...choiClaims,
  ...fordePriceClaims,
  ...fordeExampleClaims,
  ...alosLimitClaims,
  ...alosExampleClaims,
  ...paulotExampleClaims,
  ...paulotSlipClaims,
  ...fouqueClaims,
];
