import type { Calibrator } from '../core/calibrator.js';
import type { Approximation } from '../core/method.js';

export const approximations: readonly Approximation[] = [];

export const calibrators: readonly Calibrator[] = [];
