import { describe, expect, it } from 'vitest';
import { normalCdf } from '../../numerics/normal.js';
import { RandomStream } from './random-stream.js';

const draws = (count, draw) => Float64Array.from({ length: count }, draw);
const mean = (values) => values.reduce((sum, x) => sum + x, 0) / values.length;

describe('a random stream', () => {
  it('draws normals with the right share beyond every point, the far tail included', () => {
    const values = new Float64Array(2e6);
    new RandomStream('normal').fillNormals(values);
    for (const x of [-4, -3.5, -2, -1, -0.2, 0, 0.1, 1.5, 3, 3.5, 4]) {
      const expected = normalCdf(x);
      const deviation = Math.sqrt((expected * (1 - expected)) / values.length);
      const share = values.reduce((count, value) => count + (value < x), 0) / values.length;
      expect(Math.abs(share - expected)).toBeLessThan(4 * deviation);
    }
  });

  it.each([0.5, 1, 2.5, 50])('draws gammas of shape %f with that mean and variance', (shape) => {
    const random = new RandomStream('gamma');
    const values = draws(1e5, () => random.gamma(shape));
    const within = (variance) => 4 * Math.sqrt(variance / values.length);
    expect(Math.abs(mean(values) - shape)).toBeLessThan(within(shape));
    const variance = mean(values.map((x) => (x - shape) ** 2));
    expect(Math.abs(variance - shape)).toBeLessThan(within(2 * shape ** 2 + 6 * shape));
  });

  it('starts uncorrelated with the stream of the next block', () => {
    const first = (block) => new RandomStream(`0:${block}`).normal();
    const products = draws(2e4, (_, block) => first(block) * first(block + 1));
    expect(Math.abs(mean(products))).toBeLessThan(4 / Math.sqrt(products.length));
  });
});
