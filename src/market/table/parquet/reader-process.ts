/** A program: a Parquet file on standard input, its table as CSV on standard output. */
import { writeFileSync } from 'node:fs';
import {
  parquetMetadata,
  parquetRead,
  parquetSchema,
  type FileMetaData,
  type RowGroup,
} from 'hyparquet';
import { MAX_COLUMNS, MAX_FILE_MEBIBYTES, MAX_LINES, MEBIBYTE } from '../limits.js';
import { readBytes } from '../read-text.js';
import { refuse } from '../run-reader.js';
import { asStored, cellWriter, type CellWriter } from './cell-text.js';
import { codecs } from './codecs.js';
import { checkBlanks, checkPages } from './damage.js';
import { headerRows } from './header-rows.js';
import { writersNotes, type RangeIndex, type WritersNotes } from './writers-notes.js';

interface Column {
  readonly header: string;
  /** The stored values of a group, which has `above` rows before it. */
  read(group: RowGroup, above: number): Promise<unknown[]>;
  readonly write: CellWriter;
}

const STANDARD_OUTPUT = 1;
const WRITE_CHUNK_LENGTH = 1 << 16;
const UNNAMED_INDEX = /^__index_level_\d+__$/;

const overLimit = (limit: string): Error => new Error(`it is over the limit of ${limit}; split it`);

/** Throws once the sizes that it is given add up to more than a plain file may hold. */
function sizeGuard(): (bytes: number) => void {
  let room = MAX_FILE_MEBIBYTES * MEBIBYTE;
  return (bytes) => {
    room -= Math.abs(bytes);
    if (!(room >= 0)) throw overLimit(`${MAX_FILE_MEBIBYTES} MiB, once unpacked`);
  };
}

function columnReader(
  file: ArrayBuffer,
  metadata: FileMetaData,
  name: string,
  reserve: (bytes: number) => void,
): (group: RowGroup) => Promise<unknown[]> {
  return async (group) => {
    const values: unknown[] = [];
    await parquetRead({
      ...{ file, columns: [name], compressors: codecs(reserve), utf8: false },
      // Each read goes through all the groups that it is shown, and a file may have thousands.
      metadata: { ...metadata, row_groups: [group], num_rows: group.num_rows },
      parsers: { timestampFromNanoseconds: (nanos) => nanos },
      onChunk({ columnData, rowStart }) {
        for (let i = 0; i < columnData.length; i++) values[rowStart + i] = columnData[i];
      },
    });
    if (values.length !== Number(group.num_rows)) throw new RangeError('rows are missing');
    checkBlanks(values, name, group);
    return values;
  };
}

const filledGroups = ({ row_groups: groups }: FileMetaData): RowGroup[] =>
  groups.filter(({ num_rows: rows }) => rows !== 0n);

/** The plain count from 0 says nothing. A note that rows have since outgrown is stale. */
function rangeColumn({ name, start, stop, step }: RangeIndex, rows: number): Column[] {
  const isPlainCount = name === null && start === 0 && step === 1;
  if (isPlainCount || Math.ceil((stop - start) / step) !== rows) return [];
  const read = async (group: RowGroup, above: number): Promise<number[]> =>
    Array.from({ length: Number(group.num_rows) }, (_, i) => start + step * (above + i));
  return [{ header: String(name ?? ''), read, write: String }];
}

/** As in pandas' CSV, the index comes first: in a grid of vols it labels the rows. */
async function columnsOf(
  file: ArrayBuffer,
  metadata: FileMetaData,
  notes: WritersNotes,
): Promise<{ index: Column[]; data: Column[] }> {
  const rows = Number(metadata.num_rows);
  const elements = parquetSchema(metadata).children.map(({ element }) => element);
  if (elements.length > MAX_COLUMNS) throw overLimit(`${MAX_COLUMNS} columns`);
  const stored = {
    ...metadata,
    schema: metadata.schema.map((part) => (elements.includes(part) ? asStored(part) : part)),
  };
  const [reserve, reserveAhead] = [sizeGuard(), sizeGuard()];
  const columns = new Map<string, Column>();
  for (const element of elements) {
    const { name } = element;
    if (columns.has(name)) throw new Error(`column ${JSON.stringify(name)} appears twice`);
    const readAhead = columnReader(file, stored, name, reserveAhead);
    const whole = async (): Promise<unknown[]> =>
      (await Promise.all(filledGroups(metadata).map(readAhead))).flat();
    columns.set(name, {
      header: name.replace(UNNAMED_INDEX, ''),
      read: columnReader(file, stored, name, reserve),
      write: await cellWriter(element, notes.columns.get(name) ?? {}, whole),
    });
  }
  const index = notes.index.flatMap((level) =>
    typeof level === 'string' ? (columns.get(level) ?? []) : rangeColumn(level, rows),
  );
  return { index, data: [...columns.values()].filter((column) => !index.includes(column)) };
}

const quoted = (cell: string): string =>
  /[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;

const lineOf = (cells: readonly string[]): string => `${cells.map(quoted).join()}\n`;

async function writeTable(file: ArrayBuffer): Promise<void> {
  const metadata = parquetMetadata(file);
  const groups = filledGroups(metadata);
  const rows = groups.reduce((sum, { num_rows: size }) => sum + Number(size), 0);
  if (rows !== Number(metadata.num_rows)) throw new RangeError('rows are missing');
  if (rows >= MAX_LINES) throw overLimit(`${MAX_LINES} lines`);
  checkPages(file, metadata);
  const notes = writersNotes(metadata);
  const { index, data } = await columnsOf(file, metadata, notes);
  const columns = [...index, ...data];
  const [indexNames, dataNames] = [index, data].map((part) => part.map(({ header }) => header));

  const reserve = sizeGuard();
  let chunk = headerRows(indexNames, dataNames, notes.columnLevels).map(lineOf).join('');
  const flush = (): void => {
    reserve(Buffer.byteLength(chunk));
    writeFileSync(STANDARD_OUTPUT, chunk);
    chunk = '';
  };
  let above = 0;
  for (const group of groups) {
    const size = Number(group.num_rows);
    const values: unknown[][] = [];
    for (const { read } of columns) values.push(await read(group, above));
    above += size;
    for (let row = 0; row < size; row++) {
      chunk += lineOf(columns.map(({ write }, i) => write(values[i][row])));
      if (chunk.length >= WRITE_CHUNK_LENGTH) flush();
    }
  }
  flush();
}

await writeTable(new Uint8Array(readBytes('-')).buffer).catch(refuse);
