import { expect, it } from 'vitest';
import { gaussLegendre } from '../../../numerics/gauss-legendre.js';
import { integrateWave, legendreSeries } from './filon.js';

it.each([0, 1e-9, -0.7, Math.PI, 19.5, -23.5, 24, 5000])(
  'integrates a smooth function against the wave of k = %d from the same 24 nodes',
  (k) => {
    // exp((-1 + 2i) u), from 1 to 3.
    const values = [...gaussLegendre(24).nodes]
      .map((node) => 1 + 2 * node)
      .flatMap((u) => [Math.exp(-u) * Math.cos(2 * u), Math.exp(-u) * Math.sin(2 * u)]);
    const w = 2 - k;
    const primitive = (u) => (Math.exp(-u) * (w * Math.sin(w * u) - Math.cos(w * u))) / (1 + w * w);
    const integral = integrateWave(legendreSeries(Float64Array.from(values)), 1, 3, k);
    expect(integral).toBeCloseTo(primitive(3) - primitive(1), 14);
  },
);
