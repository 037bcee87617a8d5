import type { Claim } from '../../claim.js';
import { fouqueRecoveryClaims } from './fouque.js';
import { hestonRecoveryClaims } from './heston.js';
import { normalSabrRecoveryClaims } from './normal-sabr.js';
import { sabrRecoveryClaims } from './sabr.js';
import { surfaceRecoveryClaims } from './surfaces.js';

export const recoveryClaims: readonly Claim[] = [
  ...hestonRecoveryClaims,
  ...sabrRecoveryClaims,
  ...normalSabrRecoveryClaims,
  ...fouqueRecoveryClaims,
  ...surfaceRecoveryClaims,
];
