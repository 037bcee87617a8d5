import fc from 'fast-check';
import { expect, it } from 'vitest';
import { pickParams } from '../../models/index.js';
import { regimeArbitrary, strikeAt } from '../../properties/regime.js';
import { hestonWide } from '../../properties/regimes/claim-regimes.js';
import { hestonFourier } from './engines.js';

it('has the slopes that central differences of the vols have', () => {
  const matches = (point, expiry) => {
    const params = pickParams('heston', point);
    const strikes = Array.from({ length: 21 }, (_, i) =>
      strikeAt('heston', point, expiry, i / 10 - 1),
    );
    const volsAt = (changes) => hestonFourier.smile({ ...params, ...changes }, request).vols;
    const request = { forward: point.forward, expiry, strikes };
    const { slopes } = hestonFourier.volsWithSlopes(params, request, 1e-9);
    fc.pre(slopes !== undefined);
    for (const [name, value] of Object.entries(params)) {
      const [below, above] = [-1e-6, 1e-6].map((step) => volsAt({ [name]: value + step }));
      // The slopes are asked for to 1e-9 of a vol, and are up to a thousand times as sensitive.
      slopes[name].forEach((slope, i) =>
        expect(slope).toBeCloseTo((above[i] - below[i]) / 2e-6, 5),
      );
    }
  };
  fc.assert(fc.property(regimeArbitrary(hestonWide), fc.constantFrom(0.02, 0.5, 10), matches), {
    numRuns: 40,
    maxSkipsPerRun: 1,
  });
});
