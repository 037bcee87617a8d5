import type { Claim } from '../../claim.js';
import { hestonWholeRange } from './heston.js';

export const wholeRangeClaims: readonly Claim[] = [...hestonWholeRange];
