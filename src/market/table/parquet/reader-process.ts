/** A program: a Parquet file on standard input, its table as CSV on standard output. */
import { writeFileSync } from 'node:fs';
import { parquetMetadata, parquetRead, parquetSchema, type FileMetaData } from 'hyparquet';
import { MAX_COLUMNS, MAX_FILE_MEBIBYTES, MAX_LINES, MEBIBYTE } from '../limits.js';
import { readBytes } from '../read-text.js';
import { refuse } from '../run-reader.js';
import { asStored, cellWriter, type CellWriter } from './cell-text.js';
import { codecs } from './codecs.js';
import { writersNotes, type RangeIndex } from './writers-notes.js';

interface Column {
  readonly header: string;
  /** The stored values of the rows from `start` up to `end`. */
  read(start: number, end: number): Promise<unknown[]>;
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
): Column['read'] {
  return async (rowStart, rowEnd) => {
    const values: unknown[] = [];
    await parquetRead({
      ...{ file, metadata, rowStart, rowEnd, columns: [name], compressors: codecs(reserve) },
      utf8: false,
      parsers: { timestampFromNanoseconds: (nanos) => nanos },
      onChunk({ columnData, rowStart: first }) {
        for (let i = 0; i < columnData.length; i++) values[first - rowStart + i] = columnData[i];
      },
    });
    if (values.length !== rowEnd - rowStart) throw new RangeError('rows are missing');
    return values;
  };
}

/** The plain count from 0 says nothing. A note that rows have since outgrown is stale. */
function rangeColumn({ name, start, stop, step }: RangeIndex, rows: number): Column[] {
  const isPlainCount = name === null && start === 0 && step === 1;
  if (isPlainCount || Math.ceil((stop - start) / step) !== rows) return [];
  const read = async (from: number, to: number): Promise<number[]> =>
    Array.from({ length: to - from }, (_, i) => start + step * (from + i));
  return [{ header: String(name ?? ''), read, write: String }];
}

/** As in pandas' CSV, the index comes first: in a grid of vols it labels the rows. */
async function columnsOf(file: ArrayBuffer, metadata: FileMetaData): Promise<Column[]> {
  const rows = Number(metadata.num_rows);
  const notes = writersNotes(metadata);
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
    const whole = (): Promise<unknown[]> => columnReader(file, stored, name, reserveAhead)(0, rows);
    columns.set(name, {
      header: name.replace(UNNAMED_INDEX, ''),
      read: columnReader(file, stored, name, reserve),
      write: await cellWriter(element, notes.columns.get(name) ?? {}, whole),
    });
  }
  const index = notes.index.flatMap((level) =>
    typeof level === 'string' ? (columns.get(level) ?? []) : rangeColumn(level, rows),
  );
  return [...new Set([...index, ...columns.values()])];
}

const quoted = (cell: string): string =>
  /[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;

async function writeTable(file: ArrayBuffer): Promise<void> {
  const metadata = parquetMetadata(file);
  const sizes = metadata.row_groups.map(({ num_rows: rows }) => Number(rows));
  const rows = sizes.reduce((sum, size) => sum + size, 0);
  if (rows !== Number(metadata.num_rows)) throw new RangeError('rows are missing');
  if (rows >= MAX_LINES) throw overLimit(`${MAX_LINES} lines`);
  const columns = await columnsOf(file, metadata);

  const reserve = sizeGuard();
  let chunk = `${columns.map(({ header }) => quoted(header)).join()}\n`;
  const flush = (): void => {
    reserve(Buffer.byteLength(chunk));
    writeFileSync(STANDARD_OUTPUT, chunk);
    chunk = '';
  };
  let start = 0;
  for (const size of sizes.filter(Boolean)) {
    const values: unknown[][] = [];
    for (const { read } of columns) values.push(await read(start, start + size));
    start += size;
    for (let row = 0; row < size; row++) {
      chunk += `${columns.map(({ write }, i) => quoted(write(values[i][row]))).join()}\n`;
      if (chunk.length >= WRITE_CHUNK_LENGTH) flush();
    }
  }
  flush();
}

await writeTable(new Uint8Array(readBytes('-')).buffer).catch(refuse);
