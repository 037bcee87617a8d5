import temml from 'temml';
import { describe, expect, it } from 'vitest';
import { readTruth } from '../../test/support/truth.js';
import { approximations } from './index.js';
import { getModel } from '../models/index.js';

const byId = (id) => approximations.find((method) => method.id === id);
const ofModel = (model) => approximations.filter((method) => method.model === model);
const volOf = (method, params, strike, expiry = 0.25, forward = 1) =>
  method.smile(params, { forward, expiry, strikes: [strike] }).vols[0];

const heston = { v0: 0.04, kappa: 1.5, theta: 0.06, xi: 0.4, rho: -0.6 };
const sabr = { alpha: 0.25, beta: 0.6, nu: 0.5, rho: -0.4 };

describe('against the formulas computed to 120 digits', () => {
  const rows = [...readTruth('heston-formulas'), ...readTruth('sabr-formulas')];
  // These two divide by k^2 near the money.
  const looser = { 'forde-1': 1e-9, 'paulot-2': 1e-10 };

  it.each([...new Set(rows.map((row) => row.method))])('%s matches every row', (id) => {
    for (const row of rows.filter(({ method }) => method === id)) {
      const vol = volOf(byId(id), row, row.strike, row.expiry, row.forward);
      expect(Math.abs(vol / row.vol - 1), JSON.stringify(row)).toBeLessThan(looser[id] ?? 1e-13);
    }
  });
});

describe('against the later formulas computed to 30 digits', () => {
  const rows = readTruth('more-formulas');

  it.each([...new Set(rows.map((row) => row.method))])('%s matches every row', (id) => {
    for (const row of rows.filter(({ method }) => method === id)) {
      const { volType, beta, forward, expiry, strike } = row;
      const params = Object.fromEntries(Object.entries(row).filter(([, cell]) => cell !== ''));
      const options = volType === 'cev' ? { cevExponent: beta } : { volType };
      const [vol] = byId(id).smile(params, { forward, expiry, strikes: [strike] }, options).vols;
      expect(Math.abs(vol / row.vol - 1), JSON.stringify(row)).toBeLessThan(1e-13);
    }
  });
});

describe('at the edges of the parameters', () => {
  const edges = [
    ['heston', heston, 'kappa', 0, 1e-10],
    ['heston', heston, 'xi', 0, 1e-10],
    ['heston', heston, 'theta', 0, 1e-11],
    ['heston', heston, 'rho', 0, 1e-10],
    ['heston', heston, 'rho', -1 + 1e-12, -1 + 1e-10],
    ['heston', heston, 'rho', 1 - 1e-12, 1 - 1e-10],
    ['sabr', sabr, 'nu', 0, 1e-10],
    ['sabr', sabr, 'beta', 0, 1e-10],
    ['sabr', sabr, 'beta', 1, 1 - 1e-10],
    ['sabr', sabr, 'rho', -1 + 1e-12, -1 + 1e-10],
    ['sabr', sabr, 'rho', 1 - 1e-12, 1 - 1e-10],
  ];

  // A long-expiry limit is far too steep at short expiries for these bounds.
  const expiryOf = ({ id }, short) => (id === 'gatheral-jacquier' ? 20 : short);
  const needsReversion = (name) => name === 'kappa' || name === 'theta';
  const undefinedAt = {
    'fouque-heston': needsReversion,
    'gatheral-jacquier': needsReversion,
    antonov: (name, edge) => Math.abs(edge) > 0.9,
  };

  it.each(edges.map(([model, base, ...rest]) => [...rest, model, base]))(
    'every formula is continuous from %s = %d to %d',
    (name, edge, near, model, base) => {
      for (const method of ofModel(model).filter(({ id }) => !undefinedAt[id]?.(name, edge))) {
        for (const strike of [0.97, 1, 1.001, 1.03]) {
          const [at, beside] = [edge, near].map((x) =>
            volOf(method, { ...base, [name]: x }, strike, expiryOf(method, 0.1)),
          );
          expect(Math.abs(at - beside), `${method.id} at ${strike}`).toBeLessThan(1e-9);
        }
      }
    },
  );

  it.each([...ofModel('heston'), ...ofModel('sabr')].map((method) => [method.id, method]))(
    '%s has no step or spike near the money',
    (_, method) => {
      const params = method.model === 'heston' ? heston : sabr;
      for (let k = 1e-15; k < 0.1; k *= k < 1e-4 ? 10 : 1.05) {
        for (const side of [-k, k]) {
          // Third differences. From 1e-4 on the stencils overlap, so every switch of method is crossed.
          const strikes = [0, 1, 2, 3].map((i) => Math.exp(side * (1 + 0.02 * i)));
          const [a, b, c, d] = method.smile(params, {
            forward: 1,
            expiry: expiryOf(method, 0.25),
            strikes,
          }).vols;
          expect(Math.abs(a - 3 * b + 3 * c - d)).toBeLessThan(1e-10 + 200 * (0.02 * k) ** 3);
        }
      }
    },
  );
});

describe('every approximation', () => {
  it('has TeX that typesets', () => {
    for (const { id, tex } of approximations) {
      expect(tex.length, id).toBeGreaterThan(0);
      for (const line of tex)
        expect(temml.renderToString(line, { throwOnError: true })).toContain('<math');
    }
  });

  it('gives a positive vol or a reason, however extreme the input', () => {
    const strikes = [1e-12, 1e-3, 0.5, 1, 2, 1e3, 1e12];
    const extremes = {
      heston: [
        { ...heston, v0: 1e-8, xi: 5 },
        { ...heston, kappa: 1e4, rho: 0.999999 },
      ],
      sabr: [
        { ...sabr, nu: 8, rho: -0.999999 },
        { ...sabr, alpha: 1e-6, rho: 0.999999 },
      ],
    };
    for (const [model, sets] of Object.entries(extremes)) {
      for (const method of ofModel(model)) {
        for (const params of sets) {
          const { vols, reasons } = method.smile(params, { forward: 1, expiry: 30, strikes });
          vols.forEach((vol, i) =>
            expect(vol > 0 && vol < Infinity).toBe(reasons[i] === undefined),
          );
        }
      }
    }
  });

  it('gives through its first form of each kind the vols of its smile', () => {
    const option = { forward: 1.1, strike: 0.9, expiry: 0.25 };
    for (const method of approximations) {
      const { params } = getModel(method.model).example;
      for (const volType of new Set(method.forms.map((form) => form.volType))) {
        const request = { ...option, strikes: [option.strike] };
        const [vol] = method.smile(params, request, { volType }).vols;
        const form = method.forms.find((each) => each.volType === volType);
        expect(Math.abs(form.at(params, option)() / vol - 1), method.id).toBeLessThan(1e-14);
      }
    }
  });

  const plainSabr = ofModel('sabr').flatMap(({ id }) => (id.startsWith('paulot') ? [] : id));
  it.each(plainSabr)('%s refuses mean reversion', (id) => {
    const params = { ...sabr, kappa: 1, alphaBar: 0.3 };
    expect(() => volOf(byId(id), params, 1)).toThrow(`kappa = 1: ${id} has no mean reversion`);
  });
});
