import type { Reference } from '../core/method.js';
import { blackScholesExact, normalExact } from './constant-vol.js';
import { transformReferences } from './fourier/engines.js';
import { batesSeries } from './mixtures/bates-series.js';
import { mertonSeries } from './mixtures/merton-series.js';
import { varianceGammaMixture } from './mixtures/variance-gamma-mixture.js';
import { normalSabrIntegral } from './normal-sabr/normal-sabr-integral.js';
import { normalSabrPde } from './normal-sabr/normal-sabr-pde.js';
import { pdeReferences } from './pde/index.js';
import { simulationReferences } from './simulation/index.js';

export const references: readonly Reference[] = [
  ...transformReferences,
  mertonSeries,
  batesSeries,
  varianceGammaMixture,
  ...pdeReferences,
  normalSabrIntegral,
  normalSabrPde,
  ...simulationReferences,
  blackScholesExact,
  normalExact,
];
