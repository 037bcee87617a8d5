import { describe, expect, it } from 'vitest';
import { expectWithin } from '../../../test/support/close.js';
import { fouqueHeston, groupFromLine, ouGroupParameters, skewLine } from './fouque.js';
import { averageOverTime, groupParameters } from './group-parameters.js';
import {
  calendarCycleFactor,
  calendarSpeed,
  cycleFactor,
  effectiveMaturity,
  thirdFriday,
} from './maturity-cycle.js';
import { fouquePrice } from './price.js';

const DAY = 1 / 365;
const ou = {
  level: 0.2,
  amplitude: 0.1,
  m: 0,
  nu: 1,
  rho: -0.6,
  lambda: 0.2,
  y0: 0,
  epsilon: 0.01,
};
const dayOf = (date) => Date.parse(date) / 86_400_000;

describe("Fouque's correction", () => {
  const group = { sigmaBar: 0.2, v2: -0.003, v3: 0.001 };

  it('gives the corrected price and line of a case worked with rates', () => {
    const growth = Math.exp(0.03 * 0.25);
    const call = (fouquePrice(group, 100 * growth, 93, 0.25) + 100 * growth - 93) / growth;
    expectWithin(call, 8.84749977 + 0.86867171, 1e-8);
    expectWithin(skewLine(group), { slope: -0.125, intercept: 0.22625 - 0.125 * 0.03 }, 1e-15);
    expectWithin(groupFromLine(skewLine(group), 0.2), group, 1e-17);
  });

  it('has no value under Heston without mean reversion', () => {
    const params = { v0: 0.04, kappa: 0, theta: 0.04, xi: 0.3, rho: -0.5 };
    const { reasons } = fouqueHeston.smile(params, { forward: 1, expiry: 1, strikes: [1] });
    expect(reasons[0]).toMatch(/kappa and theta above 0/);
  });
});

describe('group parameters', () => {
  it('match independent quadrature, with and without the cycle', () => {
    expectWithin(ouGroupParameters(ou, 75 * DAY), { v2: 7.6428516e-4, v3: 2.1082319e-4 }, 5e-12);
    const cycling = ouGroupParameters({ ...ou, cycle: 30 * DAY }, 75 * DAY);
    expectWithin(cycling, { v2: 4.8153676e-4, v3: 1.3282885e-4 }, 5e-12);
    expectWithin(cycling.sigmaBar, 0.2096257258, 5e-11);
  });

  it('match the closed form for a vol that jumps', () => {
    const [jump, tail, density] = [1, 0.15865525393145707, 0.24197072451914337];
    const factor = { m: 0.3, nu: 2, rho: -0.5, lambda: 0.4, epsilon: 2 };
    const variance = 0.01 + 0.08 * tail;
    const v3 = 0.5 * (0.1 * 0.08 * density + 0.2 * (0.09 - variance) * (density - jump * tail));
    const found = groupParameters((y) => (y > 0.3 + 2 * jump ? 0.3 : 0.1), factor);
    expectWithin(
      found,
      { sigmaBar: Math.sqrt(variance), v3, v2: 2 * v3 + 0.4 * 0.08 * density },
      1e-14,
    );
  });

  it('refuse a vol function that is not positive, or is noise', () => {
    expect(() => groupParameters((y) => y, ou)).toThrow(/^vol at y = .*above 0/);
    expect(() => groupParameters((y) => 2 + Math.sin(1e9 * y), ou)).toThrow(/too rough/);
  });

  it('average over time to the closed form for the capped calendar speed', () => {
    const steady = ouGroupParameters(ou, 1);
    const expiries = [15, 45, 75];
    const parametersAt = (day) => {
      const speed = calendarSpeed(expiries.find((expiry) => expiry > day) - day, 30, 30);
      return { ...steady, v2: steady.v2 / Math.sqrt(speed), v3: steady.v3 / Math.sqrt(speed) };
    };
    const mean = averageOverTime(parametersAt, 75, [...expiries, 14, 44, 74]);
    expectWithin(mean, ouGroupParameters({ ...ou, cycle: 30 * DAY }, 75 * DAY), 1e-12);
  });
});

describe('the maturity cycle', () => {
  it('has the factors of equation (47)', () => {
    const factors = [2, 15, 30, 45, 75, 93].map((days) => cycleFactor(days, 30));
    expectWithin(factors, [0.258199, 0.707107, 1, 0.902369, 0.941421, 0.977943], 5e-7);
    expectWithin(effectiveMaturity(7, 30), Math.sqrt(7 * 30), 1e-13);
  });

  it('finds third Fridays, also across a year end', () => {
    expect(thirdFriday(2019, 5)).toBe(dayOf('2019-06-21'));
    expect(thirdFriday(2019, 10)).toBe(dayOf('2019-11-15'));
    expect(thirdFriday(2019, 12)).toBe(dayOf('2020-01-17'));
  });

  it('cuts the real calendar at third Fridays', () => {
    const expected = (18 ** 1.5 + 28 ** 1.5 + 28 ** 1.5) / (Math.sqrt(30) * 74);
    expectWithin(calendarCycleFactor(dayOf('2019-06-03'), dayOf('2019-08-16')), expected, 1e-15);
  });

  it.each(['2019-04-18', '2019-04-20'])('takes an expiry on %s as the monthly one', (date) => {
    expectWithin(calendarCycleFactor(dayOf(date) - 10, dayOf(date)), cycleFactor(10, 30), 1e-15);
  });

  it('integrates only part of the last piece for a weekly expiry', () => {
    const expected = (18 ** 1.5 - 14 ** 1.5) / (Math.sqrt(30) * 4);
    expectWithin(calendarCycleFactor(dayOf('2019-06-03'), dayOf('2019-06-07')), expected, 1e-15);
  });

  it('refuses an expiry that is not ahead, and times in milliseconds', () => {
    expect(() => calendarCycleFactor(18000, 18000)).toThrow('expiryDay = 18000');
    expect(() => calendarCycleFactor(1.5e12, 1.6e12)).toThrow(/days since 1970/);
  });
});
