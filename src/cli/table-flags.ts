/** The flags of every command that reads a table, and how such commands write. */
import { once } from 'node:events';
import type { Command } from 'commander';
import { invalid } from '../core/errors.js';

const DELIMITER_NAMES = new Map(
  Object.entries({ comma: ',', semicolon: ';', tab: '\t', '\\t': '\t', space: ' ' }),
);
const DECIMAL_NAMES = new Map(Object.entries({ point: '.', comma: ',', '.': '.', ',': ',' }));
const WRITE_CHUNK_LENGTH = 1 << 16;

function parseDelimiter(text: string): string {
  const delimiter = DELIMITER_NAMES.get(text) ?? text;
  if (/^[^"\r\n]$/.test(delimiter)) return delimiter;
  throw invalid('--delimiter', text, 'must be comma, semicolon, tab, space or one character');
}

function parseDecimal(text: string): string {
  const mark = DECIMAL_NAMES.get(text);
  if (mark) return mark;
  throw invalid('--decimal', text, 'must be point or comma');
}

/** Adds every flag of `TableOptions`. */
export function addTableFlags(command: Command): Command {
  return command
    .optionsGroup(
      'File format (CSV, Excel, JSON, Parquet, gzip or zip; detected; at most 128 MiB):',
    )
    .option('--sheet <name>', "a workbook's sheet, or the key of JSON records; name or number")
    .option('--encoding <name>', 'such as utf-8, windows-1250 or shift_jis')
    .option('--delimiter <name>', 'comma, semicolon, tab, space or one character', parseDelimiter)
    .option('--decimal <mark>', 'point or comma', parseDecimal)
    .optionsGroup('Options:');
}

/** Writes to standard output no faster than its reader reads, so memory stays flat. */
export async function writeLines(lines: Iterable<string>): Promise<void> {
  let chunk = '';
  for (const line of lines) {
    chunk += line;
    if (chunk.length < WRITE_CHUNK_LENGTH) continue;
    if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
    chunk = '';
  }
  process.stdout.write(chunk);
}
