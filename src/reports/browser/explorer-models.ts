/** The sliders that the explorer offers for each model. The forward is 1. */
import type { ModelName } from '../../models/index.js';

export type Slider = readonly [name: string, min: number, max: number, step: number, start: number];

export interface ExplorerModel {
  readonly reference: string;
  /** Loose enough to follow a dragged slider, and a tenth of a basis point at most. */
  readonly tolerance: number;
  readonly sliders: readonly Slider[];
}

const rho = (start: number): Slider => ['rho', -0.95, 0.95, 0.01, start];

export const explorerModels: Record<ModelName, ExplorerModel> = {
  heston: {
    reference: 'heston-fourier',
    tolerance: 1e-10,
    sliders: [
      ['expiry', 0.01, 3, 0.01, 0.25],
      ['v0', 0.005, 0.25, 0.005, 0.04],
      ['kappa', 0, 20, 0.05, 1.15],
      ['theta', 0.005, 0.25, 0.005, 0.04],
      ['xi', 0, 1.5, 0.01, 0.2],
      rho(-0.4),
    ],
  },
  sabr: {
    reference: 'sabr-fourier',
    tolerance: 1e-6,
    sliders: [
      ['expiry', 0.05, 15, 0.05, 2.5],
      ['alpha', 0.05, 0.8, 0.01, 0.2],
      ['beta', 0, 1, 0.05, 0.7],
      ['nu', 0, 1.5, 0.01, 0.4],
      rho(-0.5),
    ],
  },
  ou: {
    reference: 'ou-fourier',
    tolerance: 1e-6,
    sliders: [
      ['expiry', 0.02, 2, 0.01, 0.25],
      ['epsilon', 0.001, 0.1, 0.001, 0.01],
      ['level', 0.16, 0.4, 0.01, 0.2],
      ['amplitude', 0, 0.15, 0.01, 0.1],
      ['m', -1, 1, 0.05, 0],
      ['nu', 0.1, 2, 0.05, 1],
      ['lambda', -0.5, 0.5, 0.05, 0.2],
      ['y0', -2, 2, 0.1, 0],
      rho(-0.6),
    ],
  },
};
