import fc from 'fast-check';
import { expect, it } from 'vitest';
import { getModel, pickParams } from '../../models/index.js';
import { regimeArbitrary, strikeAt } from '../../properties/regime.js';
import { hestonWide } from '../../properties/regimes/claim-regimes.js';
import { bestReference } from '../best-reference.js';

const usual = (model) => ({
  id: `${model}-usual`,
  title: 'usual',
  model,
  ranges: getModel(model).usual,
});

// Variance gamma decays too slowly for a shared line at short expiries, and has no slopes there.
it.each([
  ['heston', hestonWide, [0.02, 0.5, 10]],
  ['merton', usual('merton'), [0.02, 0.5, 10]],
  ['bates', usual('bates'), [0.02, 0.5, 10]],
  ['variance-gamma', usual('variance-gamma'), [1, 10]],
])('gives %s the slopes that central differences of the vols have', (model, regime, expiries) => {
  const engine = bestReference(model);
  const matches = (point, expiry) => {
    const params = pickParams(model, point);
    const strikes = Array.from({ length: 21 }, (_, i) =>
      strikeAt(model, point, expiry, i / 10 - 1),
    );
    const volsAt = (changes) => engine.smile({ ...params, ...changes }, request).vols;
    const request = { forward: point.forward, expiry, strikes };
    const { slopes } = engine.volsWithSlopes(params, request, 1e-9);
    fc.pre(slopes !== undefined);
    for (const [name, value] of Object.entries(params)) {
      const [below, above] = [-1e-6, 1e-6].map((step) => volsAt({ [name]: value + step }));
      // The slopes are asked for to 1e-9 of a vol, and are up to a thousand times as sensitive.
      slopes[name].forEach((slope, i) =>
        expect(slope).toBeCloseTo((above[i] - below[i]) / 2e-6, 5),
      );
    }
  };
  fc.assert(fc.property(regimeArbitrary(regime), fc.constantFrom(...expiries), matches), {
    numRuns: 40,
    maxSkipsPerRun: 1,
  });
});
