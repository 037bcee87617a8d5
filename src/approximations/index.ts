import type { Calibrator } from '../core/calibrator.js';
import type { Approximation } from '../core/method.js';
import { alos } from './alos/alos.js';
import { alosCalibrator } from './alos/calibrator.js';
import { choiHeston } from './choi/choi-heston.js';
import { choiSabr } from './choi/choi-sabr.js';
import { choiHestonSeries, choiSabrSeries } from './choi/choi-series.js';
import { choiHestonCalibrator } from './choi/heston-calibrator.js';
import { choiSabrCalibrator } from './choi/sabr-calibrator.js';
import { fordeCalibrator } from './forde/calibrator.js';
import { forde0, forde1, fordeAtm } from './forde/forde.js';
import { fouqueHeston, fouqueOu } from './fouque/fouque.js';
import { hagan } from './hagan/hagan.js';
import { paulot0, paulot1, paulot2 } from './paulot/paulot.js';

export const approximations: readonly Approximation[] = [
  choiHeston,
  choiHestonSeries,
  forde0,
  forde1,
  fordeAtm,
  alos,
  fouqueHeston,
  hagan,
  choiSabr,
  choiSabrSeries,
  paulot0,
  paulot1,
  paulot2,
  fouqueOu,
];

export const calibrators: readonly Calibrator[] = [
  choiHestonCalibrator,
  fordeCalibrator,
  alosCalibrator,
  choiSabrCalibrator,
];
