/** The registry of formulas. A line here exports one, and puts it in every command and report. */
export { alos } from './alos/alos.js';
export { choiHeston } from './choi/choi-heston.js';
export { choiSabr } from './choi/choi-sabr.js';
export { choiHestonSeries, choiSabrSeries } from './choi/choi-series.js';
export { forde0, forde1, fordeAtm } from './forde/forde.js';
export { fouqueHeston, fouqueOu } from './fouque/fouque.js';
export { hagan } from './hagan/hagan.js';
export { paulot0, paulot1, paulot2 } from './paulot/paulot.js';
