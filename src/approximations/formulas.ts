/** The registry of formulas. A line here exports one, and puts it in every command and report. */
export { alos } from './alos/alos.js';
export { antonov } from './antonov/antonov.js';
export { choiWu } from './choi-wu/choi-wu.js';
export { choiHeston } from './choi/choi-heston.js';
export { choiSabr } from './choi/choi-sabr.js';
export { choiHestonSeries, choiSabrSeries } from './choi/choi-series.js';
export { forde0, forde1, fordeAtm } from './forde/forde.js';
export { fouqueHeston, fouqueOu } from './fouque/fouque.js';
export { gatheralJacquier } from './gatheral-jacquier/gatheral-jacquier.js';
export { hagan2014 } from './hagan/hagan-2014.js';
export { haganNormal } from './hagan/hagan-normal.js';
export { hagan } from './hagan/hagan.js';
export { leFlochKennedy } from './le-floch-kennedy/le-floch-kennedy.js';
export { lewis } from './lewis/lewis.js';
export { lpp2, lpp3 } from './lpp/lpp.js';
export { obloj } from './obloj/obloj.js';
export { paulot0, paulot1, paulot2 } from './paulot/paulot.js';
