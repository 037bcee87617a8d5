import type { Paper } from '../../core/papers.js';

export const haganPaper: Paper = {
  id: 'hagan',
  shortName: 'Hagan et al.',
  authors: 'P. Hagan, D. Kumar, A. Lesniewski and D. Woodward',
  title: 'Managing smile risk',
  year: 2002,
  secondHand: true,
};
