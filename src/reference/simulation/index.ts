import type { Reference } from '../../core/method.js';

export const simulationReferences: readonly Reference[] = [];
