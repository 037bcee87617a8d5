/** Gives a column its meaning: the header proposes, the cells below decide. */
import { isDate, parseClock } from '../../table/dates.js';
import { parseNumber, type DecimalMark } from '../../table/numbers.js';
import { compact, parseOptionType, sideInCell, sideInPhrase } from '../../table/words.js';
import { mostly } from './columns.js';
import { senseOf, type HeaderSense } from './header-sense.js';
import { parseSymbol } from './symbols.js';
import type { Meaning } from './vocabulary.js';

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
  if (
    codes.size === 0 ||
    codes.size > 2 ||
    ![...codes].every((code) => parseTruth(code) !== undefined)
  ) {
    return false;
  }
  if (sense?.meaning === 'type')
    return sense.rank === 0 || (codes.size === 2 && /^type$/i.test(header));
  const named = /^(call|put)s?(flag|option|ind|indicator|dummy)?$/.test(compact(header));
  return named && (samples.length > 3 || /^\p{L}/u.test(samples[0]));
}

export function confirmed(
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
      return numeric() &&
        !(sense.rank > 0 && !namesFewThings(samples) && compact(header) === 'index')
        ? sense
        : undefined;
    default:
      return sense;
  }
}
