import type { Regime } from '../regime.js';
import { hestonMild, hestonWide, ouWide, sabrWide } from './claim-regimes.js';

export const regimes: readonly Regime[] = [hestonMild, hestonWide, sabrWide, ouWide];
