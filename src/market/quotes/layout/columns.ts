/** Gives each column its meaning: the header proposes, the cells below decide. */
import { invalid } from '../../../core/errors.js';
import { isDate } from '../../table/dates.js';
import { isMissing, parseNumber, type DecimalMark } from '../../table/numbers.js';
import type { Row } from '../../table/rows.js';
import { compact, parseOptionType } from '../../table/words.js';
import type { Reading } from '../reading.js';
import { parseSymbol } from './symbols.js';
import { MEANINGS, senseOf, type HeaderSense, type Meaning } from './vocabulary.js';

export interface Column extends HeaderSense {
  readonly index: number;
  readonly header: string;
  /** The column's first cells that are not empty. */
  readonly samples: readonly string[];
}

/** A table in long form. A matrix is unfolded into one. */
export interface Layout {
  readonly columns: readonly Column[];
  readonly header: readonly string[];
  /** The columns that the header covers. */
  readonly width: number;
  /** The rows above the header. */
  readonly titles: readonly Row[];
  rows(): Iterable<Row>;
}

export function findColumn(columns: readonly Column[], meaning: Meaning): Column | undefined {
  return columns.find((column) => column.meaning === meaning);
}

export function samplesOf(rows: readonly Row[], index: number): string[] {
  return rows.map((row) => row.cells[index] ?? '').filter((cell) => !isMissing(cell));
}

/** Most, not all: a footer or a slip must not change what a column is. */
export function mostly(samples: readonly string[], test: (cell: string) => unknown): boolean {
  const spread = samples.filter((_, i) => i % Math.ceil(samples.length / 25) === 0);
  return spread.filter(test).length > spread.length / 2;
}

/** Contract numbers in a "symbol" column must not make a smile of each row. */
function namesFewThings(samples: readonly string[]): boolean {
  const distinct = new Set(samples).size;
  return distinct <= Math.max(1, samples.length / 3) || !samples.some((cell) => /\d/.test(cell));
}

function confirmed(
  header: string,
  samples: readonly string[],
  mark: DecimalMark,
): HeaderSense | undefined {
  const sense = senseOf(header);
  const as = (meaning: Meaning, rank = sense?.rank ?? 0): HeaderSense => ({
    meaning,
    rank,
    side: sense?.side,
  });
  const numeric = (): boolean => mostly(samples, (cell) => !Number.isNaN(parseNumber(cell, mark)));
  if (mostly(samples, parseSymbol)) return as('symbol', 0);
  if (sense?.meaning !== 'series' && mostly(samples, parseOptionType)) {
    return as('type', sense?.meaning === 'type' ? 0 : 1);
  }
  switch (sense?.meaning) {
    case 'type':
      return compact(header) === 'iscall' || samples.some(parseOptionType) ? sense : undefined;
    case 'symbol':
      return samples.length > 0 && namesFewThings(samples) ? as('root', 1) : undefined;
    case 'series':
      if (compact(header) === 'series') return sense;
      if (sense.rank === 0 && numeric()) return as('spot');
      return namesFewThings(samples) ? sense : undefined;
    case 'expiry':
    case 'term':
    case 'tenor':
      if (mostly(samples, isDate)) return as('expiry');
      return sense.meaning === 'expiry' && samples.length > 0 ? as('term', 0) : sense;
    case 'date':
      if (compact(header) === 'time' && numeric() && !mostly(samples, isDate)) return as('term', 2);
      return sense.rank === 0 || mostly(samples, isDate) ? sense : undefined;
    case 'spot':
      // A bare "index" is more often a row number than a level.
      return numeric() &&
        !(sense.rank > 0 && !namesFewThings(samples) && compact(header) === 'index')
        ? sense
        : undefined;
    default:
      return sense;
  }
}

/** The columns named by `--column`, which outrank all others. */
function namedColumns(
  header: readonly string[],
  entries: readonly string[],
): Map<number, HeaderSense | undefined> {
  return new Map(
    entries.map((entry) => {
      const [, side, name = '', target = ''] = /^(?:(call|put)-)?([^=]*)=(.*)$/i.exec(entry) ?? [];
      const meaning = MEANINGS.find((known) => known.toLowerCase() === compact(name));
      if (!meaning && name !== 'ignore') {
        const rule = `must be MEANING=HEADER, with MEANING ignore or one of ${MEANINGS.join(', ')}`;
        throw invalid('--column', entry, rule);
      }
      const byName = header.findIndex((cell) => cell.toLowerCase() === target.trim().toLowerCase());
      const index = byName >= 0 ? byName : Number(target) - 1;
      return [index, meaning && { meaning, rank: -1, side: parseOptionType(side ?? '') }];
    }),
  );
}

/** Whether every `--column` names a cell of this row. */
export function holdsNamedColumns(header: readonly string[], entries: readonly string[]): boolean {
  return [...namedColumns(header, entries).keys()].every((index) => index in header);
}

export function recogniseColumns(
  header: readonly string[],
  rows: readonly Row[],
  reading: Reading,
): Column[] {
  const named = namedColumns(header, reading.options.column ?? []);
  return header.flatMap((text, index) => {
    const samples = samplesOf(rows, index);
    let sense = named.has(index) ? named.get(index) : confirmed(text, samples, reading.decimal);
    if (sense?.meaning === 'expiry' && sense.rank < 0 && !mostly(samples, isDate)) {
      sense = { ...sense, meaning: 'term' };
    }
    return sense ? [{ ...sense, index, header: text, samples }] : [];
  });
}
