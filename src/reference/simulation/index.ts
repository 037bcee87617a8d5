import type { Reference } from '../../core/method.js';
import { hestonMc } from './heston-mc.js';
import { ouMc } from './ou-mc.js';
import { sabrMc } from './sabr-mc.js';

export const simulationReferences: readonly Reference[] = [hestonMc, sabrMc, ouMc];
