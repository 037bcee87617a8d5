import type { Calibrator } from '../core/calibrator.js';
import type { Approximation } from '../core/method.js';
import type { Paper, PaperId } from '../core/papers.js';
import { modelNames } from '../models/index.js';
import { alosCalibrator } from './alos/calibrator.js';
import { choiHestonCalibrator } from './choi/heston-calibrator.js';
import { choiSabrCalibrator } from './choi/sabr-calibrator.js';
import { fordeCalibrator } from './forde/calibrator.js';
import * as formulas from './formulas.js';

const registered: readonly Approximation[] = Object.values(formulas);

/** By model, then by id: bundlers do not agree on the order of a module's exports. */
export const approximations: readonly Approximation[] = modelNames.flatMap((name) =>
  registered.filter(({ model }) => model === name).sort((a, b) => (a.id < b.id ? -1 : 1)),
);

export const papers: Readonly<Record<PaperId, Paper>> = Object.fromEntries(
  approximations.flatMap(({ citation }) => (citation ? [[citation.id, citation]] : [])),
);

export const calibrators: readonly Calibrator[] = [
  choiHestonCalibrator,
  fordeCalibrator,
  alosCalibrator,
  choiSabrCalibrator,
];
