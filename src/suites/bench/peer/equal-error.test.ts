import { describe, expect, it } from 'vitest';
import { sizeForError } from './equal-error.js';

const truths = [0.25, 0.2, 0.18];

/** A first-order scheme whose runs miss by exactly their bias and noise together. */
const scheme = (biasOfOneStep, deviation) => (steps, paths) => {
  const noise = deviation / Math.sqrt(paths);
  const miss = Math.hypot(biasOfOneStep / steps, noise);
  return { vols: truths.map((vol) => vol + miss), standardErrors: truths.map(() => noise) };
};

describe('sizing a simulation for a total error', () => {
  it('leaves the noise only what the bias has not spent, at the cheapest number of steps', () => {
    const { steps, paths, bias, noise } = sizeForError(scheme(0.015, 0.3), truths, 1e-3, 1);
    expect([steps, bias]).toEqual([32, expect.closeTo(0.015 / 32, 9)]);
    expect(Math.hypot(bias, noise)).toBeCloseTo(1e-3, 7);
    expect(paths).toBeGreaterThan((0.3 / 1e-3) ** 2);
  });

  it('charges a quiet engine for the fewest paths that it will run', () => {
    expect(sizeForError(scheme(0, 0.001), truths, 1e-3, 1024)).toMatchObject({
      steps: 4,
      paths: 1024,
    });
  });

  it('finds no size for a scheme whose bias stays above the goal, or that gives no vols', () => {
    expect(sizeForError(scheme(1, 0.3), truths, 1e-3, 1)).toBeUndefined();
    expect(sizeForError(scheme(NaN, 0.3), truths, 1e-3, 1)).toBeUndefined();
  });
});
