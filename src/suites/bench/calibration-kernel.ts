import type { Task } from './time-tasks.js';

const values = new Float64Array(256);

/**
 * Measures the machine with the pricers' own mix: exponentials, logarithms, roots, divisions and
 * an array sweep. Stored timings are scaled by it, so it must never change.
 */
export const calibrationKernel: Task = {
  units: 1,
  run(call) {
    const offset = 1 + (call % 64) / 64;
    for (let i = 0; i < values.length; i++) {
      const x = offset + i / values.length;
      values[i] = Math.exp(-x) * Math.sqrt(x) + Math.log(x) / (1 + x * x);
    }
    let sum = 0;
    for (let i = 2; i < values.length; i++) {
      sum += values[i] - 1.5 * values[i - 1] + 0.75 * values[i - 2];
    }
    return sum;
  },
};
