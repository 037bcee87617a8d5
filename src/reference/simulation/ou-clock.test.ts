import { expect, it } from 'vitest';
import { factorClock } from './ou-clock.js';

const cycle = 30 / 365;
const clock = factorClock({ cycle, speedCap: 20 });

it.each([0.001, 0.05, 0.2])('runs at the calendar speed %f years before expiry', (years) => {
  const slope = (clock.reading(years + 1e-7) - clock.reading(years - 1e-7)) / 2e-7;
  expect(slope).toBeCloseTo(Math.min(cycle / (years % cycle), 20), 6);
});

it.each([0, 0.001, cycle, 0.2, 3])('turns its reading back into %f years', (years) => {
  expect(clock.years(clock.reading(years))).toBeCloseTo(years, 13);
});
