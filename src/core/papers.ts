export interface Paper {
  readonly shortName: string;
  readonly authors: string;
  readonly title: string;
  readonly year: number;
  /** Known from other sources, its text unread: what we check is then our statement, not its own. */
  readonly secondHand?: boolean;
}

export const papers = {
  choi: {
    shortName: 'Choi, Park and Ryu',
    authors: 'H. Choi, H. Park and H. Ryu',
    title:
      'Approximation formulas for short-maturity near-the-money implied volatilities in the Heston and SABR models',
    year: 2023,
  },
  forde: {
    shortName: 'Forde, Jacquier and Lee',
    authors: 'M. Forde, A. Jacquier and R. Lee',
    title: 'The small-time smile and term structure of implied volatility under the Heston model',
    year: 2012,
  },
  alos: {
    shortName: 'Alòs, De Santiago and Vives',
    authors: 'E. Alòs, R. De Santiago and J. Vives',
    title:
      'Calibration of stochastic volatility models via second order approximation: the Heston model case',
    year: 2012,
  },
  hagan: {
    shortName: 'Hagan et al.',
    authors: 'P. Hagan, D. Kumar, A. Lesniewski and D. Woodward',
    title: 'Managing smile risk',
    year: 2002,
    secondHand: true,
  },
  paulot: {
    shortName: 'Paulot',
    authors: 'L. Paulot',
    title: 'Asymptotic implied volatility at the second order with application to the SABR model',
    year: 2014,
  },
  fouque: {
    shortName: 'Fouque, Papanicolaou, Sircar and Solna',
    authors: 'J.-P. Fouque, G. Papanicolaou, R. Sircar and K. Solna',
    title: 'Maturity cycles in implied volatility',
    year: 2003,
  },
} as const satisfies Record<string, Paper>;

export type PaperId = keyof typeof papers;
