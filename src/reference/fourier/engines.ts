/** The two engines that serve any model with a transform. */
import type { Reference, ReferenceOptions } from '../../core/method.js';
import { partOf, type AnyParams } from '../../core/model.js';
import { Cumulant } from '../../core/transform.js';
import { defineReference } from '../../models/define-method.js';
import { getModel, type ModelName, type ParamsByModel } from '../../models/index.js';
import { fftSmile } from './fft-smile.js';
import { fourierSmile } from './fourier-smile.js';
import { volsWithSlopes } from './vol-slopes.js';

type Engine<M extends ModelName> = Reference<ParamsByModel[M], Partial<ReferenceOptions>>;
type Standing = Pick<Reference, 'rank' | 'cost'>;

const workUnit = 'characteristic-function values';

function cumulantsOf(model: ModelName): (params: AnyParams, expiry: number) => Cumulant {
  const transform = partOf(getModel(model), 'transform');
  return (params, expiry) => new Cumulant(transform(params, expiry));
}

export function fourierEngine<M extends ModelName>(model: M, cost: number): Engine<M> {
  const cumulantOf = cumulantsOf(model);
  return defineReference(
    {
      id: `${model}-fourier`,
      model,
      title: 'Characteristic function on a saddle-point contour',
      timedAt: { quick: [1e-4, 1e-8, 1e-12] },
      rank: 1,
      defaultTolerance: 1e-12,
      bestTolerance: 1e-14,
      cost,
      workUnit,
      volsWithSlopes: (params, request, tolerance) =>
        volsWithSlopes(cumulantOf(params, request.expiry), request, tolerance),
    },
    (params, request, { tolerance }) =>
      fourierSmile(cumulantOf(params, request.expiry), request, tolerance).smile,
  );
}

export function fftEngine<M extends ModelName>(model: M, standing: Standing): Engine<M> {
  const cumulantOf = cumulantsOf(model);
  return defineReference(
    {
      id: `${model}-fft`,
      model,
      title: 'Carr-Madan fast Fourier transform',
      timedAt: { quick: [1e-4, 1e-6], thorough: [1e-8] },
      ...standing,
      defaultTolerance: 1e-8,
      bestTolerance: 1e-8,
      workUnit,
    },
    (params, request, { tolerance }) =>
      fftSmile(cumulantOf(params, request.expiry), request, tolerance),
  );
}

export const hestonFourier = fourierEngine('heston', 1);
export const hestonFft = fftEngine('heston', { rank: 2, cost: 10 });
export const mertonFourier = fourierEngine('merton', 1);
export const mertonFft = fftEngine('merton', { rank: 3, cost: 10 });
export const batesFourier = fourierEngine('bates', 4);
export const batesFft = fftEngine('bates', { rank: 3, cost: 20 });
export const varianceGammaFourier = fourierEngine('variance-gamma', 3);
export const varianceGammaFft = fftEngine('variance-gamma', { rank: 3, cost: 200 });

export const transformReferences: readonly Reference[] = [
  hestonFourier,
  hestonFft,
  mertonFourier,
  mertonFft,
  batesFourier,
  batesFft,
  varianceGammaFourier,
  varianceGammaFft,
];
