/** The regimes that `study` sweeps by default. Their ranges are round figures, not market fits. */
import { linear, log } from '../../core/model.js';
import type { PaperId } from '../../core/papers.js';
import type { ModelName } from '../../models/index.js';
import type { Regime } from '../regime.js';
import { normalSabrRegimes } from './normal-sabr.js';

const DAY = 1 / 365;
const WEEK = 7 / 365;
const MONTH = 1 / 12;

const fellerViolated: Regime['constraint'] = {
  text: '2 kappa theta < xi^2',
  holds: ({ kappa, theta, xi }) => 2 * kappa * theta < xi * xi,
};

const regimeOf =
  (model: ModelName, modelTitle: string) =>
  (name: string, title: string, ranges: Regime['ranges'], paper?: PaperId): Regime => ({
    id: `${model}-${name}`,
    title: `${modelTitle}, ${title}`,
    model,
    ...(paper && { paper }),
    ranges: { ...ranges, deviations: linear(-2, 2) },
  });
const heston = regimeOf('heston', 'Heston');
const sabr = regimeOf('sabr', 'SABR');
const ou = regimeOf('ou', 'Fast OU factor');

const variances = (min: number, max: number): Regime['ranges'] => ({
  v0: log(min, max),
  theta: log(min, max),
});

const hestonRegimes = [
  heston(
    'choi',
    'around the example of Choi, Park and Ryu',
    {
      ...variances(0.03, 0.05),
      kappa: linear(2.5, 3.5),
      xi: linear(0.15, 0.25),
      rho: linear(-0.3, -0.1),
      expiry: linear(0.02, 0.1),
    },
    'choi',
  ),
  heston(
    'forde',
    'around the example of Forde, Jacquier and Lee',
    {
      ...variances(0.03, 0.05),
      kappa: linear(0.9, 1.4),
      xi: linear(0.15, 0.25),
      rho: linear(-0.5, -0.3),
      expiry: log(0.05, 0.5),
    },
    'forde',
  ),
  heston(
    'alos',
    'around the example of Alòs, De Santiago and Vives',
    {
      v0: log(0.03, 0.05),
      theta: log(0.07, 0.11),
      kappa: linear(2.5, 3.5),
      xi: linear(0.25, 0.35),
      rho: linear(-0.6, 0),
      expiry: log(0.01, 4),
    },
    'alos',
  ),
  heston('equity-index', 'equity index', {
    v0: log(0.015, 0.09),
    theta: log(0.03, 0.08),
    kappa: linear(1, 4),
    xi: linear(0.3, 0.9),
    rho: linear(-0.85, -0.55),
    expiry: log(WEEK, 2),
  }),
  heston('fx', 'FX', {
    ...variances(0.005, 0.0225),
    kappa: linear(0.8, 3),
    xi: linear(0.15, 0.4),
    rho: linear(-0.4, 0.4),
    expiry: log(WEEK, 2),
  }),
  heston('crypto', 'crypto', {
    ...variances(0.25, 1),
    kappa: linear(2, 8),
    xi: linear(1, 3),
    rho: linear(-0.3, 0.3),
    expiry: log(DAY, 1),
  }),
  heston('short-dated', 'short-dated', {
    ...variances(0.02, 0.12),
    kappa: linear(1, 5),
    xi: linear(0.3, 1),
    rho: linear(-0.8, 0),
    expiry: log(DAY, MONTH),
  }),
  heston('long-dated', 'long-dated', {
    ...variances(0.03, 0.09),
    kappa: linear(0.5, 2.5),
    xi: linear(0.15, 0.5),
    rho: linear(-0.75, -0.2),
    expiry: log(2, 20),
  }),
  {
    ...heston('feller-violated', 'Feller condition violated', {
      ...variances(0.02, 0.06),
      kappa: linear(0.5, 2),
      xi: linear(0.4, 0.8),
      rho: linear(-0.8, -0.2),
      expiry: log(WEEK, 5),
    }),
    constraint: fellerViolated,
  },
  heston('high-vol-of-vol', 'high vol-of-vol', {
    ...variances(0.04, 0.16),
    kappa: linear(1, 5),
    xi: linear(1, 2),
    rho: linear(-0.8, 0),
    expiry: log(DAY, 1),
  }),
  heston('fast-mean-reversion', 'fast mean reversion', {
    ...variances(0.03, 0.06),
    kappa: log(20, 100),
    xi: linear(0.5, 1.5),
    rho: linear(-0.7, -0.3),
    expiry: log(WEEK, 2),
  }),
];

// No regime has beta = 1 with rho > 0, where the forward is no martingale.
const sabrRegimes = [
  sabr(
    'choi',
    'around the example of Choi, Park and Ryu',
    {
      localVol: linear(0.7, 0.9),
      beta: linear(0.6, 0.8),
      nu: linear(0.15, 0.25),
      rho: linear(-0.5, -0.3),
      expiry: linear(0.02, 0.1),
    },
    'choi',
  ),
  sabr(
    'paulot',
    'around the example of Paulot',
    {
      forward: 4,
      alpha: linear(0.25, 0.35),
      beta: linear(0.6, 0.8),
      nu: linear(0.35, 0.45),
      rho: linear(-0.6, -0.4),
      expiry: log(0.5, 20),
    },
    'paulot',
  ),
  sabr('equity-index', 'equity index', {
    localVol: linear(0.12, 0.35),
    beta: linear(0.5, 1),
    nu: linear(0.5, 1.2),
    rho: linear(-0.75, -0.45),
    expiry: log(WEEK, 2),
  }),
  sabr('fx', 'FX', {
    localVol: linear(0.06, 0.16),
    beta: linear(0.8, 0.99),
    nu: linear(0.4, 1.2),
    rho: linear(-0.4, 0.4),
    expiry: log(WEEK, 2),
  }),
  sabr('rates', 'rates', {
    forward: 0.03,
    localVol: linear(0.15, 0.35),
    beta: linear(0.2, 0.7),
    nu: linear(0.2, 0.5),
    rho: linear(-0.4, 0.3),
    expiry: log(0.25, 10),
  }),
  sabr('shifted-rates', 'negative rates with a 3% shift', {
    forward: linear(-0.008, -0.001),
    shift: 0.03,
    localVol: linear(0.1, 0.25),
    beta: linear(0.2, 0.7),
    nu: linear(0.2, 0.5),
    rho: linear(-0.3, 0.4),
    expiry: log(0.25, 10),
  }),
  sabr('crypto', 'crypto', {
    localVol: linear(0.5, 1),
    beta: linear(0.7, 0.95),
    nu: linear(1, 2.5),
    rho: linear(-0.3, 0.2),
    expiry: log(DAY, 0.5),
  }),
  sabr('short-dated', 'short-dated', {
    localVol: linear(0.1, 0.4),
    beta: linear(0.5, 1),
    nu: linear(1, 3),
    rho: linear(-0.7, 0),
    expiry: log(DAY, MONTH),
  }),
  sabr('long-dated', 'long-dated', {
    localVol: linear(0.12, 0.25),
    beta: linear(0.3, 0.8),
    nu: linear(0.15, 0.35),
    rho: linear(-0.5, 0.1),
    expiry: log(5, 30),
  }),
  sabr('high-vol-of-vol', 'high vol-of-vol', {
    localVol: linear(0.15, 0.4),
    beta: linear(0.4, 0.9),
    nu: linear(1.2, 2.2),
    rho: linear(-0.6, 0),
    expiry: log(WEEK, 1),
  }),
];

const ouFactor = {
  level: linear(0.18, 0.25),
  amplitude: linear(0.05, 0.1),
  m: 0,
  nu: 1,
  rho: linear(-0.7, -0.3),
  lambda: 0.2,
  y0: 0,
  epsilon: log(0.001, 0.01),
};

const ouRegimes = [
  ou('fast-mean-reversion', 'constant speed', { ...ouFactor, expiry: log(WEEK, 1) }),
  ou(
    'fouque',
    'with the monthly cycle of Fouque et al.',
    {
      ...ouFactor,
      cycle: 30 * DAY,
      expiry: log(WEEK, 0.25),
    },
    'fouque',
  ),
];

export const studyRegimes: readonly Regime[] = [
  ...hestonRegimes,
  ...sabrRegimes,
  ...normalSabrRegimes,
  ...ouRegimes,
];
