/** What the Fourier engines take on trust, for every model with a transform, at each of its edges. */
import { describe, expect, it } from 'vitest';
import { endsOf } from '../../core/ranges.js';
import { Cumulant, outside } from '../../core/transform.js';
import { getModel, models } from '../index.js';

function cornersOf({ usual, edges, agreed }) {
  const corners = edges.flatMap((edge) =>
    ['min', 'max'].map((end) => {
      const ranges = Object.entries({ ...usual, ...edge.with, ...edge.ranges });
      return Object.fromEntries(ranges.map(([name, range]) => [name, endsOf(range)[end]]));
    }),
  );
  return corners.filter((point) => agreed?.holds(point) ?? true);
}

const slack = ({ magnitude }) => 4 * Number.EPSILON * magnitude;

describe.each(models.filter(({ transform }) => transform))('the transform of $id', (model) => {
  const corners = cornersOf(model);
  const cumulantAt = (point) => new Cumulant(model.transform(point, point.expiry));

  it('is that of a martingale, within the rounding that it states', () => {
    for (const point of corners) {
      const cumulant = cumulantAt(point);
      for (const s of [0, 1]) {
        expect(Math.abs(cumulant.real(s)), JSON.stringify(point)).toBeLessThanOrEqual(
          slack(cumulant),
        );
      }
    }
  });

  it('never rises above an envelope lower down its line', () => {
    for (const point of corners) {
      const cumulant = cumulantAt(point);
      const edge = (side) => outside(side, 0.9 * cumulant.transform.stripWidth(side, 3, 0.01));
      for (const x of [edge(-1), 0.5, edge(1)]) {
        let [lowest, excess] = [Infinity, -Infinity];
        for (let y = 0.1; y < 1e4; y *= 1.1) {
          cumulant.at(x, y);
          lowest = Math.min(lowest, cumulant.envelope + slack(cumulant));
          excess = Math.max(excess, cumulant.re - lowest);
        }
        expect(excess, JSON.stringify(point)).toBeLessThanOrEqual(0);
      }
    }
  });
});

it.each([
  ['merton', { sigma: 0 }, /sigma = 0: must be a finite number above 0/],
  ['merton', { lambda: -1 }, /lambda = -1: must be a finite number, 0 or more/],
  ['merton', { sigmaJ: 40 }, /sigmaJ = 40: .* the mean jump overflows/],
  ['bates', { muJ: NaN }, /muJ = NaN: must be a finite number/],
  ['bates', { rho: -1 }, /rho = -1: must be a number strictly between/],
  ['variance-gamma', { nu: -0.1 }, /nu = -0.1: must be a finite number, 0 or more/],
  ['variance-gamma', { sigma: 1, nu: 2, theta: 0 }, /nu = 2: must be below 2.* has no mean/],
])('%s refuses %j', (id, change, message) => {
  const { validate, example } = getModel(id);
  expect(() => validate({ ...example.params, ...change })).toThrow(message);
});
