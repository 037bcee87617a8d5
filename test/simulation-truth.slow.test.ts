import { createRequire } from 'node:module';
import { describe, expect, it } from 'vitest';
import { readTruth } from './support/truth.js';

// The built engines, loaded by Node itself: vitest's loader makes path loops several times slower.
const { getMethod } = createRequire(import.meta.url)('../dist/index.js');

/** One smile per parameter set and expiry, with its rows. */
function smilesOf(model, names) {
  const groups = new Map();
  for (const row of readTruth(model)) {
    const key = [...names, 'forward', 'expiry'].map((name) => row[name]).join();
    groups.set(key, [...(groups.get(key) ?? []), row]);
  }
  return [...groups.values()];
}

const priceAll = ({ id, smiles, options }) =>
  smiles.flatMap((rows, seed) => {
    const request = { ...rows[0], strikes: rows.map(({ strike }) => strike) };
    const smile = getMethod(id).smile(rows[0], request, { ...options, seed });
    return rows.map((row, i) => ({
      row,
      reason: smile.reasons[i],
      volError: smile.volErrors[i],
      volMiss: Math.abs(smile.vols[i] - row.vol) / smile.volErrors[i],
      priceMiss: Math.abs(smile.prices[i] - row.price) / smile.priceErrors[i],
      toleranceMet: smile.toleranceMet,
      work: smile.work,
    }));
  });

// The rows left unresolved are wings, some priced as low as 1e-252.
describe.each([
  ['heston', ['v0', 'kappa', 'theta', 'xi', 'rho'], 16_384, 0.7],
  ['sabr', ['alpha', 'beta', 'nu', 'rho'], 32_768, 0.85],
])('%s-mc on the reference table', (model, names, paths, resolvedShare) => {
  it('has every true price and vol inside its error bar, and resolves most rows', () => {
    const job = { id: `${model}-mc`, smiles: smilesOf(model, names), options: { paths } };
    const priced = priceAll(job);
    const resolved = priced.filter(({ reason }) => reason === undefined);
    expect(priced.filter(({ priceMiss }) => priceMiss > 1)).toEqual([]);
    expect(resolved.filter(({ volMiss }) => !(volMiss <= 1))).toEqual([]);
    expect(resolved.length / priced.length).toBeGreaterThan(resolvedShare);
  });
});

it.each([
  ['heston-mc', 'heston-stress', 12, 0.4],
  ['sabr-mc', 'sabr-extreme', 3, 0.8],
])('%s is inside its error bar wherever it gives a vol of %s', (id, table, stride, share) => {
  const smiles = readTruth(table).flatMap((row, i) => (i % stride === 0 ? [[row]] : []));
  const priced = priceAll({ id, smiles, options: { paths: 4096 } });
  const resolved = priced.filter(({ reason }) => reason === undefined);
  expect(resolved.filter(({ volMiss }) => !(volMiss <= 1))).toEqual([]);
  expect(resolved.length / priced.length).toBeGreaterThan(share);
});

it('returns its best vol and says so when the tolerance cannot be reached', () => {
  const row = readTruth('heston').find(({ strike, forward }) => strike === forward);
  const job = { id: 'heston-mc', smiles: [[row]], options: { tolerance: 1e-12 } };
  const [best] = priceAll(job);
  expect(best.toleranceMet).toBe(false);
  expect(best.volMiss).toBeLessThan(1);
  expect(best.volError).toBeLessThan(1e-4);
  // Two budgets of 1.5e8 steps, and half as many again on the coarse grid.
  expect(best.work).toBeLessThan(4.5e8);
});
