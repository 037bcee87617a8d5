import type { Claim } from '../../claim.js';

export const recoveryClaims: readonly Claim[] = [];
