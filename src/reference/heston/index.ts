import type { Reference } from '../../core/method.js';

export const hestonTransformReferences: readonly Reference[] = [];
