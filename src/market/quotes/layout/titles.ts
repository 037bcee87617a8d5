/** What the rows above a header say: a spot, a date, a kind of vol. */
import { isDate } from '../../table/dates.js';
import { parseNumber, type DecimalMark } from '../../table/numbers.js';
import { filledCells, type Row } from '../../table/rows.js';
import { parseOptionType, wordsOf, type OptionType } from '../../table/words.js';
import { senseOf } from './vocabulary.js';

export interface TitleFacts {
  spot?: number;
  forward?: number;
  rate?: number;
  dividend?: number;
  date?: string;
  expiry?: string;
  /** Set by a row that names only calls or only puts. */
  type?: OptionType;
}

const MONTH = '\\p{L}{3,10}\\.?';
const DATE_IN_TEXT = new RegExp(
  [
    '\\d{4}[-/.]\\d\\d?[-/.]\\d\\d?',
    '\\d\\d?[-/.]\\d\\d?[-/.](?:\\d{4}|\\d\\d)',
    `\\d\\d?\\.?[ -]?${MONTH}[ -]?(?:\\d{4}|\\d\\d)\\b`,
    `${MONTH} \\d\\d?(?:st|nd|rd|th)?,? (?:\\d{4}|'\\d\\d)`,
    '\\b(?:19|20)\\d{6}\\b',
  ]
    .map((source) => `(?=(?<!\\d)(${source}))`)
    .join('|'),
  'gu',
);
const MAX_TITLE_LENGTH = 500;

function noteDates(text: string, facts: TitleFacts): void {
  for (const match of text.matchAll(DATE_IN_TEXT)) {
    const date = match.slice(1).find((found) => found && isDate(found));
    if (!date) continue;
    const before = wordsOf(text.slice(0, match.index)).slice(-2).join(' ');
    const isExpiry = /\b(exp(ir(y|es|ing|ation))?|maturity|verfall\w*|echeance)( date| on)?$/.test(
      before,
    );
    facts[isExpiry ? 'expiry' : 'date'] ??= date;
  }
}

/** "Spot: 100", "rate=2%", or a name in one cell and its value in the next. */
function noteFigures(cells: readonly string[], facts: TitleFacts, mark: DecimalMark): void {
  const parts = cells
    .flatMap((cell) => cell.split(/\s*[:=]\s*|(?<=\p{L})\s+(?=[$€£]?\d[\d.,]*%?$)/u))
    .filter(Boolean);
  for (const [i, name] of parts.slice(0, -1).entries()) {
    // A spreadsheet that rewrites the numbers leaves those inside a title's text as they were.
    const value = parseNumber(parts[i + 1], mark) || parseNumber(parts[i + 1], 'either');
    const meaning = senseOf(name)?.meaning;
    if (Number.isNaN(value)) continue;
    if (meaning === 'forward' || meaning === 'rate' || meaning === 'dividend')
      facts[meaning] ??= value;
    // An exchange's first line is the underlying's name, its price, and the signed change.
    const tickerLine = i === 0 && !meaning && /^[A-Z^$.]+ \(.+\)$/i.test(name);
    if (tickerLine || meaning === 'spot' || meaning === 'last' || meaning === 'series')
      facts.spot ??= value;
  }
}

export function readTitles(rows: readonly Row[], mark: DecimalMark): TitleFacts {
  const facts: TitleFacts = {};
  for (const row of rows) {
    const cells = filledCells(row).map((cell) => cell.slice(0, MAX_TITLE_LENGTH));
    const text = cells.join(', ');
    noteDates(text, facts);
    noteFigures(cells, facts, mark);
    const sides = new Set(
      wordsOf(text)
        .filter((word) => word.length > 2)
        .map(parseOptionType)
        .filter(Boolean),
    );
    if (sides.size === 1) [facts.type] = sides;
  }
  return facts;
}
