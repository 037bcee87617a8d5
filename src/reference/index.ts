import type { Reference } from '../core/method.js';
import { hestonTransformReferences } from './heston/index.js';
import { pdeReferences } from './pde/index.js';
import { simulationReferences } from './simulation/index.js';

export const references: readonly Reference[] = [
  ...hestonTransformReferences,
  ...pdeReferences,
  ...simulationReferences,
];
