import type { Paper } from '../../core/papers.js';

export const paulotPaper: Paper = {
  id: 'paulot',
  shortName: 'Paulot',
  authors: 'L. Paulot',
  title: 'Asymptotic implied volatility at the second order with application to the SABR model',
  year: 2014,
};
