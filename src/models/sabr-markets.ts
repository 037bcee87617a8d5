import { DAY } from '../core/days.js';
import { linear, log, type MarketBox } from '../core/model.js';
import { MONTH, WEEK } from './price-levels.js';

/** None has beta = 1 with rho > 0, where the forward is no martingale. */
export const SABR_MARKETS: readonly MarketBox[] = [
  {
    name: 'choi',
    title: 'around the example of Choi, Park and Ryu',
    paper: 'choi',
    ranges: {
      localVol: linear(0.7, 0.9),
      beta: linear(0.6, 0.8),
      nu: linear(0.15, 0.25),
      rho: linear(-0.5, -0.3),
      expiry: linear(0.02, 0.1),
    },
  },
  {
    name: 'paulot',
    title: 'around the example of Paulot',
    paper: 'paulot',
    ranges: {
      forward: 4,
      alpha: linear(0.25, 0.35),
      beta: linear(0.6, 0.8),
      nu: linear(0.35, 0.45),
      rho: linear(-0.6, -0.4),
      expiry: log(0.5, 20),
    },
  },
  {
    name: 'equity-index',
    title: 'equity index',
    ranges: {
      localVol: linear(0.12, 0.35),
      beta: linear(0.5, 1),
      nu: linear(0.5, 1.2),
      rho: linear(-0.75, -0.45),
      expiry: log(WEEK, 2),
    },
  },
  {
    name: 'fx',
    title: 'FX',
    ranges: {
      localVol: linear(0.06, 0.16),
      beta: linear(0.8, 0.99),
      nu: linear(0.4, 1.2),
      rho: linear(-0.4, 0.4),
      expiry: log(WEEK, 2),
    },
  },
  {
    name: 'rates',
    title: 'rates',
    ranges: {
      forward: 0.03,
      localVol: linear(0.15, 0.35),
      beta: linear(0.2, 0.7),
      nu: linear(0.2, 0.5),
      rho: linear(-0.4, 0.3),
      expiry: log(0.25, 10),
    },
  },
  {
    name: 'shifted-rates',
    title: 'negative rates with a 3% shift',
    ranges: {
      forward: linear(-0.008, -0.001),
      shift: 0.03,
      localVol: linear(0.1, 0.25),
      beta: linear(0.2, 0.7),
      nu: linear(0.2, 0.5),
      rho: linear(-0.3, 0.4),
      expiry: log(0.25, 10),
    },
  },
  {
    name: 'crypto',
    title: 'crypto',
    ranges: {
      localVol: linear(0.5, 1),
      beta: linear(0.7, 0.95),
      nu: linear(1, 2.5),
      rho: linear(-0.3, 0.2),
      expiry: log(DAY, 0.5),
    },
  },
  {
    name: 'short-dated',
    title: 'short-dated',
    ranges: {
      localVol: linear(0.1, 0.4),
      beta: linear(0.5, 1),
      nu: linear(1, 3),
      rho: linear(-0.7, 0),
      expiry: log(DAY, MONTH),
    },
  },
  {
    name: 'long-dated',
    title: 'long-dated',
    ranges: {
      localVol: linear(0.12, 0.25),
      beta: linear(0.3, 0.8),
      nu: linear(0.15, 0.35),
      rho: linear(-0.5, 0.1),
      expiry: log(5, 30),
    },
  },
  {
    name: 'high-vol-of-vol',
    title: 'high vol-of-vol',
    ranges: {
      localVol: linear(0.15, 0.4),
      beta: linear(0.4, 0.9),
      nu: linear(1.2, 2.2),
      rho: linear(-0.6, 0),
      expiry: log(WEEK, 1),
    },
  },
];
