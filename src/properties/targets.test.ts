import { expect, it } from 'vitest';
import { getMethod } from '../methods.js';
import { endsOf } from '../core/ranges.js';
import { claims } from './claims/index.js';
import { examine } from './targets.js';

const hagan = getMethod('hagan');
const idsFor = (code, settings = {}) => examine(code, claims, settings).claims.map(({ id }) => id);

it('refuses a target with no claim that the code can answer, rather than judge nothing', () => {
  expect(() => idsFor({ ...hagan, id: 'sabr-mc' })).toThrow(
    /--as = "sabr-mc": has no claims about/,
  );
});

it('offers a claim only to code that answers what it needs', () => {
  const needs = (answer) =>
    examine({ ...hagan, answers: [answer] }, claims, {}).claims.flatMap((claim) => claim.needs);
  expect(new Set(needs('black-vol'))).toEqual(new Set(['black-vol']));
  expect(new Set(needs('normal-vol'))).toEqual(new Set(['normal-vol']));
});

it('leaves out a claim on a value that lies outside the box', () => {
  const ranges = { rho: { min: -0.5, max: -0.2 } };
  const confined = examine(hagan, claims, { ranges }).claims;
  expect(confined.length).toBeLessThan(idsFor(hagan).length);
  for (const { regime } of confined) {
    const { min, max } = endsOf(regime.ranges.rho);
    expect(min >= -0.5 && max <= -0.2).toBe(true);
  }
});
