import { DAY } from '../core/days.js';
import { linear, log, type MarketBox, type Ranges } from '../core/model.js';
import { MONTH, WEEK } from './price-levels.js';

const variances = (min: number, max: number): Ranges => ({
  v0: log(min, max),
  theta: log(min, max),
});

export const HESTON_MARKETS: readonly MarketBox[] = [
  {
    name: 'choi',
    title: 'around the example of Choi, Park and Ryu',
    paper: 'choi',
    ranges: {
      ...variances(0.03, 0.05),
      kappa: linear(2.5, 3.5),
      xi: linear(0.15, 0.25),
      rho: linear(-0.3, -0.1),
      expiry: linear(0.02, 0.1),
    },
  },
  {
    name: 'forde',
    title: 'around the example of Forde, Jacquier and Lee',
    paper: 'forde',
    ranges: {
      ...variances(0.03, 0.05),
      kappa: linear(0.9, 1.4),
      xi: linear(0.15, 0.25),
      rho: linear(-0.5, -0.3),
      expiry: log(0.05, 0.5),
    },
  },
  {
    name: 'alos',
    title: 'around the example of Alòs, De Santiago and Vives',
    paper: 'alos',
    ranges: {
      v0: log(0.03, 0.05),
      theta: log(0.07, 0.11),
      kappa: linear(2.5, 3.5),
      xi: linear(0.25, 0.35),
      rho: linear(-0.6, 0),
      expiry: log(0.01, 4),
    },
  },
  {
    name: 'equity-index',
    title: 'equity index',
    ranges: {
      v0: log(0.015, 0.09),
      theta: log(0.03, 0.08),
      kappa: linear(1, 4),
      xi: linear(0.3, 0.9),
      rho: linear(-0.85, -0.55),
      expiry: log(WEEK, 2),
    },
  },
  {
    name: 'fx',
    title: 'FX',
    ranges: {
      ...variances(0.005, 0.0225),
      kappa: linear(0.8, 3),
      xi: linear(0.15, 0.4),
      rho: linear(-0.4, 0.4),
      expiry: log(WEEK, 2),
    },
  },
  {
    name: 'crypto',
    title: 'crypto',
    ranges: {
      ...variances(0.25, 1),
      kappa: linear(2, 8),
      xi: linear(1, 3),
      rho: linear(-0.3, 0.3),
      expiry: log(DAY, 1),
    },
  },
  {
    name: 'short-dated',
    title: 'short-dated',
    ranges: {
      ...variances(0.02, 0.12),
      kappa: linear(1, 5),
      xi: linear(0.3, 1),
      rho: linear(-0.8, 0),
      expiry: log(DAY, MONTH),
    },
  },
  {
    name: 'long-dated',
    title: 'long-dated',
    ranges: {
      ...variances(0.03, 0.09),
      kappa: linear(0.5, 2.5),
      xi: linear(0.15, 0.5),
      rho: linear(-0.75, -0.2),
      expiry: log(2, 20),
    },
  },
  {
    name: 'feller-violated',
    title: 'Feller condition violated',
    ranges: {
      ...variances(0.02, 0.06),
      kappa: linear(0.5, 2),
      xi: linear(0.4, 0.8),
      rho: linear(-0.8, -0.2),
      expiry: log(WEEK, 5),
    },
    constraint: {
      text: '2 kappa theta < xi^2',
      holds: ({ kappa, theta, xi }) => 2 * kappa * theta < xi * xi,
    },
  },
  {
    name: 'high-vol-of-vol',
    title: 'high vol-of-vol',
    ranges: {
      ...variances(0.04, 0.16),
      kappa: linear(1, 5),
      xi: linear(1, 2),
      rho: linear(-0.8, 0),
      expiry: log(DAY, 1),
    },
  },
  {
    name: 'fast-mean-reversion',
    title: 'fast mean reversion',
    ranges: {
      ...variances(0.03, 0.06),
      kappa: log(20, 100),
      xi: linear(0.5, 1.5),
      rho: linear(-0.7, -0.3),
      expiry: log(WEEK, 2),
    },
  },
];
