/** Walks JSON, and gives each record with the fields of the objects around it. */
import { parseOptionType, wordsOf } from '../words.js';
import type { Json, JsonObject } from './documents.js';
import { isGrid, isObject, isScalar, recordsInColumns } from './shapes.js';

/** The name is a dotted path, for the fields of an object within the record. */
export type Field = readonly [name: string, value: Json];

export interface JsonRecord {
  /** Records of one list, or of lists in like places, share a path. */
  readonly path: string;
  readonly fields: readonly Field[];
  readonly parent?: JsonRecord;
}

/** Keys that are data: dates, strikes, row numbers or contract symbols. */
function isKeyedByData(node: JsonObject): boolean {
  const entries = Object.entries(node);
  return (
    entries.length > 0 && entries.every(([key, value]) => /^\d|\d{4}/.test(key) && !isScalar(value))
  );
}

/** `calls`, `PE` and `putExpDateMap` name a side. */
function sideIn(key: string): string | undefined {
  const [first = ''] = wordsOf(key);
  return first.length > 1 ? parseOptionType(first) : undefined;
}

interface Nested {
  readonly name: string;
  readonly value: Json;
  readonly labels: readonly Field[];
}

function split(node: JsonObject, prefix: string, fields: Field[], nested: Nested[]): void {
  const inColumns = recordsInColumns(node);
  if (inColumns) nested.push({ name: `${prefix}rows`, value: inColumns, labels: [] });
  for (const [key, value] of Object.entries(node)) {
    const name = prefix + key;
    if (isScalar(value)) {
      fields.push([name, value]);
      continue;
    }
    if (inColumns && (isGrid(value) || (isObject(value) && '0' in value))) continue;
    const side = sideIn(key);
    if (side) nested.push({ name: `${prefix}calls+puts`, value, labels: [['option', side]] });
    else if (isObject(value) && !isKeyedByData(value)) split(value, `${name}.`, fields, nested);
    else nested.push({ name, value, labels: [] });
  }
}

/** Keys go by the name of their object, unless that says nothing and they look like expiries. */
function keyName(key: string, path: string, labels: readonly Field[]): string {
  const depth = labels.filter(([name]) => name !== 'option').length;
  const own = depth === 0 ? /(?:^|\.)(\w+)$/.exec(path)?.[1] : undefined;
  const isExpiry =
    /^(\d+[dwmy]|\d{4}-\d\d-\d\d)$/i.test(key) && !/date|day|hist|exp|matur/i.test(own ?? '');
  return isExpiry && !labels.some(([name]) => name === 'expiry')
    ? 'expiry'
    : (own ?? `key${depth + 1}`);
}

/** A list of lists has its header first. */
function recordsOfGrid([header, ...rows]: readonly Json[][]): JsonObject[] {
  return rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i] ?? null])));
}

export function* recordsOf(
  value: Json,
  path = '',
  parent?: JsonRecord,
  labels: readonly Field[] = [],
): Generator<JsonRecord> {
  if (Array.isArray(value)) {
    const items = isGrid(value) ? recordsOfGrid(value) : value;
    for (const item of items) if (!isScalar(item)) yield* recordsOf(item, path, parent, labels);
    return;
  }
  if (!isObject(value)) return;
  if (isKeyedByData(value)) {
    const name = keyName(Object.keys(value)[0], path, labels);
    for (const [key, item] of Object.entries(value)) {
      yield* recordsOf(item, path, parent, [...labels, [name, key]]);
    }
    return;
  }
  const [fields, nested]: [Field[], Nested[]] = [[], []];
  split(value, '', fields, nested);
  const fresh = labels.filter(([name]) => !Object.hasOwn(value, name));
  const record = { path, fields: [...fields, ...fresh], parent };
  yield record;
  for (const child of nested) {
    yield* recordsOf(
      child.value,
      path ? `${path}.${child.name}` : child.name,
      record,
      child.labels,
    );
  }
}
