/** The pricing entry point. It imports nothing from Node, so it runs in a browser. */
export { getMethod } from './methods.js';
export * from './named-methods.js';
export * from './prices.js';
export { greeks } from './market/greeks/greeks.js';
export { InputError } from './core/errors.js';

export { alosCalibrator } from './approximations/alos/calibrator.js';
export { choiHestonCalibrator } from './approximations/choi/heston-calibrator.js';
export { choiSabrCalibrator } from './approximations/choi/sabr-calibrator.js';
export { fordeCalibrator } from './approximations/forde/calibrator.js';
export { fitQuotes } from './market/calibration/fit-quotes.js';
export { fitHeston } from './fit-heston.js';

export { cycleFactor, effectiveMaturity } from './approximations/fouque/maturity-cycle.js';
export { cevProxy } from './approximations/paulot/proxy.js';
export {
  averageOverTime,
  calendarCycleFactor,
  calendarSpeed,
  groupFromLine,
  groupParameters,
  paulotProxyPrices,
  skewLine,
  validityStrike,
} from './paper-tools.js';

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
export type { GreeksOptions, GreeksRequest, OptionGreeks } from './market/greeks/greeks.js';
export type {
  BatesParams,
  HestonParams,
  MertonParams,
  NormalSabrParams,
  OuParams,
  SabrParams,
  VarianceGammaParams,
} from './models/index.js';
