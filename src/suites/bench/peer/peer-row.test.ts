import { describe, expect, it } from 'vitest';
import { fastestAccurate, worstError } from './peer-row.js';

const engine = (name, time, error) => ({ name, time, error });

describe("the choice of the peer's engine", () => {
  it('is the fastest that is accurate enough', () => {
    const engines = [
      engine('named', 20, 1e-12),
      engine('rough', 2, 1e-6),
      engine('best', 9, 1e-11),
    ];
    expect(fastestAccurate(engines, 1e-10).name).toBe('best');
  });

  it('never forces a slower engine on a peer whose named one misses the accuracy', () => {
    const engines = [engine('named', 20, 1e-4), engine('fine', 900, 1e-6)];
    expect(fastestAccurate(engines, 1e-5).name).toBe('named');
  });

  it('passes over an engine that missed a value', () => {
    const engines = [engine('named', 20, 1e-12), engine('gaps', 1, worstError([1, NaN], [1, 2]))];
    expect(fastestAccurate(engines, 1e-10).name).toBe('named');
  });
});
