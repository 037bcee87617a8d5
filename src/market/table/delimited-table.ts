/** Delimited text as a table: finds its delimiter and its decimal mark. */
import { InputError, invalid } from '../../core/errors.js';
import { MAX_COLUMNS, tooWide } from './limits.js';
import { marksThatFit, type DecimalMark } from './numbers.js';
import { BLANKS, firstRows, requireLineLimits, splitRows, type Row } from './rows.js';
import { HEAD_ROWS, type Table, type TableOptions } from './types.js';

const DELIMITER_SAMPLE_ROWS = 60;
const DELIMITER_SAMPLE_CELLS = 200;
const DECIMAL_VOTES = 200;

/** In the order that settles a tie: a comma may be a decimal mark, the others never are. */
const DELIMITERS = ['\t', ';', '|', ','];

/** The right delimiter splits the most rows and sets the most numbers free. */
function delimiterScore(text: string, delimiter: string): number {
  let score = 0;
  let rows = 0;
  try {
    for (const { cells } of splitRows(text, delimiter)) {
      const numbers = cells
        .slice(0, DELIMITER_SAMPLE_CELLS)
        .filter((cell) => marksThatFit(cell).length);
      if (cells.length > 1) score += 1 + numbers.length;
      if (++rows === DELIMITER_SAMPLE_ROWS || cells.length > 4 * MAX_COLUMNS) break;
    }
  } catch (error) {
    // An unclosed quote is reported when the rows are read for good.
    if (!(error instanceof InputError)) throw error;
  }
  return score;
}

function detectDelimiter(text: string): string {
  const declared = /^"?sep=(.)"?[\r\n]/i.exec(text);
  if (declared) return declared[1];
  const scores = DELIMITERS.map((delimiter) => delimiterScore(text, delimiter));
  const best = Math.max(...scores);
  return best > 0 ? DELIMITERS[scores.indexOf(best)] : BLANKS;
}

interface DecimalEvidence {
  /** Cells such as 0,25, which only one mark can read. */
  readonly votes: Record<'.' | ',', number>;
  /** Some number has both marks, as 1.250,5 has. */
  grouped: boolean;
  /** The first of the likes of 1,250. */
  doubtful?: { line: number; cell: string };
}

function decimalEvidence(text: string, delimiter: string): DecimalEvidence {
  const evidence: DecimalEvidence = { votes: { '.': 0, ',': 0 }, grouped: false };
  const { votes } = evidence;
  for (const { line, cells } of splitRows(text, delimiter)) {
    for (const cell of cells.filter((candidate) => /[.,]/.test(candidate))) {
      const marks = marksThatFit(cell);
      if (marks.length === 1) votes[marks[0]]++;
      if (marks.length === 1 && cell.includes('.') && cell.includes(',')) evidence.grouped = true;
      if (marks.length === 2 && cell.includes(',')) evidence.doubtful ??= { line, cell };
    }
    if (votes['.'] + votes[','] >= DECIMAL_VOTES) break;
  }
  return evidence;
}

function detectDecimal(text: string, delimiter: string): DecimalMark {
  if (delimiter === ',' && !text.includes('"')) return '.';
  const { votes, grouped, doubtful } = decimalEvidence(text, delimiter);
  if (votes['.'] > 0 && votes[','] > 0 && !grouped) return 'either';
  if (votes['.'] + votes[','] > 0) return votes[','] > votes['.'] ? ',' : '.';
  if (!doubtful || delimiter === ',') return '.';
  // Semicolons are what spreadsheets turn to when the comma is taken.
  if (delimiter === ';') return ',';
  const rule =
    'could have decimals or thousands; say which with --decimal point or --decimal comma';
  throw invalid(`line ${doubtful.line}: number`, doubtful.cell, rule);
}

function withinColumnLimit(row: Row): Row {
  if (row.cells.length <= MAX_COLUMNS) return row;
  const width = row.cells.findLastIndex(Boolean) + 1;
  if (width > MAX_COLUMNS) throw tooWide(`line ${row.line}`);
  return { line: row.line, cells: row.cells.slice(0, width) };
}

export function delimitedTable(text: string, name: string, options: TableOptions): Table {
  requireLineLimits(text, name);
  const delimiter = options.delimiter ?? detectDelimiter(text);
  function* rowsAfter(line: number): Generator<Row> {
    for (const row of splitRows(text, delimiter)) if (row.line > line) yield withinColumnLimit(row);
  }
  const head = firstRows(rowsAfter(0), HEAD_ROWS);
  if (head.length === 0) throw invalid('file', name, 'is empty; it needs a header row');
  const decimal = options.decimal ?? detectDecimal(text, delimiter);
  const marks = decimal === ',' ? 'commas' : 'commas and points both';
  const assumptions =
    decimal === '.' || options.decimal ? [] : [`${marks} mark decimals (--decimal)`];
  return { decimal, head, assumptions, rowsAfter };
}
