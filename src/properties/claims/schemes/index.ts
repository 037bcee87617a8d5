import type { Claim } from '../../claim.js';
import { ouLimitClaims } from './ou-limits.js';
import { publishedSabrClaims } from './published-sabr.js';
import { sabrAgreementClaims } from './sabr-agreement.js';
import { timeOrderClaims } from './time-orders.js';

export const schemeClaims: readonly Claim[] = [
  ...timeOrderClaims,
  ...sabrAgreementClaims,
  ...publishedSabrClaims,
  ...ouLimitClaims,
];
