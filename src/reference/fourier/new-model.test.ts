/** All that a new model takes: Kou's (2002), whose log jumps are exponential on each side. */
import { expect, it } from 'vitest';
import { defineModel } from '../../core/model.js';
import { fitQuotes } from '../../market/calibration/fit-quotes.js';
import { fittedModels } from '../../market/calibration/fitted-models.js';
import { greeks } from '../../market/greeks/greeks.js';
import { heston } from '../../models/heston.js';
import { modelNames, models } from '../../models/index.js';
import { merton } from '../../models/merton.js';
import { references } from '../index.js';
import { fftEngine, fourierEngine } from './engines.js';

const scale = (meaning, min, max) => ({ meaning, search: { min, max, offset: 0 } });

const kou = defineModel({
  ...merton,
  id: 'kou',
  parameters: {
    sigma: scale('the vol between jumps', 0.01, 2),
    ups: scale('jumps up in a year', 0.01, 50),
    downs: scale('jumps down in a year', 0.01, 50),
    upDecay: scale('one over the mean jump up', 1.5, 100),
    downDecay: scale('one over the mean jump down', 0.5, 100),
  },
  validate() {},
  typicalVol: ({ sigma, ups, downs, upDecay, downDecay }) =>
    Math.sqrt(sigma ** 2 + (2 * ups) / upDecay ** 2 + (2 * downs) / downDecay ** 2),
  fitting: heston.fitting,
  transform(params, expiry) {
    const { sigma, ups, downs, upDecay, downDecay } = params;
    const half = (sigma * sigma * expiry) / 2;
    // Each side adds count s / (pole - s).
    const sides = [
      [ups * expiry, upDecay],
      [downs * expiry, -downDecay],
    ];
    return {
      variance: kou.typicalVol(params) ** 2 * expiry,
      drift: sides.reduce((sum, [count, pole]) => sum - count / (pole - 1), -half),
      at(x, y, value) {
        [value.re, value.im] = [half * (x * x - y * y), 2 * half * x * y];
        value.magnitude = half * (x * x + y * y);
        for (const [count, pole] of sides) {
          const norm = (pole - x) ** 2 + y * y;
          value.re += (count * (x * (pole - x) - y * y)) / norm;
          value.im += (count * y * pole) / norm;
          value.magnitude += (count * Math.hypot(x, y)) / Math.sqrt(norm);
        }
        value.envelope = value.re;
      },
      stripWidth: (side, limit) => Math.min(side > 0 ? upDecay - 1 : downDecay, limit),
    };
  },
});

models.push(kou);
fittedModels.push(kou);
modelNames.push(kou.id);
const [fourier, fft] = [fourierEngine('kou', 1), fftEngine('kou', { rank: 2, cost: 10 })];
references.push(fourier, fft);

const params = { sigma: 0.16, ups: 0.4, downs: 0.6, upDecay: 10, downDecay: 5 };
const market = { spot: 100, rate: 0.05, expiry: 0.5 };

it.each([fourier, fft])("$id gives the price of Kou's example", (engine) => {
  const request = { ...market, strikes: [98], option: 'call' };
  const [{ values }] = greeks(engine, params, request, { names: ['delta'] });
  expect(values.price).toBeCloseTo(9.14732, 5);
});

it('gives a strike the same vol alone as in a smile, into the far wings', () => {
  const request = { forward: 100, expiry: 0.5, strikes: [10, 70, 100, 140, 400] };
  const { vols, volErrors } = fourier.smile(params, request);
  request.strikes.forEach((strike, i) => {
    const alone = fourier.smile(params, { ...request, strikes: [strike] });
    expect(Math.abs(alone.vols[0] - vols[i])).toBeLessThan(alone.volErrors[0] + volErrors[i]);
    expect(alone.toleranceMet).toBe(true);
  });
});

it("gives Greeks that obey the model's change of clock", () => {
  const [{ values }] = greeks(fourier, params, { forward: 100, expiry: 0.5, strikes: [90] });
  const { dExpiry, dSigma, dUps, dDowns } = values;
  const faster = (params.sigma * dSigma) / 2 + params.ups * dUps + params.downs * dDowns;
  expect(0.5 * dExpiry).toBeCloseTo(faster, 8);
});

it('fits the model to its own smiles', () => {
  const strikes = [70, 80, 90, 100, 110, 120, 135];
  const quotes = [0.25, 1].flatMap((expiry) => {
    const { vols } = fourier.smile(params, { forward: 100, expiry, strikes });
    return strikes.map((strike, i) => ({ forward: 100, expiry, strike, vol: vols[i] }));
  });
  const start = { sigma: 0.2, ups: 0.8, downs: 0.8, upDecay: 8, downDecay: 8 };
  const fitted = fitQuotes('kou', quotes, { start }).params;
  for (const name in params) expect(fitted[name] / params[name], name).toBeCloseTo(1, 5);
});
