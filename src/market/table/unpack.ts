/** The one table inside a gzip or a zip, which is held to the limits of a plain file. */
import { gunzipSync } from 'node:zlib';
import { InputError, invalid } from '../../core/errors.js';
import { MAX_FILE_MEBIBYTES, MEBIBYTE, tooLarge } from './limits.js';
import { listNames } from './words.js';
import { inflateWithin, isZip, unpackingFault, zipEntries, type ZipEntry } from './zip.js';

const MAX_BYTES = MAX_FILE_MEBIBYTES * MEBIBYTE;

/** A gzip inside a zip is seen; an archive can also be made to hold itself. */
const MAX_LAYERS = 3;

const WORKBOOK_PART =
  /^(\[Content_Types\]\.xml|xl\/workbook\.\w+|META-INF\/manifest\.xml|Index(\/.*\.iwa|\.zip))$/i;
/** Folders, and what an operating system adds to them. */
const LITTER = /[/\\]$|^__MACOSX\/|(^|\/)(\.[^/]*|thumbs\.db|desktop\.ini)$/i;
const PAPERWORK =
  /(^|\/)(read_?me|licen[cs]e|disclaimer|copyright)[^/]*$|\.(pdf|md|docx?|png|jpg|md5|sha\d+)$/i;

export interface Unpacked {
  readonly bytes: Buffer;
  readonly assumptions: readonly string[];
}

function onlyTable(files: readonly ZipEntry[], name: string): ZipEntry {
  const tables = files.filter((file) => !PAPERWORK.test(file.name));
  if (tables.length === 1) return tables[0];
  const names = listNames(tables.map((file) => file.name));
  const rule = names ? `holds ${names}; unpack the one to read` : 'is a zip archive with no table';
  throw invalid('file', name, rule);
}

/** Undefined for what is no archive. */
function openLayer(bytes: Buffer, name: string): Partial<Unpacked> | undefined {
  if (bytes.toString('hex', 0, 2) === '1f8b') {
    return { bytes: inflateWithin(gunzipSync, bytes, MAX_BYTES) };
  }
  if (!isZip(bytes)) return undefined;
  const files = zipEntries(bytes).filter((file) => !LITTER.test(file.name));
  if (files.some((file) => WORKBOOK_PART.test(file.name))) return undefined;
  const table = onlyTable(files, name);
  const chosen = `${JSON.stringify(table.name)} is the archive's one table`;
  return { bytes: table.unpack(MAX_BYTES), assumptions: files.length > 1 ? [chosen] : [] };
}

/** Anything else, a workbook included, comes back as it is. */
export function unpack(bytes: Buffer, name: string, layers = 0): Unpacked {
  let layer: Partial<Unpacked> | undefined;
  try {
    layer = openLayer(bytes, name);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw invalid('file', name, `cannot be unpacked (${unpackingFault(error)})`);
  }
  if (!layer) return { bytes, assumptions: [] };
  if (!layer.bytes) throw tooLarge(name, `${MAX_FILE_MEBIBYTES} MiB, once unpacked`);
  if (layers === MAX_LAYERS) throw invalid('file', name, `is packed over ${MAX_LAYERS} times`);
  const inner = unpack(layer.bytes, name, layers + 1);
  return { ...inner, assumptions: [...(layer.assumptions ?? []), ...inner.assumptions] };
}
