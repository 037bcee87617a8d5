import { expect, it } from 'vitest';
import { withKernels } from '../../kernels/kernels.js';
import { FrequencyBatch } from './frequency-batch.js';
import { discretise } from './stencils.js';
import { advanceConstant, varyingStepper } from './time-steps.js';

/** With no diffusion, no control variance and u^2 + 1/4 = 2, the PDE is h' = -variance h. */
function decayed(advance) {
  return withKernels((kernels) => {
    const batch = new FrequencyBatch(kernels, 3, Float64Array.of(Math.sqrt(1.75)), 0);
    const state = batch.initialState();
    advance(batch, state, (excessVariance) => {
      const still = { diffusion: 0, drift: 0, covariance: 0, excessVariance, waveSlope: 0 };
      batch.setOperator(discretise(Float64Array.of(-1, 0, 1), () => still));
    });
    return 1 + batch.excessAt(state, 1)[0];
  });
}

it.each([0.1, 3, 15, 200, 1e12])('follows a constant decay of %d in six Pade steps', (rate) => {
  const value = decayed((batch, state, setVariance) => {
    setVariance(rate);
    advanceConstant(batch, state, { duration: 1, steps: 6 });
  });
  expect(Math.abs(value - Math.exp(-rate))).toBeLessThan(1e-14);
});

it('follows a varying decay to fourth order', () => {
  const errorWith = (steps) =>
    decayed((batch, state, setVariance) => {
      const times = Array.from({ length: steps + 1 }, (_, i) => i / steps);
      varyingStepper(batch, (time) => setVariance(Math.exp(time)))(state, times);
    }) - Math.exp(1 - Math.E);
  expect(Math.log2(errorWith(32) / errorWith(64))).toBeCloseTo(4, 1);
});
