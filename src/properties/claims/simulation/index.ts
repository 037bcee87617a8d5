import { hestonMc } from '../../../reference/simulation/heston-mc.js';
import { ouMc } from '../../../reference/simulation/ou-mc.js';
import { sabrMc } from '../../../reference/simulation/sabr-mc.js';
import type { Claim } from '../../claim.js';
import { hestonClaims, ouClaims, sabrClaims } from './claims.js';

export const simulationClaims: readonly Claim[] = [
  ...hestonClaims(hestonMc),
  ...sabrClaims(sabrMc),
  ...ouClaims(ouMc),
];
