import { describe, expect, it } from 'vitest';
import { bachelier, black } from '../core/quoting.js';
import {
  butterflies,
  calendarSpreads,
  isArbitrage,
  judgeNoArbitrage,
  priceBounds,
  putSpread,
  verticalSpreads,
} from './arbitrage.js';

describe.each([
  { quoting: black, forward: 100, vol: 0.2 },
  { quoting: bachelier, forward: -0.005, vol: 0.008 },
  { quoting: bachelier, forward: 0, vol: 0.008 },
])('arbitrage in $quoting.volName at a forward of $forward', ({ quoting, forward, vol }) => {
  const underlying = { quoting, forward };
  const smile = (expiry) =>
    [-12, -11.9, -1, -0.1, 0, 0.1, 1, 11.9, 12].map((deviations) => {
      const strike = quoting.strikeAt(forward, deviations * vol);
      return { strike, price: quoting.price(forward, strike, expiry, vol), error: 0 };
    });
  const portfolios = (legs) => [
    ...priceBounds(underlying, legs),
    ...verticalSpreads(underlying, legs),
    ...butterflies(underlying, legs),
    ...calendarSpreads(underlying, legs, smile(1.02)),
  ];
  const found = (legs) => [
    ...new Set(portfolios(legs).flatMap((held) => (isArbitrage(held) ? held.name : []))),
  ];
  const scaled = (index, factor, errorShare = 0) =>
    smile(1).map((leg, i) =>
      i === index ? { ...leg, price: factor * leg.price, error: errorShare * leg.price } : leg,
    );

  it('finds none in a flat smile', () => expect(found(smile(1))).toEqual([]));

  it('names each kind, also where prices are 1e-30 of the money', () => {
    expect(found(scaled(4, 1.008))).toEqual(['butterfly']);
    expect(found(scaled(0, -1))).toEqual(['time value']);
    expect(found(scaled(0, 10))).toEqual(['put spread', 'calendar spread']);
    expect(found(scaled(8, 10))).toEqual(['call spread', 'calendar spread']);
    expect(found(smile(1.03))).toEqual(['calendar spread']);
  });

  it('finds none within the error bars, and does not pass bars too wide to tell', () => {
    const status = (legs) =>
      judgeNoArbitrage(butterflies(underlying, legs.slice(3, 6)), {
        unit: smile(1)[4].price,
        resolution: 0.01,
      }).status;
    expect(status(scaled(4, 1.008))).toBe('fail');
    expect(status(scaled(4, 1.008, 0.008))).toBe('pass');
    expect(status(scaled(4, 1.008, 0.1))).toBe('unresolved');
    expect(status(scaled(4, NaN))).toBe('unresolved');
  });
});

it('uses the floor and the ceiling only where the forward cannot turn negative', () => {
  const legs = [
    { strike: 1, price: 1.1, error: 0 },
    { strike: 2, price: 1.5, error: 0 },
  ];
  const broken = (quoting) => {
    const underlying = { forward: 3, quoting };
    return [putSpread(underlying, ...legs), ...priceBounds(underlying, legs)].filter(isArbitrage);
  };
  expect(broken(black).map(({ name }) => name)).toEqual([
    'put spread',
    'distance to the upper bound',
  ]);
  expect(broken(bachelier)).toEqual([]);
});
