import { expect, it } from 'vitest';
import { MEASURES } from '../scripts/power/measure.js';
import { SUBJECTS } from '../scripts/power/subjects.js';
import { seed } from './support/seed.js';

// A sample of `node scripts/power.js`. Each may miss as many as its stated share makes likely.
it.each([
  ['caught', 'heston', 12, 0],
  ['caught', 'black', 12, 0],
  ['caught', 'heston-calibrator', 8, 0],
  ['right cause', 'black', 4, 1],
  ['no cause', 'black', 4, 0],
  ['limits hold', 'black', 4, 1],
])('generated faults: %s, for %s', (measure, as, count, misses) => {
  const outcomes = [
    ...MEASURES[measure](
      SUBJECTS.find((subject) => subject.as === as),
      count,
      seed,
    ),
  ];
  const missed = outcomes.filter(({ isMet }) => !isMet).map(({ text }) => text);
  expect(outcomes.length).toBeGreaterThan(misses);
  expect(missed.slice(misses)).toEqual([]);
});
