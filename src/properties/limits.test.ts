import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { geometricSteps, judgeOrder, observedOrder } from './limits.js';

const steps = geometricSteps(0.4, 2 / 3, 12);

function ladderOf(errorAt, noise = 1e-15) {
  return {
    stepName: 'h',
    errorName: 'error',
    steps,
    errors: steps.map((h, i) => errorAt(h) + noise * Math.sin(12.9898 * (i + 1) ** 2)),
    noise: steps.map(() => noise),
  };
}

const coefficient = fc.integer({ min: -1000, max: 1000 }).map((n) => n / 1000);
const higherTerms = fc
  .array(coefficient, { minLength: 5, maxLength: 5 })
  .map((terms) => (h) => (h * h * terms.reduceRight((sum, c) => sum * h + c, 0)) / (1 + h));

describe('judgeOrder', () => {
  it('passes any error of the stated order, also one that crosses zero', () => {
    const passes = (errorAt) => judgeOrder(ladderOf(errorAt), { order: 2 }).status === 'pass';
    fc.assert(fc.property(higherTerms, passes), { numRuns: 1000 });
  });

  it('does not take a turning point on the coarse steps for a limit', () => {
    const coarse = geometricSteps(0.28, 2 / 3, 8);
    const quotients = [2.0198, 2.1361, 2.1394, 1.8457, 1.4485, 1.0714, 0.7647, 0.5328];
    const errors = coarse.map((h, i) => 1e-5 * quotients[i] * h * h);
    const ladder = { ...ladderOf(() => 0), steps: coarse, errors, noise: coarse.map(() => 2e-10) };
    expect(judgeOrder(ladder, { order: 3 }).status).toBe('pass');
  });

  it('finds a lower term that is smaller than the true error on every step', () => {
    const ladder = ladderOf((h) => 1e-5 * h + h * h);
    expect(observedOrder(ladder)).toBeCloseTo(2, 1);
    const outcome = judgeOrder(ladder, { order: 2 });
    expect(outcome.status).toBe('fail');
    expect(outcome.measure.value).toBeCloseTo(1e-5, 9);
  });

  it('never passes a lower term as large as the resolution', () => {
    const caught = (errorAt, power) => {
      const ladder = ladderOf((h) => errorAt(h) + 1.1e-4 * h ** power);
      return judgeOrder(ladder, { order: 2 }).status === 'fail';
    };
    fc.assert(fc.property(higherTerms, fc.constantFrom(0, 1), caught), { numRuns: 500 });
  });

  it.each([
    ['a pole', (h) => 1e-3 / h],
    ['a high pole', (h) => 1e-9 / h ** 4],
    ['a wrong branch near the limit', (h) => (h < 0.005 ? 1e-3 : h)],
    ['a logarithm', (h) => 1e-3 * Math.log(h)],
  ])('fails an error with %s', (_, errorAt) => {
    expect(judgeOrder(ladderOf(errorAt), { order: 1 }).status).toBe('fail');
  });

  it('does not pass a power that lies between those it expects', () => {
    const ladder = ladderOf((h) => 0.01 * h ** 1.5);
    expect(judgeOrder(ladder, { order: 2 }).status).not.toBe('pass');
  });

  it('is unresolved when the noise could hide a wrong term', () => {
    const ladder = ladderOf((h) => 1e-3 * h + h * h, 1e-3);
    expect(judgeOrder(ladder, { order: 2 }).status).toBe('unresolved');
  });

  it('leaves out steps that have no reference value', () => {
    const outcome = judgeOrder(
      ladderOf((h) => (h < 0.01 ? NaN : h * h)),
      { order: 2 },
    );
    expect(outcome.status).toBe('pass');
    expect(outcome.ladder.errors.every(Number.isFinite)).toBe(true);
    const empty = ladderOf(() => NaN);
    expect(judgeOrder(empty, { order: 2 }).status).toBe('unresolved');
  });
});
