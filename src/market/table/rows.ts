/**
 * Delimited text as rows (RFC 4180, with any line end and stray quotes allowed). Written by hand
 * because the readers pull rows one at a time, in several passes; csv-parse can only push them.
 */
import { InputError } from '../../core/errors.js';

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

export function countLines(text: string): number {
  const end = text.includes('\n') ? '\n' : '\r';
  let lines = 0;
  for (let at = text.indexOf(end); at >= 0; at = text.indexOf(end, at + 1)) lines++;
  return lines;
}

export function firstRows(rows: Iterable<Row>, count: number): Row[] {
  const first: Row[] = [];
  for (const row of rows) if (first.push(row) === count) break;
  return first;
}

export function filledCells(row: Row): string[] {
  return row.cells.filter((cell) => cell !== '');
}
