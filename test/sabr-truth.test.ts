import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { smilecheck } from './support/cli.js';
import { readPublished, readTruth } from './support/truth.js';

const INPUTS = ['forward', 'alpha', 'beta', 'nu', 'rho', 'strike', 'expiry'];

function price(method, tolerance, rows, columns = INPUTS) {
  const lines = [columns, ...rows.map((row) => columns.map((name) => row[name]))];
  const args = ['price', '--method', method, '--tolerance', String(tolerance), '-'];
  const { stdout } = smilecheck(args, { input: lines.map((line) => line.join()).join('\n') });
  const priced = parse(stdout, { columns: true });
  expect(priced).toHaveLength(rows.length);
  return priced;
}

describe('the deterministic SABR engines', () => {
  const table = readTruth('sabr');

  it.each([
    ['sabr-fourier', 1e-8, table],
    ['sabr-adi', 1e-5, table],
    ['sabr-yanenko', 1e-4, table.filter((row) => row.regime === 'paulot')],
  ])('%s meets %d on the table, inside its error bars', (method, tolerance, rows) => {
    price(method, tolerance, rows).forEach(({ vol, volError }, i) => {
      expect(Number(volError)).toBeGreaterThan(0);
      expect(Number(volError)).toBeLessThanOrEqual(tolerance);
      expect(Math.abs(vol - rows[i].vol)).toBeLessThan(Number(volError) + rows[i].volError);
    });
  });

  it('sabr-fourier gives the published prices', () => {
    const rows = readPublished('sabr');
    const columns = ['spot', 'rate', 'dividend', 'option', ...INPUTS.slice(1)];
    price('sabr-fourier', 1e-8, rows, columns).forEach((priced, i) => {
      expect(Math.abs(priced.price - rows[i].price)).toBeLessThan(rows[i].tolerance);
    });
  });

  it('sabr-adi gives its best value for an unreachable tolerance, and says so', () => {
    const row = table.find(({ regime, strike }) => regime === 'choi' && strike === 100);
    const [{ vol, volError, status }] = price('sabr-adi', 1e-16, [row]);
    expect(Math.abs(vol - row.vol)).toBeLessThan(row.volError);
    expect(Number(volError)).toBeGreaterThan(1e-16);
    expect(Number(volError)).toBeLessThan(1e-9);
    expect(status).toMatch(/tolerance/);
  });
});
