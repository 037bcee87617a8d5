/** What a file says of itself, which hyparquet does not test. Each check throws a RangeError. */
import zlib from 'node:zlib';
import type { ColumnMetaData, FileMetaData, RowGroup } from 'hyparquet';
import { deserializeTCompactProtocol } from 'hyparquet/src/thrift.js';

function checkChunk(file: ArrayBuffer, chunk: ColumnMetaData): void {
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const end = start + Number(chunk.total_compressed_size);
  const reader = { view: new DataView(file), offset: start };
  while (reader.offset < end) {
    // PageHeader in parquet.thrift. Its checksum is a signed number.
    const { field_3: size, field_4: checksum } = deserializeTCompactProtocol(reader);
    // A writer gives checksums to all pages or to none.
    if (checksum === undefined) return;
    const page = new Uint8Array(file, reader.offset, size);
    if (zlib.crc32(page) !== checksum >>> 0) throw new RangeError('a checksum is wrong');
    reader.offset += page.length;
  }
}

export function checkPages(file: ArrayBuffer, { row_groups: groups }: FileMetaData): void {
  // Node has it from 20.15.
  if (!zlib.crc32) return;
  for (const { meta_data: chunk } of groups.flatMap(({ columns }) => columns)) {
    if (chunk?.num_values) checkChunk(file, chunk);
  }
}

/** Damage often decodes as a blank, and a blank rate is read as 0. */
export function checkBlanks(values: readonly unknown[], name: string, { columns }: RowGroup): void {
  const chunk = columns.find(
    ({ meta_data: own }) => own?.path_in_schema.join() === name,
  )?.meta_data;
  // Some writers count no blanks in a column of categories, so text is left alone.
  const stated = chunk?.type === 'BYTE_ARRAY' ? undefined : chunk?.statistics?.null_count;
  const filled = values.filter((value) => value !== null && value !== undefined).length;
  if (values.length - filled > (stated ?? Infinity)) throw new RangeError('cells are missing');
}
