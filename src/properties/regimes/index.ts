import type { Regime } from '../regime.js';
import {
  hestonFast,
  hestonMild,
  hestonWide,
  normalSabrWide,
  ouWide,
  sabrWide,
} from './claim-regimes.js';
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
