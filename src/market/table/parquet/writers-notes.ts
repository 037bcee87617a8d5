/** What Parquet's own types cannot say, and pandas and Arrow note beside them. */
import type { FileMetaData } from 'hyparquet';

export interface ColumnNote {
  /** The zone whose clock the writer saw. The values are UTC's. */
  readonly zone?: string;
  /** Set for whole numbers that are a length of time. */
  readonly nanosPerTick?: bigint;
  /** Set for whole numbers that count pandas' periods from 1970, as in M for months. */
  readonly period?: string;
}

/** pandas stores evenly spaced labels, which may well be strikes, as no column at all. */
export interface RangeIndex {
  readonly name: string | null;
  readonly start: number;
  readonly stop: number;
  readonly step: number;
}

export interface WritersNotes {
  readonly columns: ReadonlyMap<string, ColumnNote>;
  /** The columns that label pandas' rows. */
  readonly index: readonly (string | RangeIndex)[];
  /** The names of the levels that label pandas' columns. A pivot has several. */
  readonly columnLevels: readonly string[];
}

interface PandasNotes {
  readonly index_columns?: WritersNotes['index'];
  readonly column_indexes?: readonly { readonly name: string | null }[];
  readonly columns?: readonly {
    readonly field_name: string;
    readonly numpy_type?: string;
    readonly metadata?: { readonly timezone?: string } | null;
  }[];
}

/** Arrow's codes, from its Schema.fbs. */
const [TIMESTAMP, DURATION] = [10, 18];
const NANOS_PER_UNIT = [1_000_000_000n, 1_000_000n, 1000n, 1n];
const MILLISECONDS = 1;

/** The schema is a flatbuffer: tables of numbered fields, which point on by relative offsets. */
function arrowNotes(message: Buffer): [string, ColumnNote][] {
  const follow = (at: number): number => at && at + message.readUInt32LE(at);
  /** Where a field lies, or 0 if it has its default. */
  const field = (table: number, number: number): number => {
    const layout = table - message.readInt32LE(table);
    const slot = 4 + 2 * number;
    const offset = slot < message.readUInt16LE(layout) ? message.readUInt16LE(layout + slot) : 0;
    return offset && table + offset;
  };
  const child = (table: number, number: number): number => follow(field(table, number));
  const text = (at: number): string =>
    at ? message.toString('utf8', at + 4, at + 4 + message.readUInt32LE(at)) : '';

  const root = follow(message.readInt32LE(0) === -1 ? 8 : 4);
  const fields = child(child(root, 2), 1);
  return Array.from({ length: message.readUInt32LE(fields) }, (_, i) => {
    const column = follow(fields + 4 + 4 * i);
    const [name, kind, type] = [
      text(child(column, 0)),
      message[field(column, 2)],
      child(column, 3),
    ];
    if (kind === TIMESTAMP) return [name, { zone: text(child(type, 1)) || undefined }];
    if (kind !== DURATION) return [name, {}];
    const unit = field(type, 0) ? message[field(type, 0)] : MILLISECONDS;
    return [name, { nanosPerTick: NANOS_PER_UNIT[unit] }];
  });
}

export function writersNotes({ key_value_metadata: pairs = [] }: FileMetaData): WritersNotes {
  const noted = (key: string): string | undefined => pairs.find((pair) => pair.key === key)?.value;
  const arrow = noted('ARROW:schema');
  const columns = new Map(arrow ? arrowNotes(Buffer.from(arrow, 'base64')) : []);
  const pandas = JSON.parse(noted('pandas') ?? '{}') as PandasNotes;
  for (const { field_name: name, numpy_type: type = '', metadata } of pandas.columns ?? []) {
    const period = /^period\[(.*)\]/.exec(type)?.[1];
    // fastparquet has no Arrow schema, and stores a length of time in microseconds.
    const nanosPerTick = !arrow && type.startsWith('timedelta') ? 1000n : undefined;
    columns.set(name, { zone: metadata?.timezone, nanosPerTick, period, ...columns.get(name) });
  }
  const columnLevels = (pandas.column_indexes ?? []).map(({ name }) => String(name ?? ''));
  return { columns, index: pandas.index_columns ?? [], columnLevels };
}
