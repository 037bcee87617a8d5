/** Every export meets bad input with an InputError: never a TypeError, and never a silent NaN. */
import { describe, expect, it } from 'vitest';
import * as library from './index.js';
import { getModel } from './models/index.js';

const heston = getModel('heston').example.params;
const sabr = getModel('sabr').example.params;
const option = { forward: 100, strike: 110, expiry: 0.5 };
const request = { forward: 4, expiry: 0.5, strikes: [4.1] };
const group = { sigmaBar: 0.2, v2: 0.001, v3: 0.0005 };
const quotes = [{ ...option, vol: 0.2 }];

const goodArguments = {
  getMethod: ['hagan'],
  blackPrice: [{ ...option, vol: 0.2 }],
  impliedBlackVol: [{ ...option, price: 2 }],
  bachelierPrice: [{ ...option, vol: 20 }],
  impliedBachelierVol: [{ ...option, price: 2 }],
  cevPrice: [{ ...option, vol: 2, exponent: 0.5 }],
  alosPrice: [heston, option],
  alosLimits: [heston],
  fordePrice: [heston, option],
  blackPriceExpansion: [{ sigma0: 0.2, a: 0.01 }, option],
  fouquePrice: [group, option],
  fitQuotes: ['heston', quotes, { start: heston }],
  fitHeston: [quotes, { start: heston }],
  greeks: [library.hagan, sabr, { ...request, rate: 0.01, option: 'put' }, { names: ['delta'] }],
  cevProxy: [0.5],
  paulotProxyPrices: [sabr, request, library.cevProxy(0.7)],
  validityStrike: [sabr, 4],
  skewLine: [group],
  groupFromLine: [{ slope: -0.05, intercept: 0.2 }, 0.2],
  groupParameters: [() => 0.2, { m: 0, nu: 1, rho: -0.5, lambda: 0, epsilon: 0.01 }],
  averageOverTime: [() => group, 1, [0.5]],
  calendarCycleFactor: [18000, 18040, 30],
  calendarSpeed: [10, 30, 30],
  cycleFactor: [40, 30],
  effectiveMaturity: [40, 30],
};

function callsOf([name, value]) {
  if (value.smile) {
    const { params, forward } = getModel(value.model).example;
    const smile = { forward, expiry: 0.5, strikes: [forward], shift: 0 };
    return [[`${name}.smile`, value.smile, [params, smile, { volType: 'normal' }]]];
  }
  if (value.calibrate) {
    return [
      [`${name}.calibrate`, value.calibrate, [quotes, { held: {} }]],
      [`${name}.grid`, value.grid, [1]],
    ];
  }
  return name === 'InputError' ? [] : [[name, value, goodArguments[name]]];
}

const calls = [
  ...Object.entries(library).flatMap(callsOf),
  ['alosLimits().shortSmile', library.alosLimits(heston).shortSmile, [0.1]],
];

/** Each way to spoil the value, or one thing inside it, with where that is. */
function spoiled(value, path) {
  const own = [NaN, 'text', true].map((bad) => [`${path} = ${bad}`, bad]);
  if (typeof value !== 'object' || value.smile) return own;
  const inner = Object.entries(value).flatMap(([key, part]) =>
    spoiled(part, `${path}.${key}`).map(([where, bad]) => [
      where,
      Object.assign(Array.isArray(value) ? [...value] : { ...value }, { [key]: bad }),
    ]),
  );
  return [...own, ...inner];
}

function outcome(call) {
  try {
    call();
    return 'accepted';
  } catch (error) {
    return error instanceof library.InputError ? 'refused' : String(error);
  }
}

describe('bad input to the library', () => {
  it.each(calls)('%s refuses it', (_, call, args) => {
    expect(args, 'a new export needs good arguments here').toBeDefined();
    const trials = args.flatMap((arg, i) =>
      [...spoiled(arg, `argument ${i + 1}`), [`argument ${i + 1} = null`, null]].map(
        ([where, bad]) => [where, outcome(() => call(...args.with(i, bad)))],
      ),
    );
    const bare = outcome(() => call());
    expect([...trials, ['no arguments', bare]].filter(([, seen]) => seen !== 'refused')).toEqual(
      [],
    );
  });

  it('is told apart from good input', () => {
    for (const [name, args] of Object.entries(goodArguments)) {
      expect(
        outcome(() => library[name](...args)),
        name,
      ).toBe('accepted');
    }
  });

  it.each([
    [() => library.calendarSpeed(-1, 30, 30), /timeToNextExpiry = -1/],
    [() => library.validityStrike({ ...sabr, rho: -2 }, 4), /rho = -2/],
    [() => library.validityStrike(sabr, -4), /forward = -4/],
    [() => library.skewLine({ ...group, sigmaBar: 0 }), /sigmaBar = 0/],
    [() => library.groupFromLine({ slope: 0, intercept: 0.2 }), /sigmaBar is missing/],
    [() => library.averageOverTime(() => ({ sigmaBar: 0.2 }), 1), /v2 is missing/],
  ])('is named when it is out of range: %#', (call, message) => {
    expect(call).toThrow(message);
  });
});
