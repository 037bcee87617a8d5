/** The two ways to quote a vol, behind one interface. Prices are undiscounted and out of the money. */
import { bachelierPrice, bachelierVega, impliedBachelierVol } from './bachelier.js';
import { blackPrice, blackVega, impliedBlackVol } from './black.js';
import { invalid } from './errors.js';
import { logMoneyness } from './log-moneyness.js';

export type VolType = 'black' | 'normal';

type Formula = (forward: number, strike: number, expiry: number, value: number) => number;

export interface Quoting {
  readonly volType: VolType;
  /** As in "Black vol". */
  readonly volName: string;
  readonly price: Formula;
  readonly vega: Formula;
  /** NaN where no vol gives the price. */
  readonly impliedVol: Formula;
  /** The price as the vol grows without end. */
  ceiling(forward: number, strike: number): number;
  /** Forwards and strikes must lie above this. */
  readonly floor: number;
  /** The strike coordinate k, whose standard deviation is vol sqrt(expiry). */
  moneyness(forward: number, strike: number): number;
  /** The inverse of `moneyness`. */
  strikeAt(forward: number, k: number): number;
  /** How the vol scales with the unit of the forward and strike. */
  readonly unitPower: number;
}

export const black: Quoting = {
  volType: 'black',
  volName: 'Black vol',
  price: blackPrice,
  vega: blackVega,
  impliedVol: impliedBlackVol,
  ceiling: Math.min,
  floor: 0,
  moneyness: logMoneyness,
  strikeAt: (forward, k) => forward * Math.exp(k),
  unitPower: 0,
};

export const bachelier: Quoting = {
  volType: 'normal',
  volName: 'normal vol',
  price: bachelierPrice,
  vega: bachelierVega,
  impliedVol: impliedBachelierVol,
  ceiling: () => Infinity,
  floor: -Infinity,
  moneyness: (forward, strike) => strike - forward,
  strikeAt: (forward, k) => forward + k,
  unitPower: 1,
};

export function quotingOf(volType: VolType): Quoting {
  if (volType === 'black') return black;
  if (volType === 'normal') return bachelier;
  throw invalid('volType', volType, 'must be "black" or "normal"');
}
