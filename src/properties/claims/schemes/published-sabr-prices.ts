/**
 * Published SABR call prices at zero rates, as quoted in Jaehyuk Choi's PyFENG rather than read
 * from the papers. Antonov and Spector give Monte-Carlo vols, converted to prices here.
 */
import type { SabrParams } from '../../../models/index.js';

export interface PublishedSmile {
  readonly source: string;
  readonly params: SabrParams;
  readonly forward: number;
  readonly expiry: number;
  /** `tolerance` is how far the true price may lie from the printed one. */
  readonly calls: readonly { strike: number; price: number; tolerance: number }[];
}

export const publishedSabrSmiles: readonly PublishedSmile[] = [
  {
    source: 'von Sydow et al. (2018), BENCHOP set I',
    params: { alpha: 0.5, beta: 0.5, nu: 0.4, rho: 0 },
    forward: 0.5,
    expiry: 2,
    calls: [
      { strike: 0.43406172269729243, price: 0.221383196830866, tolerance: 1e-8 },
      { strike: 0.5, price: 0.193836689413803, tolerance: 1e-8 },
      { strike: 0.5759549550844545, price: 0.166240814653231, tolerance: 1e-8 },
    ],
  },
  {
    source: 'von Sydow et al. (2018), BENCHOP set II',
    params: { alpha: 0.4, beta: 0.5, nu: 0.8, rho: -0.6 },
    forward: 0.07,
    expiry: 10,
    calls: [
      { strike: 0.05102253898770172, price: 0.052450313614407, tolerance: 2e-6 },
      { strike: 0.07, price: 0.046585753491306, tolerance: 2e-6 },
      { strike: 0.0960359891376844, price: 0.039291470612989, tolerance: 2e-6 },
    ],
  },
  {
    source: 'Cai, Song and Chen (2017), table 7',
    params: { alpha: 0.4, beta: 0.3, nu: 0.6, rho: 0 },
    forward: 0.05,
    expiry: 1,
    calls: [
      { strike: 0.02, price: 0.0456, tolerance: 5e-5 },
      { strike: 0.04, price: 0.0414, tolerance: 5e-5 },
      { strike: 0.05, price: 0.0394, tolerance: 5e-5 },
      { strike: 0.06, price: 0.0375, tolerance: 5e-5 },
      { strike: 0.08, price: 0.0339, tolerance: 5e-5 },
      { strike: 0.1, price: 0.0306, tolerance: 5e-5 },
    ],
  },
  {
    source: 'Lewis (2016), table 8.6',
    params: { alpha: 0.2, beta: 1, nu: 1, rho: -0.75 },
    forward: 1000,
    expiry: 1,
    calls: [
      { strike: 500, price: 505.114, tolerance: 0.001 },
      { strike: 1000, price: 77.069, tolerance: 0.001 },
      { strike: 1500, price: 0.4915, tolerance: 0.001 },
    ],
  },
  {
    source: 'Lewis (2016), table 8.6',
    params: { alpha: 0.2, beta: 1, nu: 1, rho: -0.75 },
    forward: 1000,
    expiry: 5,
    calls: [
      { strike: 750, price: 321.021, tolerance: 0.002 },
      { strike: 1000, price: 135.859, tolerance: 0.002 },
    ],
  },
  {
    source: 'Antonov and Spector (2012), table 5',
    params: { alpha: 0.25, beta: 0.6, nu: 0.3, rho: -0.5 },
    forward: 1,
    expiry: 10,
    calls: [
      { strike: 0.5, price: 0.595102, tolerance: 0.0002 },
      { strike: 1, price: 0.29108, tolerance: 0.0004 },
      { strike: 2, price: 0.05005, tolerance: 0.0003 },
    ],
  },
  {
    source: 'Antonov and Spector (2012), table 14',
    params: { alpha: 0.25, beta: 0.6, nu: 0.3, rho: -0.5 },
    forward: 1,
    expiry: 20,
    calls: [
      { strike: 0.5, price: 0.641917, tolerance: 0.0004 },
      { strike: 1, price: 0.363736, tolerance: 0.0008 },
      { strike: 2, price: 0.103116, tolerance: 0.0008 },
    ],
  },
];
