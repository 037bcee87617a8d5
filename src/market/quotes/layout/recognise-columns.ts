/** A header row as columns with meanings. Flags name them, or the header proposes and the cells decide. */
import { invalid } from '../../../core/errors.js';
import { isDate, parseClock } from '../../table/dates.js';
import type { DecimalMark } from '../../table/numbers.js';
import type { Row } from '../../table/rows.js';
import { compact, parseOptionType, sideInCell, sideInPhrase } from '../../table/words.js';
import { mostly, samplesOf, type Column } from './columns.js';
import { senseOf, type HeaderSense } from './header-sense.js';
import { isNumber } from './labels.js';
import { parseSymbol } from './symbols.js';
import { MEANINGS, VALUES, type Meaning } from './vocabulary.js';

/** Contract numbers in a "symbol" column must not make a smile of each row. */
function namesFewThings(samples: readonly string[]): boolean {
  const distinct = new Set(samples).size;
  return distinct <= Math.max(1, samples.length / 3) || !samples.some((cell) => /\d/.test(cell));
}

const TRUE = /^(1(\.0)?|\+1|true|t|yes|y|wahr|vrai)$/i;
const FALSE = /^((0|-1|2)(\.0)?|false|f|no|n|falsch|faux)$/i;

export function parseTruth(text: string): boolean | undefined {
  return TRUE.test(text) || (FALSE.test(text) ? false : undefined);
}

/** "CALL" over true and false, or "cp_flag" over 1 and -1. Prices under "Call" have other values. */
function isCodedSide(
  header: string,
  sense: HeaderSense | undefined,
  samples: readonly string[],
): boolean {
  const codes = new Set(samples);
  const areCodes = [...codes].every((code) => parseTruth(code) !== undefined);
  if (!areCodes || codes.size === 0 || codes.size > 2) return false;
  if (sense?.meaning === 'type')
    return sense.rank === 0 || (codes.size === 2 && /^type$/i.test(header));
  const named = /^(call|put)s?(flag|option|ind|indicator|dummy)?$/.test(compact(header));
  return named && (samples.length > 3 || /^\p{L}/u.test(samples[0]));
}

function confirmed(
  header: string,
  samples: readonly string[],
  mark: DecimalMark,
): HeaderSense | undefined {
  const sense = senseOf(header);
  const as = (meaning: Meaning, rank = sense?.rank ?? 0): HeaderSense => ({
    ...sense,
    meaning,
    rank,
  });
  const numeric = (): boolean => mostly(samples, (cell) => isNumber(cell, mark));
  if (mostly(samples, parseSymbol)) return as('symbol', 0);
  const settlement = /settle/i.test(header);
  if (sense?.meaning !== 'series' && !settlement && mostly(samples, parseOptionType)) {
    return as('type', sense?.meaning === 'type' ? 0 : 1);
  }
  if (isCodedSide(header, sense, samples)) return { meaning: 'type', rank: 2 };
  if (!sense || ['type', 'symbol', 'style', 'series'].includes(sense.meaning)) {
    const sideOf = sense?.meaning === 'type' ? sideInCell : sideInPhrase;
    const sides = new Set(mostly(samples, sideOf) ? samples.map(sideOf) : []);
    // Beside a twin for the other side, a column of one side's descriptions is not the row's type.
    if ((sides.has('call') && sides.has('put')) || (sides.size > 0 && sense?.meaning === 'type')) {
      return { meaning: 'type', rank: 3 };
    }
  }
  if (settlement && mostly(samples, (cell) => /^[ap]m?$/i.test(cell))) return as('root', 2);
  switch (sense?.meaning) {
    case 'type':
      return samples.some(parseOptionType) ? sense : undefined;
    case 'lastTrade':
      return samples.some(isDate) ? sense : undefined;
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
      if (samples.some(parseClock)) {
        // Web pages show today's trades by their time, and older ones by their date.
        return samples.some(isDate) ? as('lastTrade') : as('time');
      }
      return sense.rank === 0 || mostly(samples, isDate) ? sense : undefined;
    case 'spot':
      // A bare "index" is more often a row number than a level.
      if (compact(header) === 'index' && !namesFewThings(samples)) return undefined;
      return numeric() ? sense : undefined;
    default:
      return sense;
  }
}

const OUTER_RANK = 30;

/** The columns named by `--column`, which outrank all others. */
export function namedColumns(
  header: readonly string[],
  entries: readonly string[] = [],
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
  named: ReadonlyMap<number, HeaderSense | undefined>,
  decimal: DecimalMark,
  outer?: ReadonlySet<number>,
): Column[] {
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
    const trueFor = coded ? (sense.side ?? inHeader ?? 'call') : undefined;
    return [{ ...column, side: undefined, trueFor }];
  });
}
