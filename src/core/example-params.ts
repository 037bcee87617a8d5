/** Parameter sets that claims, figures and benchmarks share. */

/** Paulot (2014), section 4.6, where the forward is 4. */
export const PAULOT_PARAMS = { alpha: 0.3, beta: 0.7, nu: 0.4, rho: -0.5 } as const;

/** A vol between 10% and 30%. It still needs an `epsilon`. */
export const OU_PARAMS = {
  level: 0.2,
  amplitude: 0.1,
  m: 0,
  nu: 1,
  rho: -0.6,
  lambda: 0.2,
  y0: 0,
} as const;
