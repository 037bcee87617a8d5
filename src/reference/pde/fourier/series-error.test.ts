import { expect, it } from 'vitest';
import { gaussLegendre } from '../../../numerics/gauss-legendre.js';
import { integrateWave, legendreSeries } from './filon.js';
import { filonError, seriesTail } from './series-error.js';

const END = 20;

/** A bell, and under it a faint branch point as near to the panel as a transform's can lie. */
const seriesWith = (count, faint) =>
  legendreSeries(
    Float64Array.from(
      [...gaussLegendre(count).nodes]
        .map((node) => END * node)
        .flatMap((u) => [Math.exp(-((u / 7) ** 2)) + faint * Math.sqrt(u * u + 0.25), 0]),
    ),
  );

it.each([0, 1e-9, 1e-6, 1e-3])(
  'bounds the error at any strike, with a branch point of %d',
  (faint) => {
    const series = seriesWith(16, faint);
    for (const k of [0, 0.1, 0.5, 1, 2, 10]) {
      const exact = integrateWave(seriesWith(120, faint), 0, END, k);
      const error = Math.abs(integrateWave(series, 0, END, k) - exact);
      expect(error).toBeLessThan(filonError(seriesTail(series, 0, END), (k * END) / 2));
    }
  },
);

it('credits a slow wave with more decay than a fast one', () => {
  const tail = seriesTail(seriesWith(16, 0), 0, END);
  expect(filonError(tail, 1)).toBeLessThan(tail.size / 10);
  expect(filonError(tail, 100)).toBe(tail.size);
});
