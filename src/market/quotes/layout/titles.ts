/** What the rows above a header say: a spot, a date, a kind of vol. */
import { isDate } from '../../table/dates.js';
import { parseNumber, type DecimalMark } from '../../table/numbers.js';
import { filledCells, type Row } from '../../table/rows.js';
import { sideInPhrase, wordsOf, type OptionType } from '../../table/words.js';
import { senseOf } from './header-sense.js';

export interface TitleFacts {
  spot?: number;
  forward?: number;
  rate?: number;
  dividend?: number;
  shift?: number;
  date?: string;
  /** Every date that may be the quotes', the best labelled first. Lower ranks are better. */
  dates?: { text: string; rank: number }[];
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
const STATED_FIGURES = ['forward', 'rate', 'dividend', 'shift'] as const;
const MAX_TITLE_LENGTH = 500;
const MAX_TITLE_CELLS = 100;

const EXPIRY_LABEL = /\b(exp(ir(y|es|ing|ation))?|maturity|verfall\w*|echeance)( date| on)?$/;

/** What the words before a date say it is, the surest first. Unlabelled dates rank next. */
const DATE_LABELS = [
  /\b((valuation|quotes?|pricing|trade|trading|business|market|reference|ref|snapshot|curve|close) date|as (of|at)( date)?|asof|cob|bewertungs\w+|stichtag|handelstag)$/,
  /^(date|datum|fecha)$/,
];
const CLERICAL_LABEL =
  /\b(refresh|print|download|generat|export|creat|updat|sav|retriev|run|report|settle|spot date|value date)/;

function rankOfLabel(label: string): number {
  const rank = DATE_LABELS.findIndex((pattern) => pattern.test(label));
  if (rank >= 0) return rank;
  return DATE_LABELS.length + Number(CLERICAL_LABEL.test(label));
}

function noteDates(text: string, facts: TitleFacts): void {
  let end = 0;
  for (const match of text.matchAll(DATE_IN_TEXT)) {
    const date = match.slice(1).find((found) => found && isDate(found));
    if (!date || match.index < end) continue;
    const parts = text.slice(end, match.index).split(', ');
    const before = parts.findLast((part) => /\p{L}/u.test(part)) ?? '';
    const label = wordsOf(before).slice(-3).join(' ');
    end = match.index + date.length;
    if (EXPIRY_LABEL.test(label)) facts.expiry ??= date;
    else (facts.dates ??= []).push({ text: date, rank: rankOfLabel(label) });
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
    const figure = STATED_FIGURES.find((known) => known === meaning);
    if (figure) facts[figure] ??= value;
    // An exchange's first line is the underlying's name, its price, and the signed change.
    const tickerLine = i === 0 && !meaning && /^[A-Z^$.]+ \(.+\)$/i.test(name);
    if (tickerLine || meaning === 'spot' || meaning === 'last' || meaning === 'series')
      facts.spot ??= value;
  }
}

/** A row of names over a row of values, as pairs. */
function namesOverValues(names: Row, values: Row, mark: DecimalMark): string[][] {
  const isValue = (cell = ''): boolean => isDate(cell) || !Number.isNaN(parseNumber(cell, mark));
  if (filledCells(names).length < 2 || names.cells.some((cell) => /\d/.test(cell))) return [];
  return names.cells.flatMap((name, i) =>
    name && isValue(values.cells[i]) ? [[name, values.cells[i]]] : [],
  );
}

export function readTitles(rows: readonly Row[], mark: DecimalMark): TitleFacts {
  const facts: TitleFacts = {};
  for (const [i, row] of rows.entries()) {
    const pairs = i > 0 ? namesOverValues(rows[i - 1], row, mark) : [];
    for (const group of pairs.length > 1 ? pairs : [filledCells(row), ...pairs]) {
      const cells = group.slice(0, MAX_TITLE_CELLS).map((cell) => cell.slice(0, MAX_TITLE_LENGTH));
      const text = cells.join(', ');
      noteDates(text, facts);
      noteFigures(cells, facts, mark);
      const shift = /\bshift(?:ed)?\b[^\d,]{0,25}(\d+(?:[.,]\d+)? ?%)/i.exec(text);
      if (shift) facts.shift ??= parseNumber(shift[1], 'either');
      facts.type = sideInPhrase(text) ?? facts.type;
    }
  }
  facts.date = facts.dates?.sort((a, b) => a.rank - b.rank)[0].text;
  return facts;
}
