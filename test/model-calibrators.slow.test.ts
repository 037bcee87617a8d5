import { expect, it } from 'vitest';
import { surfaceFit } from './support/calibrators.js';
import { judge, SEEDS } from './support/verdicts.js';

const changed = (model, change) => (quotes) => {
  const params = surfaceFit(model)(quotes);
  return { ...params, ...change(params) };
};

it.each([
  ['black-scholes', 20],
  ['normal', 20],
  ['merton', 8],
  ['variance-gamma', 4],
  ['bates', 2],
])('least squares of %s from a fixed start passes on %i seeds', (model, count) => {
  const summariesAt = (seed) =>
    judge(`${model}-calibrator`, surfaceFit(model), { seed, until: 'failure' }).summaries;
  expect(SEEDS.slice(0, count).flatMap(summariesAt)).toEqual([]);
});

const meanJump = ({ muJ, sigmaJ }) => ({ muJ: Math.expm1(muJ + (sigmaJ * sigmaJ) / 2) });
const shortYear = (smile) => ({ ...smile, expiry: (smile.expiry * 365) / 360 });

it.each([
  ['black-scholes', 'caps the vol at 50%', { bounds: { sigma: [0.001, 0.5] } }],
  ['normal', 'floors the vol at 40 bp', { bounds: { sigma: [0.004, 1] } }],
  ['merton', 'never moves lambda', { stuck: { lambda: 0.5 } }],
  ['merton', 'caps lambda at 1', { bounds: { lambda: [0.001, 1] } }],
  ['merton', 'allows no jumps up', { bounds: { muJ: [-1, 0] } }],
  ['merton', 'returns the mean jump for muJ', meanJump],
  ['bates', 'never moves sigmaJ', { stuck: { sigmaJ: 0.1 } }],
  ['bates', 'caps lambda at 0.4', { bounds: { lambda: [0.001, 0.4] } }],
  ['bates', 'allows no jumps up', { bounds: { muJ: [-1, 0] } }],
  ['bates', 'counts 360 days to a year', { warp: shortYear }],
  ['bates', 'returns the mean jump for muJ', meanJump],
  ['variance-gamma', 'allows no positive theta', { bounds: { theta: [-1, 0] } }],
  ['variance-gamma', 'stops after two steps', { steps: 2 }],
])('a calibrator of %s fails when it %s', (model, _, fault) => {
  const find = typeof fault === 'function' ? changed(model, fault) : surfaceFit(model, fault);
  const { failures } = judge(`${model}-calibrator`, find, { until: 'failure' });
  expect(failures.map(({ verdict }) => verdict)).toContain('fails');
});

it("says how to settle a calibrator's rival convention", () => {
  const { text } = judge('merton-calibrator', changed('merton', meanJump));
  expect(text).toContain('wrap it to return muJ in place of exp(muJ + sigmaJ**2/2) - 1');
  expect(text).toContain('where local minima trap sound searches too');
});
