import { expect, it, vi } from 'vitest';
import { judgeClaim } from '../../judge.js';
import { sabrWholeRange } from './sabr.js';

// The formula for the grid's edges in its plain form, which cancels from nu^2 T near 20. The upper
// edge then closes in on today's state, and every grid agrees on the same wrong price.
vi.mock('../../../reference/pde/sabr-travel.js', async (original) => ({
  ...(await original()),
  relativeMove(w, p, q, rho, s) {
    const lean = p * w - rho * q;
    const slope = Math.hypot(lean, q * Math.sqrt(1 - rho ** 2));
    return (slope * Math.sinh(p * s) + 2 * lean * Math.sinh((p * s) / 2) ** 2) / (p * w);
  },
}));

it('fails a sabr-fourier whose grid collapses at large vol of vol, whatever the seed', () => {
  const claim = sabrWholeRange.find(({ id }) => id === 'sabr-fourier/whole-range-lognormal');
  // Expecting the failure spares the search for a simpler one.
  const { cases, summary } = judgeClaim({ ...claim, expected: 'fails' }, { seed: 1, runs: 100 });
  expect(summary).toMatch(/cases fail.*"beta"/);
  const missedByADefaultRun = (1 - cases.failed / 100) ** claim.runs;
  expect(missedByADefaultRun).toBeLessThan(1e-6);
});
