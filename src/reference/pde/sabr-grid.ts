/** The two-dimensional finite-difference engines. They differ only in how a time step is split. */
import { defineReference } from '../../models/define-method.js';
import { refineSmile, type GridOptions } from './grid/refine-smile.js';
import { craigSneyd, yanenko } from './grid/schemes.js';

export const sabrAdi = defineReference<'sabr', GridOptions>(
  {
    id: 'sabr-adi',
    model: 'sabr',
    title: 'Modified Craig-Sneyd ADI finite differences, extrapolated',
    timedAt: { quick: [1e-5, 1e-7], thorough: [1e-8] },
    rank: 2,
    defaultTolerance: 1e-5,
    bestTolerance: 1e-8,
    cost: 150,
    workUnit: 'grid-point steps',
  },
  (params, request, options) => refineSmile(craigSneyd, params, request, options),
);

export const sabrYanenko = defineReference<'sabr', GridOptions>(
  {
    id: 'sabr-yanenko',
    model: 'sabr',
    title: "Yanenko's splitting with exponential fitting, extrapolated",
    paper: 'paulot',
    timedAt: { quick: [1e-3], thorough: [1e-4] },
    rank: 3,
    defaultTolerance: 1e-4,
    bestTolerance: 1e-4,
    cost: 20,
    workUnit: 'grid-point steps',
  },
  (params, request, options) => refineSmile(yanenko, params, request, options),
);
