/**
 * Delimited text as rows (RFC 4180, with any line end and stray quotes allowed). Written by hand
 * for speed, and because the readers pull rows one at a time, in several passes. On a history of
 * 8.3 MB and 71,585 rows, csv-parse 7.0 took 0.64 s of CPU and 111 MB at best; this, 0.12 s and 60 MB.
 */
import { InputError } from '../../core/errors.js';
import { MAX_LINE_LENGTH, MAX_LINES, tooLarge, tooLong } from './limits.js';

export interface Row {
  /** Where the row starts in the file, from 1. */
  readonly line: number;
  /** Trimmed. */
  readonly cells: readonly string[];
}

/** Stands for any run of blanks. */
export const BLANKS = ' ';

const LINE_END = /\r\n?|\n/g;
const RULE_OR_EMPTY = /^(-|:?[-=_]{2,}:?|```\w*)?$/;

function lineEndFrom(text: string, start: number): { end: number; next: number } {
  LINE_END.lastIndex = start;
  const match = LINE_END.exec(text);
  return { end: match?.index ?? text.length, next: match ? LINE_END.lastIndex : text.length };
}

function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/** A record with quotes in it, which may run over several lines. */
function quotedRecord(
  text: string,
  start: number,
  delimiter: string,
  line: number,
): { cells: string[]; next: number; lines: number } {
  const cells: string[] = [];
  let lines = 1;
  for (let at = start; ; at++) {
    while (text[at] === ' ') at++;
    let quoted = '';
    if (text[at] === '"') {
      const closing = closingQuote(text, at);
      if (closing < 0) throw new InputError(`line ${line}: a quotation mark is never closed`);
      if (closing - start > MAX_LINE_LENGTH) throw tooLong(line);
      quoted = text.slice(at + 1, closing).replaceAll('""', '"');
      lines += quoted.match(LINE_END)?.length ?? 0;
      at = closing + 1;
    }
    const from = at;
    while (at < text.length && text[at] !== delimiter && !'\r\n'.includes(text[at])) at++;
    cells.push(quoted + text.slice(from, at));
    if (text[at] !== delimiter) return { cells, next: lineEndFrom(text, at).next, lines };
  }
}

/** Leaves out empty rows, rules of dashes, code fences and Excel's `sep=` line. */
export function* splitRows(text: string, delimiter: string): Generator<Row> {
  for (let at = 0, line = 1; at < text.length;) {
    const { end, next } = lineEndFrom(text, at);
    const plain = text.slice(at, end);
    const record = plain.includes('"')
      ? quotedRecord(text, at, delimiter, line)
      : {
          cells: delimiter === BLANKS ? plain.trim().split(/\s+/) : plain.split(delimiter),
          next,
          lines: 1,
        };
    const cells = record.cells.map((cell) => cell.trim());
    const declaration = line === 1 && /^"?sep=."?$/i.test(plain);
    if (!declaration && !cells.every((cell) => RULE_OR_EMPTY.test(cell))) yield { line, cells };
    at = record.next;
    line += record.lines;
  }
}

export function requireLineLimits(text: string, name: string): void {
  for (let at = 0, line = 1; at < text.length; line++) {
    const { end, next } = lineEndFrom(text, at);
    if (end - at > MAX_LINE_LENGTH) throw tooLong(line);
    if (line > MAX_LINES) throw tooLarge(name, `${MAX_LINES} lines`);
    at = next;
  }
}

export function firstRows(rows: Iterable<Row>, count: number): Row[] {
  const first: Row[] = [];
  for (const row of rows) if (first.push(row) === count) break;
  return first;
}

export function filledCells(row: Row): string[] {
  return row.cells.filter((cell) => cell !== '');
}
