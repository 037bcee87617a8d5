/** Every method, under the camelCase of its id. */
export * from './approximations/formulas.js';
export { blackScholesExact, normalExact } from './reference/constant-vol.js';
export {
  batesFft,
  batesFourier,
  hestonFft,
  hestonFourier,
  mertonFft,
  mertonFourier,
  varianceGammaFft,
  varianceGammaFourier,
} from './reference/fourier/engines.js';
export { batesSeries } from './reference/mixtures/bates-series.js';
export { mertonSeries } from './reference/mixtures/merton-series.js';
export { varianceGammaMixture } from './reference/mixtures/variance-gamma-mixture.js';
export { normalSabrIntegral } from './reference/normal-sabr/normal-sabr-integral.js';
export { normalSabrPde } from './reference/normal-sabr/normal-sabr-pde.js';
export { ouFourier } from './reference/pde/ou-fourier.js';
export { sabrFourier } from './reference/pde/sabr-fourier.js';
export { sabrAdi, sabrYanenko } from './reference/pde/sabr-grid.js';
export { hestonMc } from './reference/simulation/heston-mc.js';
export { ouMc } from './reference/simulation/ou-mc.js';
export { sabrMc } from './reference/simulation/sabr-mc.js';
