/** What R and Octave write alike: in both, a number is an array, and arithmetic is by entry. */
import type { Makers } from '../binder/syntax.js';
import { COLUMNS } from '../binder/vocabulary.js';
import { slotFor } from './thin-host.js';

type Shared = Omit<Makers, 'perQuote' | 'byOption' | 'expression'>;

export const vectorMakers: Shared = {
  input: slotFor,
  column: slotFor,
  array: (list) => list,
  single: (value) => value,
  real: String,
  generator: slotFor('seed'),
  ownRecord: (index) => slotFor(`args.${index}`),
};

/** A maker over the fields of one quote, as one over the arrays of them all. */
export const forAllQuotes = (maker: string): string =>
  Object.entries(COLUMNS).reduce(
    (text, [field, column]) => text.replaceAll(slotFor(field), slotFor(column)),
    maker,
  );
