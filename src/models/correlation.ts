import { linear, type Edge, type Parameter } from '../core/model.js';

/** rho, which every model of a random vol has. `start` is where the explorer's slider begins. */
export function correlation(start: number): Parameter {
  return {
    meaning: 'the correlation of the forward with its volatility',
    names: { sure: 'corr correl correlation', possible: 'p' },
    isCorrelation: true,
    slider: [-0.95, 0.95, 0.01, start],
    search: { min: -0.9999, max: 0.9999 },
  };
}

export const CORRELATION_EDGES: readonly Edge[] = [
  { name: 'rho-near-minus-one', title: 'rho near -1', ranges: { rho: linear(-0.99, -0.9) } },
  { name: 'rho-near-one', title: 'rho near 1', ranges: { rho: linear(0.9, 0.99) } },
];
