/** Each list of records in a JSON file as a table. A row's "line" is its record's number. */
import { invalid } from '../../../core/errors.js';
import { MAX_COLUMNS, tooWide } from '../limits.js';
import type { Row } from '../rows.js';
import type { Sheet } from '../types.js';
import { parseDocuments, type Json } from './documents.js';
import { recordsOf, type JsonRecord } from './records.js';

interface List {
  readonly path: string;
  /** The list whose records hold this one's. */
  readonly parent?: List;
  /** Each field's position among this list's own. */
  readonly fields: Map<string, number>;
  size: number;
}

const MAX_LISTS = 4096;
const TOP_LEVEL = 'top';

/** Without these, `underlying.price` and `iv.bid` would pass for the option's own prices. */
const TELLING_PREFIX = /underl|spot|index|stock|fut|forward|vol|\biv|bid|ask|prev/i;

function listsOf(root: Json, name: string): List[] {
  const lists = new Map<string, List>();
  for (const { path, fields, parent } of recordsOf(root)) {
    let list = lists.get(path);
    if (!list) {
      list = { path, parent: parent && lists.get(parent.path), fields: new Map(), size: 0 };
      lists.set(path, list);
    }
    list.size += fields.length;
    for (const [field] of fields)
      if (!list.fields.has(field)) list.fields.set(field, list.fields.size);
    if (list.fields.size > MAX_COLUMNS) throw tooWide('the JSON');
    if (lists.size > MAX_LISTS) throw invalid('file', name, `holds over ${MAX_LISTS} lists`);
  }
  return [...lists.values()];
}

/** The list, then those around it. */
const lineageOf = (list?: List): List[] => (list ? [list, ...lineageOf(list.parent)] : []);

/** A field goes by its last key where that is safe, and by its whole path otherwise. */
function headerOf(lineage: readonly List[]): string[] {
  const taken = new Set<string>();
  return lineage.flatMap(({ path, fields }) => {
    const leafOf = (field: string): string => field.slice(field.lastIndexOf('.') + 1);
    const uses = new Map<string, number>();
    for (const leaf of [...fields.keys()].map(leafOf)) uses.set(leaf, (uses.get(leaf) ?? 0) + 1);
    return [...fields.keys()].map((field) => {
      const leaf = leafOf(field);
      const safe = uses.get(leaf) === 1 && !TELLING_PREFIX.test(field.slice(0, -leaf.length));
      const whole = `${path || TOP_LEVEL}.${field}`;
      const name = [safe ? leaf : field, field].find((choice) => !taken.has(choice)) ?? whole;
      taken.add(name);
      return name;
    });
  });
}

function cellsOf(record: JsonRecord | undefined, lineage: readonly List[]): string[] {
  return lineage.flatMap(({ fields }) => {
    const cells = new Array<string>(fields.size).fill('');
    for (const [field, value] of record?.fields ?? []) {
      const index = fields.get(field);
      if (index !== undefined) cells[index] = String(value ?? '').trim();
    }
    record = record?.parent;
    return cells;
  });
}

function sheetOf(list: List, root: Json): Sheet {
  const lineage = lineageOf(list);
  const width = lineage.reduce((sum, { fields }) => sum + fields.size, 0);
  if (width > MAX_COLUMNS) throw tooWide('the JSON');
  const where = list.path ? `under ${JSON.stringify(list.path)}` : 'at the top level';
  return {
    name: list.path || TOP_LEVEL,
    description: `the records ${where} are read, each as a line`,
    size: list.size,
    outerColumns: new Set([...new Array(width).keys()].slice(list.fields.size)),
    *rows(): Generator<Row> {
      yield { line: 0, cells: headerOf(lineage) };
      let line = 0;
      for (const record of recordsOf(root)) {
        if (record.path === list.path) yield { line: ++line, cells: cellsOf(record, lineage) };
      }
    },
  };
}

/** The largest first. */
export function jsonSheets(text: string, name: string): Sheet[] {
  const root = parseDocuments(text, name);
  return listsOf(root, name)
    .sort((a, b) => b.size - a.size)
    .map((list) => sheetOf(list, root));
}
