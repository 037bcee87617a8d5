/** Every method, under the camelCase of its id. */
export { alos } from './approximations/alos/alos.js';
export { choiHeston } from './approximations/choi/choi-heston.js';
export { choiSabr } from './approximations/choi/choi-sabr.js';
export { choiHestonSeries, choiSabrSeries } from './approximations/choi/choi-series.js';
export { forde0, forde1, fordeAtm } from './approximations/forde/forde.js';
export { fouqueHeston, fouqueOu } from './approximations/fouque/fouque.js';
export { hagan } from './approximations/hagan/hagan.js';
export { paulot0, paulot1, paulot2 } from './approximations/paulot/paulot.js';
export { hestonFft } from './reference/heston/heston-fft.js';
export { hestonFourier } from './reference/heston/heston-fourier.js';
export { ouFourier } from './reference/pde/ou-fourier.js';
export { sabrFourier } from './reference/pde/sabr-fourier.js';
export { sabrAdi, sabrYanenko } from './reference/pde/sabr-grid.js';
export { hestonMc } from './reference/simulation/heston-mc.js';
export { ouMc } from './reference/simulation/ou-mc.js';
export { sabrMc } from './reference/simulation/sabr-mc.js';
