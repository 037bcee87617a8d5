import { expect, it } from 'vitest';
import { FrequencyBatch } from './frequency-batch.js';
import { FrequencyOperator } from './frequency-operator.js';
import { advanceConstant, advanceVarying } from './time-steps.js';

/** With no diffusion, no control variance and u^2 + 1/4 = 2, the PDE is h' = -variance h. */
function decayProblem() {
  const nodes = Float64Array.of(-1, 0, 1);
  const operator = new FrequencyOperator(nodes, Float64Array.of(Math.sqrt(1.75)));
  const batch = new FrequencyBatch(operator, 0);
  const state = batch.initialState();
  return {
    batch,
    state,
    setVariance: (excessVariance) =>
      operator.discretise(() => ({ diffusion: 0, drift: 0, covariance: 0, excessVariance })),
    value: () => 1 + batch.excessAt(state, 1)[0],
  };
}

it.each([0.1, 3, 15, 200, 1e12])('follows a constant decay of %d in six Pade steps', (rate) => {
  const { batch, state, setVariance, value } = decayProblem();
  setVariance(rate);
  advanceConstant(batch, state, { duration: 1, steps: 6 });
  expect(Math.abs(value() - Math.exp(-rate))).toBeLessThan(1e-14);
});

it('follows a varying decay to fourth order', () => {
  const errorWith = (steps) => {
    const { batch, state, setVariance, value } = decayProblem();
    const times = Array.from({ length: steps + 1 }, (_, i) => i / steps);
    advanceVarying(batch, state, (time) => setVariance(Math.exp(time)), times);
    return value() - Math.exp(1 - Math.E);
  };
  expect(Math.log2(errorWith(32) / errorWith(64))).toBeCloseTo(4, 1);
});
