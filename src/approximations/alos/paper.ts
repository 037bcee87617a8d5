import type { Paper } from '../../core/papers.js';

export const alosPaper: Paper = {
  id: 'alos',
  shortName: 'Alòs, De Santiago and Vives',
  authors: 'E. Alòs, R. De Santiago and J. Vives',
  title:
    'Calibration of stochastic volatility models via second order approximation: the Heston model case',
  year: 2012,
};
