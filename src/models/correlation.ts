import type { Parameter } from '../core/model.js';

/** rho, which every model has. `start` is where the explorer's slider begins. */
export function correlation(start: number): Parameter {
  return {
    meaning: 'the correlation of the forward with its volatility',
    slider: [-0.95, 0.95, 0.01, start],
    search: { min: -0.9999, max: 0.9999 },
  };
}
