import type { Regime } from '../regime.js';
import { hestonFast, hestonMild, hestonWide, ouWide, sabrWide } from './claim-regimes.js';
import { normalSabrWide } from './normal-sabr.js';
import { studyRegimes } from './study.js';

export const regimes: readonly Regime[] = [
  ...studyRegimes,
  hestonMild,
  hestonWide,
  hestonFast,
  sabrWide,
  normalSabrWide,
  ouWide,
];
