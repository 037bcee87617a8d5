import { expect, it } from 'vitest';
import { sabrFourier } from '../../../reference/pde/sabr-fourier.js';
import { sabrAdi } from '../../../reference/pde/sabr-grid.js';
import { judgeClaim } from '../../judge.js';
import { agreementClaim, pricesOf } from './agreement.js';
import { sabrEngines } from './regimes.js';

const only = {
  localVol: 0.3,
  beta: 0.5,
  nu: 0.6,
  rho: -0.4,
  forward: 50,
  expiry: 1,
  deviations: 1,
};

function verdictWith(change) {
  const method = {
    ...sabrAdi,
    smile: (params, request) => sabrAdi.smile({ ...params, ...change(params) }, request),
  };
  const against = pricesOf(sabrFourier);
  const spec = { method, against, name: 'test', source: '', statement: '', regime: sabrEngines };
  return judgeClaim(agreementClaim(spec), { seed: 1, only }).verdict;
}

it('holds for the engine as it is', () => {
  expect(verdictWith(() => ({}))).toBe('holds');
});

it.each(['alpha', 'beta', 'nu', 'rho'])('fails an engine whose %s is 0.1% off', (name) => {
  expect(verdictWith((params) => ({ [name]: 1.001 * params[name] }))).toBe('fails');
});
