import type { Reference } from '../../core/method.js';

export const pdeReferences: readonly Reference[] = [];
