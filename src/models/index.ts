/** The registry of models. */
import type { AnyParams, Model, ModelName, ParamsByModel } from '../core/model.js';
import { bates } from './bates.js';
import { blackScholes } from './black-scholes.js';
import { heston } from './heston.js';
import { merton } from './merton.js';
import { normal } from './normal.js';
import { normalSabr } from './normal-sabr.js';
import { ou } from './ou.js';
import { sabr } from './sabr.js';
import { varianceGamma } from './variance-gamma.js';

export type { AnyParams, Model, ModelName, ParamsByModel };

// These also load each model's entry in `ParamsByModel` for users of the declarations.
export type { BatesParams } from './bates.js';
export type { BlackScholesParams } from './black-scholes.js';
export type { HestonParams } from './heston.js';
export type { MertonParams } from './merton.js';
export type { NormalParams } from './normal.js';
export type { NormalSabrParams } from './normal-sabr.js';
export type { OuParams } from './ou.js';
export type { SabrParams } from './sabr.js';
export type { VarianceGammaParams } from './variance-gamma.js';

export const models = [
  heston,
  sabr,
  normalSabr,
  ou,
  blackScholes,
  normal,
  merton,
  bates,
  varianceGamma,
] as unknown as readonly Model[];
export const modelNames: readonly ModelName[] = models.map(({ id }) => id);

export function getModel(name: ModelName): Model {
  return models[modelNames.indexOf(name)];
}

/** The model's own fields out of a record that may hold others. */
export function pickParams<M extends ModelName>(model: M, values: AnyParams): ParamsByModel[M] {
  const names = Object.keys(getModel(model).parameters).filter(
    (name) => values[name] !== undefined,
  );
  return Object.fromEntries(names.map((name) => [name, values[name]])) as ParamsByModel[M];
}
