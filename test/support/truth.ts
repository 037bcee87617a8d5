import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';

export const truthPath = (name) =>
  new URL(`../fixtures/truth/${name}.csv`, import.meta.url).pathname;

/** A reference table's rows, with numeric cells as numbers. */
export function readTruth(name) {
  const cast = (cell) => (cell !== '' && Number.isFinite(Number(cell)) ? Number(cell) : cell);
  return parse(readFileSync(truthPath(name)), { columns: true, cast });
}

/** The published prices of one model, with `params` spread into each row. */
export function readPublished(model) {
  return readTruth('published')
    .filter((row) => row.model === model)
    .map((row) => {
      const pairs = row.params.split(';').map((pair) => pair.split('='));
      return { ...row, ...Object.fromEntries(pairs.map(([name, text]) => [name, Number(text)])) };
    });
}
