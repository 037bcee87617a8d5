import { log, type Edge } from '../core/model.js';

/** For models of a positive forward, whose usual level is 100. */
export const PRICE_LEVEL_EDGES: readonly Edge[] = [
  { name: 'low-price-level', title: 'low price levels', ranges: { forward: log(0.01, 2) } },
  { name: 'high-price-level', title: 'high price levels', ranges: { forward: log(1000, 50_000) } },
];
