/** The pricing entry point. It imports nothing from Node, so it runs in a browser. */
export { getMethod } from './methods.js';
export * from './named-methods.js';
export * from './prices.js';
export { InputError } from './core/errors.js';

export { alosCalibrator } from './approximations/alos/calibrator.js';
export { choiHestonCalibrator } from './approximations/choi/heston-calibrator.js';
export { choiSabrCalibrator } from './approximations/choi/sabr-calibrator.js';
export { fordeCalibrator } from './approximations/forde/calibrator.js';
export { fitHeston } from './fit-heston.js';

export { cevProxy, paulotProxyPrices } from './approximations/paulot/proxy.js';
export { validityStrike } from './approximations/paulot/validity.js';
export { groupFromLine, skewLine } from './approximations/fouque/fouque.js';
export { averageOverTime, groupParameters } from './approximations/fouque/group-parameters.js';
export {
  calendarCycleFactor,
  calendarSpeed,
  cycleFactor,
  effectiveMaturity,
} from './approximations/fouque/maturity-cycle.js';

export type { GroupParameters } from './approximations/fouque/group-parameters.js';
export type { ProxyModel } from './approximations/paulot/proxy.js';
export type { Calibration, Calibrator, VolQuote } from './core/calibrator.js';
export type {
  Approximation,
  Method,
  OptionInput,
  Reference,
  ReferenceSmile,
  Smile,
  SmileRequest,
} from './core/method.js';
export type { HestonParams, NormalSabrParams, OuParams, SabrParams } from './models/index.js';
