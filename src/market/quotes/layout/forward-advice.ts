import { parseNumber, type DecimalMark } from '../../table/numbers.js';
import { flagText } from '../doubt.js';
import type { Layout } from './columns.js';

/** Names the unread columns that could hold forwards: numbers that many rows share. Else empty. */
export function forwardColumnAdvice(layout: Layout, decimal: DecimalMark, minDistinct = 1): string {
  const candidates = layout.unused.filter(({ header, samples }) => {
    const distinct = new Set(samples).size;
    return (
      distinct >= minDistinct &&
      distinct <= samples.length / 2 &&
      !/size|volume|interest|\boi\b|multipl|\bid\b|delta|gamma|vega|theta|rho|ch(an)?ge?|qty/i.test(
        header,
      ) &&
      samples.every((cell) => Number.isFinite(parseNumber(cell, decimal)))
    );
  });
  const choices = candidates
    .slice(0, 3)
    .map(
      ({ header, name }) =>
        `${flagText({ column: [`forward=${name}`] })} if "${header}" holds the forwards`,
    );
  return choices.length > 0 ? `pass ${choices.join(', or ')}` : '';
}
