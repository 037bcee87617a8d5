import { describe, expect, it } from 'vitest';
import { RandomStream } from '../../reference/simulation/random-stream.js';
import { compareBench } from './compare-bench.js';
import { medianInterval } from './median-interval.js';

const random = new RandomStream('timings');

/** Twelve samples with 8% noise, one in twenty of them hit by a 40% stall. */
function noisy(nanoseconds) {
  const sample = () => Math.exp(0.08 * random.normal()) * (random.uniform() < 0.05 ? 1.4 : 1);
  return medianInterval(Array.from({ length: 12 }, () => nanoseconds * sample()));
}

const exact = (median, spread = 0) => ({
  median,
  low: median * (1 - spread),
  high: median * (1 + spread),
  samples: 12,
});

function run({ timing = exact(100), calibration = exact(1000), work = 50, key = 'a' } = {}) {
  const benchmarks = [{ id: 'hagan', timing, work: { unit: 'steps', amount: work } }];
  return { machine: { key, description: `machine ${key}` }, calibration, benchmarks };
}

const noisyRun = (time, slowness = 1) =>
  run({ timing: noisy(time * slowness), calibration: noisy(1000 * slowness) });
const regressions = (before, after) =>
  compareBench(before, after).changes.filter((change) => change.regression);
const alarmsIn = (trials, makeCurrent) =>
  Array.from({ length: trials }, () => regressions(noisyRun(100), makeCurrent())).flat().length;

describe('the slowdown gate', () => {
  it('raises no alarm in a thousand noisy reruns of unchanged code', () => {
    expect(alarmsIn(1000, () => noisyRun(100))).toBe(0);
  });

  it('flags code made twice as slow in at least 95% of noisy runs', () => {
    expect(alarmsIn(1000, () => noisyRun(200))).toBeGreaterThanOrEqual(950);
  });

  it('blames the machine when the calibration kernel slows down as much', () => {
    expect(alarmsIn(1000, () => noisyRun(100, 3))).toBe(0);
  });

  it('sees a slowdown that a faster machine hides', () => {
    const [change] = regressions(run(), run({ calibration: exact(500) }));
    expect(change.message).toBe('2.00 times slower: 50 ns to 100 ns');
  });

  it('ignores a slowdown that is clear but small', () => {
    expect(regressions(run(), run({ timing: exact(140) }))).toEqual([]);
  });

  it('ignores a slowdown that is large but within the noise', () => {
    expect(regressions(run({ timing: exact(100, 0.4) }), run({ timing: exact(200, 0.4) }))).toEqual(
      [],
    );
  });

  it('reports a speed-up and less work without failing', () => {
    expect(compareBench(run(), run({ timing: exact(25), work: 20 })).changes).toMatchObject([
      { measure: 'time', regression: false },
      { measure: 'work', regression: false },
    ]);
  });

  it('compares work counts alone across machines, and says so', () => {
    const { changes, notes } = compareBench(run(), run({ key: 'b', timing: exact(900), work: 60 }));
    expect(changes).toMatchObject([{ regression: true, message: 'steps grew from 50 to 60' }]);
    expect(notes[0]).toContain('another machine (machine a)');
  });

  it('names the benchmarks that were not timed', () => {
    expect(compareBench(run(), { ...run(), benchmarks: [] }).notes).toEqual([
      'not timed in this run: hagan',
    ]);
  });
});
