import type { Reference } from '../../core/method.js';
import { ouFourier } from './ou-fourier.js';
import { sabrFourier } from './sabr-fourier.js';
import { sabrAdi, sabrYanenko } from './sabr-grid.js';

export const pdeReferences: readonly Reference[] = [sabrYanenko, sabrAdi, sabrFourier, ouFourier];
