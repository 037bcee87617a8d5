import type { Claim } from '../../claim.js';

export const simulationClaims: readonly Claim[] = [];
