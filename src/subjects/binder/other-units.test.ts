import { expect, it } from 'vitest';
import { methods } from '../../methods.js';
import { statedDeclaration } from '../declaration.js';
import { rSyntax } from '../r/syntax.js';
import { findTarget } from '../target.js';
import { bindOptions } from './bind-options.js';

/** Each of `list` is a name, or a name and its type. */
function bound(as, list, args = {}) {
  const signature = {
    ...{ syntax: rSyntax, name: 'f', owner: null, words: [], globals: {} },
    arguments: list.split(' ').map((each) => {
      const [name, annotation] = each.split(':');
      return { name, annotation, isRequired: true };
    }),
  };
  const stated = statedDeclaration(findTarget(methods, as), 'f', { returns: 'call' });
  return bindOptions(signature, stated, new Map(Object.entries(args)), []);
}

it.each([
  ['S K dte_days sigma', "pass --arg 'dte_days=expiry*365' ("],
  ['S K days:int sigma', "pass --arg 'days=round(expiry*365)' ("],
  ['S K tradingDays sigma', "pass --arg 'tradingDays=expiry*252' ("],
  ['S K T v0', "if v0 is a variance, pass --arg 'v0=sigma**2' ("],
  ['S K T total_var', "pass --arg 'total_var=sigma**2*expiry' ("],
  ['S K v0 dte', "pass --arg 'dte=expiry*365' --arg 'v0=sigma**2' ("],
  ['S K months wobble', "pass --arg 'months=expiry*12' --arg wobble=sigma ("],
  ['S K life days sigma', "pass --arg life=expiry, or --arg 'days=expiry*365' if days is in"],
  ['S K life sigma', 'if it has, pass --arg life=expiry ('],
  ['S K expiry_days sigma', "pass --arg 'expiry_days=expiry*365' if"],
  ['S K T rate_pct sigma', "pass --arg 'rate_pct=rate*100' if"],
  ['S K T sigma_sq', "pass --arg 'sigma_sq=sigma**2' if"],
])('advises Black-Scholes code of %s in its own units', (list, advice) => {
  expect(() => bound('black-scholes', list)).toThrow(advice);
});

it.each([
  ['start_vol', "pass --arg 'start_vol=sqrt(v0)' ("],
  ['start_var', 'pass --arg start_var=v0 ('],
])("advises Heston's first variance as %s", (name, advice) => {
  expect(() => bound('heston', `S K T ${name} kappa theta xi rho`)).toThrow(advice);
});

it('never takes the spot for a parameter that is missing', () => {
  expect(() => bound('merton', 'S K T sigma lambda muJ wobble')).toThrow('--arg wobble=sigmaJ');
});

it('takes vT beside v0 for the long-run variance', () => {
  const { pairings } = bound('heston', 'S X tau v0 vT rho k sigma');
  expect(pairings.find(({ name }) => name === 'vT').input.id).toBe('theta');
});

it('takes a name that only might be in other units, and whatever --arg says', () => {
  const { taken } = bound('heston', 'S K expiry_days v0 kappa theta_vol xi rho', {
    expiry_days: 'expiry',
  });
  expect([...taken]).toEqual(expect.arrayContaining(['expiry', 'theta']));
});
