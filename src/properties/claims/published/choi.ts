/** Choi, Park and Ryu (2023): the two calibration examples, and the slips. */
import { choiHeston, choiHestonCoefficients } from '../../../approximations/choi/choi-heston.js';
import { choiHestonCalibrator } from '../../../approximations/choi/heston-calibrator.js';
import { choiSabrCalibrator } from '../../../approximations/choi/sabr-calibrator.js';
import { hagan } from '../../../approximations/hagan/hagan.js';
import { pickParams, type SabrParams } from '../../../models/index.js';
import { normalCdf } from '../../../numerics/normal.js';
import type { Claim } from '../../claim.js';
import { geometricSteps } from '../../limits.js';
import { limitOf, paperClaim, pricerOf, rescaled, singleCase, volAt } from './evidence.js';
import { judgeEstimates, paperQuotes } from './examples.js';
import { slipClaims } from './slip.js';

const hestonExample = singleCase('heston', 'choi-heston-example', "Choi's Heston example", {
  v0: 0.04,
  kappa: 3,
  theta: 0.04,
  xi: 0.2,
  rho: -0.2,
});

const sabrExample = singleCase('sabr', 'choi-sabr-example', "Choi's SABR example", {
  alpha: 0.8,
  beta: 0.7,
  nu: 0.2,
  rho: -0.4,
});

const blackFormula = slipClaims({
  method: choiHeston,
  name: 'black-formula',
  source: 'Equation (2.2)',
  regime: hestonExample,
  printed:
    "As printed in the text we had, Black's formula takes N at (-x ± w^2) / (2 w), with w the total vol.",
  corrected: "Black's formula takes N at (-2 x ± w^2) / (2 w), which is the form the PDE rests on.",
  quantity: 'the call price at k = 0.04 and 0.1 years',
  compare(point, context) {
    const [k, expiry] = [0.04, 0.1];
    const smile = pricerOf('heston', context)(point, expiry, [k]);
    const w = smile.vols[0] * Math.sqrt(expiry);
    const call = (x: number): number =>
      normalCdf((-x + w * w) / (2 * w)) - Math.exp(k) * normalCdf((-x - w * w) / (2 * w));
    // The two terms of the call are each of size 1 before they cancel.
    const reference = { value: smile.prices[0], noise: smile.priceErrors[0] + 8 * Number.EPSILON };
    return { reference, printed: call(k), corrected: call(2 * k) };
  },
});

const regrouping = slipClaims({
  method: choiHeston,
  name: 'regrouping',
  source: 'Section 2.3',
  regime: hestonExample,
  printed:
    'As printed in the text we had, xi^2 multiplies (4 k^2 - 4 T + 3 k T rho xi) / (96 v0^1.5).',
  corrected:
    'In the regrouped formula xi^2 multiplies (4 k^2 - 4 v0 T + 3 k T rho xi) / (96 v0^1.5).',
  quantity: 'the slope in expiry of the vol at the money',
  compare(point, context) {
    const { v0, xi } = point;
    const { c00, c01 } = choiHestonCoefficients(pickParams('heston', point));
    const price = pricerOf('heston', context);
    const reference = limitOf(geometricSteps(0.1, 0.5, 6), (expiry) =>
      rescaled(volAt(price(point, expiry, [0])), c00, expiry),
    );
    return { reference, printed: c01 + (xi * xi * (v0 - 1)) / (24 * v0 * c00), corrected: c01 };
  },
});

const hestonEstimates = paperClaim(
  {
    method: choiHestonCalibrator,
    name: 'published-estimates',
    source: 'Section 2.4',
    regime: hestonExample,
    statement: "The paper's estimates minimise its own objective on its own grid.",
    expected: 'fails',
  },
  (point, context) => {
    const quotes = paperQuotes(choiHestonCalibrator, point, context);
    return judgeEstimates({
      truth: point,
      published: { v0: 0.04, kappa: 2.995, theta: 0.048, xi: 0.193, rho: -0.216 },
      ours: { minimiser: choiHestonCalibrator.calibrate(quotes).solutions },
    });
  },
);

/** The paper's quotes come from QuantLib, whose SABR vol is Hagan's. No engine resolves its wings. */
function fitToHagan(params: SabrParams, forward: number): readonly SabrParams[] {
  const quotes = choiSabrCalibrator.grid(1).map(({ logMoneyness, expiry }) => {
    const strike = forward * Math.exp(logMoneyness);
    const [vol] = hagan.smile(params, { forward, expiry, strikes: [strike] }).vols;
    return { forward, strike, expiry, vol };
  });
  return choiSabrCalibrator.calibrate(quotes).solutions;
}

const sabrEstimates = paperClaim(
  {
    method: choiSabrCalibrator,
    name: 'published-estimates',
    source: 'Section 3.4',
    regime: sabrExample,
    statement:
      "The paper's estimates minimise its own objective on Hagan's vols at a forward of 1, 8.4 or 100 (the rows, in order); it does not give its forward.",
    expected: 'fails',
  },
  (point) =>
    judgeEstimates({
      truth: point,
      published: { alpha: 0.84, beta: 0.69, nu: 0.195, rho: -0.385 },
      ours: {
        minimiser: [1, 8.4, 100].flatMap((forward) =>
          fitToHagan(pickParams('sabr', point), forward),
        ),
      },
    }),
);

export const choiClaims: readonly Claim[] = [
  ...blackFormula,
  ...regrouping,
  hestonEstimates,
  sabrEstimates,
];
