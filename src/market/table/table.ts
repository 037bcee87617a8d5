/** The one reader behind every command that takes a table. */
import { InputError, invalid } from '../../core/errors.js';
import { marksThatFit, type DecimalMark } from './numbers.js';
import { decodeText, readBytes } from './read-text.js';
import { BLANKS, countLines, firstRows, splitRows, type Row } from './rows.js';

export interface TableOptions {
  readonly encoding?: string;
  readonly delimiter?: string;
  readonly decimal?: DecimalMark;
}

export interface Table {
  readonly decimal: DecimalMark;
  /** The first rows, enough to recognise a layout by. Never empty. */
  readonly head: readonly Row[];
  readonly assumptions: readonly string[];
  /** The rows below a line. They are split afresh at each call, so only the text is kept. */
  rowsAfter(line: number): Iterable<Row>;
}

const MAX_LINES = 2_000_000;
const HEAD_ROWS = 300;
const DELIMITER_SAMPLE_ROWS = 60;
const DECIMAL_VOTES = 200;

/** In the order that settles a tie: a comma may be a decimal mark, the others never are. */
const DELIMITERS = ['\t', ';', '|', ','];

/** The right delimiter splits the most rows and sets the most numbers free. */
function delimiterScore(text: string, delimiter: string): number {
  let score = 0;
  let rows = 0;
  try {
    for (const { cells } of splitRows(text, delimiter)) {
      if (cells.length > 1) score += 1 + cells.filter((cell) => marksThatFit(cell).length).length;
      if (++rows === DELIMITER_SAMPLE_ROWS) break;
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

export function parseTable(bytes: Buffer, name: string, options: TableOptions = {}): Table {
  const { text, assumptions } = decodeText(bytes, name, options.encoding);
  if (countLines(text) > MAX_LINES) {
    throw invalid('file', name, `is over the size limit of ${MAX_LINES} lines; split it`);
  }
  if (/^\s*(\{\s*"|\[\s*[{[]|<[!?a-z]+[ >])/i.test(text)) {
    throw invalid('file', name, 'is JSON or markup; export it as CSV');
  }
  const delimiter = options.delimiter ?? detectDelimiter(text);
  const head = firstRows(splitRows(text, delimiter), HEAD_ROWS);
  if (head.length === 0) throw invalid('file', name, 'is empty; it needs a header row');
  const decimal = options.decimal ?? detectDecimal(text, delimiter);
  if (decimal !== '.' && !options.decimal) {
    assumptions.push(
      `commas ${decimal === ',' ? '' : 'and points both '}mark decimals (--decimal)`,
    );
  }
  return {
    decimal,
    head,
    assumptions,
    *rowsAfter(line) {
      for (const row of splitRows(text, delimiter)) if (row.line > line) yield row;
    },
  };
}

/** `-` is standard input. */
export function readTable(path: string, options: TableOptions = {}): Table {
  return parseTable(readBytes(path), path, options);
}
