/** The two-dimensional finite-difference engines. They differ only in how a time step is split. */
import { defineReference } from '../../core/define-method.js';
import { refineSmile, type GridOptions } from './grid/refine-smile.js';
import { craigSneyd, yanenko } from './grid/schemes.js';

export const sabrAdi = defineReference<'sabr', GridOptions>(
  {
    id: 'sabr-adi',
    model: 'sabr',
    title: 'Modified Craig-Sneyd ADI finite differences, extrapolated',
    defaultTolerance: 1e-5,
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
    defaultTolerance: 1e-4,
    workUnit: 'grid-point steps',
  },
  (params, request, options) => refineSmile(yanenko, params, request, options),
);
