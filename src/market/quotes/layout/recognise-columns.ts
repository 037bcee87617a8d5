/** A header row as columns with meanings: those that flags name, then those recognised. */
import { invalid } from '../../../core/errors.js';
import { isDate } from '../../table/dates.js';
import type { Row } from '../../table/rows.js';
import { compact, parseOptionType, sideInPhrase } from '../../table/words.js';
import type { Reading } from '../reading.js';
import { mostly, samplesOf, type Column } from './columns.js';
import { confirmed, parseTruth } from './confirm-sense.js';
import type { HeaderSense } from './header-sense.js';
import { MEANINGS, VALUES } from './vocabulary.js';

const OUTER_RANK = 30;

/** The columns named by `--column`, which outrank all others. */
export function namedColumns(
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

/** What `--column` can call each cell of a header. */
export function namesOf(header: readonly string[]): string[] {
  const uses = new Map<string, number>();
  for (const cell of header) uses.set(cell.toLowerCase(), (uses.get(cell.toLowerCase()) ?? 0) + 1);
  return header.map((cell, i) => (cell && uses.get(cell.toLowerCase()) === 1 ? cell : `${i + 1}`));
}

/** In JSON, a price on an object around the records is the underlying's, not an option's. */
function outerSense(header: string, sense: HeaderSense | undefined): HeaderSense | undefined {
  if (/(current|market)_?price$/i.test(header)) return { meaning: 'spot', rank: OUTER_RANK };
  if (sense?.meaning === 'lastTrade') return { ...sense, rank: OUTER_RANK };
  if (!sense || !VALUES.includes(sense.meaning)) return sense;
  const isPrice = sense.meaning === 'last' || sense.meaning === 'mid';
  return isPrice ? { meaning: 'spot', rank: OUTER_RANK + 1 } : undefined;
}

export function recogniseColumns(
  header: readonly string[],
  rows: readonly Row[],
  { options, decimal }: Pick<Reading, 'options' | 'decimal'>,
  outer?: ReadonlySet<number>,
): Column[] {
  const named = namedColumns(header, options.column ?? []);
  const names = namesOf(header);
  return header.flatMap((text, index): Column[] => {
    const samples = samplesOf(rows, index);
    let sense = named.has(index) ? named.get(index) : confirmed(text, samples, decimal);
    if (outer?.has(index) && !named.has(index)) sense = outerSense(text, sense);
    if (!sense) return [];
    const column = { ...sense, index, header: text, name: names[index], samples };
    if (sense.meaning === 'expiry' && sense.rank < 0 && !mostly(samples, isDate)) {
      return [{ ...column, meaning: 'term' }];
    }
    if (sense.meaning !== 'type') return [column];
    const coded = mostly(samples, (cell) => parseTruth(cell) !== undefined);
    const inHeader = /^isput/.test(compact(text)) ? 'put' : sideInPhrase(text);
    return [
      {
        ...column,
        side: undefined,
        trueFor: coded ? (sense.side ?? inHeader ?? 'call') : undefined,
      },
    ];
  });
}
