import type { Claim } from '../../claim.js';
import { hestonWholeRange } from './heston.js';
import { normalSabrWholeRange } from './normal-sabr.js';
import { simulationsWholeRange } from './simulations.js';

export const wholeRangeClaims: readonly Claim[] = [
  ...hestonWholeRange,
  ...normalSabrWholeRange,
  ...simulationsWholeRange,
];
