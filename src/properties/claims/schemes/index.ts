import type { Claim } from '../../claim.js';

export const schemeClaims: readonly Claim[] = [];
