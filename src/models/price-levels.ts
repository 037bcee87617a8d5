import { DAY, DAYS_PER_YEAR } from '../core/days.js';
import { linear, log, type Edge, type Ranges } from '../core/model.js';

export const WEEK = 7 / DAYS_PER_YEAR;
export const MONTH = 1 / 12;

/** For models of a positive forward, whose usual level is 100. */
export const PRICE_LEVEL_EDGES: readonly Edge[] = [
  { name: 'low-price-level', title: 'low price levels', ranges: { forward: log(0.01, 2) } },
  { name: 'high-price-level', title: 'high price levels', ranges: { forward: log(1000, 50_000) } },
];

/** For calibrators, whose first guesses may assume a level. */
export const INDEX_LEVEL: Edge = {
  name: 'index-level',
  title: 'forwards in the thousands',
  ranges: { forward: log(2000, 6000) },
};

/** From a low rate to an index, a day to 30 years, and strikes from a hundredth to 20 times the forward. */
export const OPTIONS_IN_USE: Ranges = {
  forward: log(0.005, 20_000),
  expiry: log(DAY, 30),
  moneyness: linear(-4.61, 3),
};
