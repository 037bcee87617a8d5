import { defineReference } from '../../models/define-method.js';
import { Cumulant } from './cumulant.js';
import { fourierSmile } from './fourier-smile.js';
import { volsWithSlopes } from './vol-slopes.js';

export const hestonFourier = defineReference(
  {
    id: 'heston-fourier',
    model: 'heston',
    title: 'Characteristic function on a saddle-point contour',
    timedAt: { quick: [1e-4, 1e-8, 1e-12] },
    rank: 1,
    defaultTolerance: 1e-12,
    bestTolerance: 1e-14,
    cost: 1,
    workUnit: 'characteristic-function values',
    volsWithSlopes,
  },
  (params, request, { tolerance }) =>
    fourierSmile(new Cumulant(params, request.expiry), request, tolerance).smile,
);
