import type { Claim } from '../claim.js';
import { publishedClaims } from './published/index.js';
import { recoveryClaims } from './recovery/index.js';
import { schemeClaims } from './schemes/index.js';
import { simulationClaims } from './simulation/index.js';

export const claims: readonly Claim[] = [
  ...recoveryClaims,
  ...publishedClaims,
  ...schemeClaims,
  ...simulationClaims,
];
