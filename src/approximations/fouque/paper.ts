import type { Paper } from '../../core/papers.js';

export const fouquePaper: Paper = {
  id: 'fouque',
  shortName: 'Fouque, Papanicolaou, Sircar and Solna',
  authors: 'J.-P. Fouque, G. Papanicolaou, R. Sircar and K. Solna',
  title: 'Maturity cycles in implied volatility',
  year: 2003,
};
