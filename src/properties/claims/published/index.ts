import type { Claim } from '../../claim.js';

export const publishedClaims: readonly Claim[] = [];
