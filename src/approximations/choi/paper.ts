import type { Paper } from '../../core/papers.js';

export const choiPaper: Paper = {
  id: 'choi',
  shortName: 'Choi, Park and Ryu',
  authors: 'H. Choi, H. Park and H. Ryu',
  title:
    'Approximation formulas for short-maturity near-the-money implied volatilities in the Heston and SABR models',
  year: 2023,
};
