import type { Paper } from '../../core/papers.js';

export const fordePaper: Paper = {
  id: 'forde',
  shortName: 'Forde, Jacquier and Lee',
  authors: 'M. Forde, A. Jacquier and R. Lee',
  title: 'The small-time smile and term structure of implied volatility under the Heston model',
  year: 2012,
};
