import type { Claim } from '../../claim.js';
import { hestonWholeRange } from './heston.js';
import { normalSabrWholeRange } from './normal-sabr.js';

export const wholeRangeClaims: readonly Claim[] = [...hestonWholeRange, ...normalSabrWholeRange];
