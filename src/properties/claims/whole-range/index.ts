import type { Claim } from '../../claim.js';
import { hestonWholeRange } from './heston.js';
import { transformsWholeRange } from './transforms.js';
import { normalSabrWholeRange } from './normal-sabr.js';
import { ouWholeRange } from './ou.js';
import { sabrWholeRange } from './sabr.js';
import { simulationsWholeRange } from './simulations.js';

export const wholeRangeClaims: readonly Claim[] = [
  ...hestonWholeRange,
  ...transformsWholeRange,
  ...sabrWholeRange,
  ...normalSabrWholeRange,
  ...ouWholeRange,
  ...simulationsWholeRange,
];
