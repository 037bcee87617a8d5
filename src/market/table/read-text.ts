/** A file or standard input as text, whatever encoding it was saved in. */
import { isUtf8 } from 'node:buffer';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { invalid, messageOf } from '../../core/errors.js';
import { MAX_FILE_MEBIBYTES, MEBIBYTE, tooLarge } from './limits.js';

const STANDARD_INPUT = 0;
const RETRY_MS = 5;

/** A pipe that its writer left non-blocking answers EAGAIN while it is empty. */
function readSome(descriptor: number, buffer: Buffer): number {
  for (;;) {
    try {
      return readSync(descriptor, buffer);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

/** A file's size is known beforehand; a pipe is refused as soon as it passes the limit. */
function readAll(descriptor: number, limit: number): Buffer | undefined {
  const { size } = fstatSync(descriptor);
  if (size > limit) return undefined;
  let buffer = Buffer.allocUnsafeSlow(size + 1);
  let length = 0;
  for (let count; (count = readSome(descriptor, buffer.subarray(length))) > 0;) {
    length += count;
    if (length > limit) return undefined;
    if (length < buffer.length) continue;
    // Pages that are never written cost no memory, but `ulimit -v` counts them: so only for a pipe.
    const larger = Buffer.allocUnsafeSlow(limit + 1);
    buffer.copy(larger);
    buffer = larger;
  }
  return buffer.subarray(0, length);
}

/** Undefined past `limit` bytes. */
export function readWithin(path: string, limit: number): Buffer | undefined {
  const descriptor = openSync(path, 'r');
  try {
    return readAll(descriptor, limit);
  } finally {
    closeSync(descriptor);
  }
}

/** `-` is standard input. */
export function readBytes(path: string): Buffer {
  const limit = MAX_FILE_MEBIBYTES * MEBIBYTE;
  let bytes: Buffer | undefined;
  try {
    bytes = path === '-' ? readAll(STANDARD_INPUT, limit) : readWithin(path, limit);
  } catch (error) {
    throw invalid('file', path, `cannot be read (${messageOf(error)})`);
  }
  if (!bytes) throw tooLarge(path, `${MAX_FILE_MEBIBYTES} MiB`);
  return bytes;
}

/** By their first bytes, in hexadecimal. */
const OTHER_FORMATS: readonly [signature: RegExp, advice: string][] = [
  [
    /^(425a683.314159|fd377a585a|28b52ffd|377abcaf|526172211a)/,
    'is compressed, and not by gzip or zip; unpack it',
  ],
  [/^.{514}7573746172(00|202000)/, 'is a tar archive; unpack it'],
  [/^504b0506/, 'is a zip archive with no table'],
  [/^4152524f573100/, 'is a Feather file; save it as Parquet or CSV'],
  [/^25504446/, 'is a PDF; export the table as CSV'],
  [/^fffe0000/, 'is UTF-32; save it as UTF-8'],
];
const SIGNATURE_BYTES = 512;

function unicodeEncoding(bytes: Buffer): string | undefined {
  const mark = bytes.toString('hex', 0, 2);
  if (mark === 'fffe') return 'utf-16le';
  if (mark === 'feff') return 'utf-16be';
  // With no mark, UTF-16 shows in the zero byte that pads each digit and delimiter.
  const start = bytes.subarray(0, 4096);
  const zerosAt = (parity: number): number => start.filter((b, i) => !b && i % 2 === parity).length;
  if (zerosAt(1) > start.length / 4) return 'utf-16le';
  if (zerosAt(0) > start.length / 4) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : undefined;
}

function decodeAs(encoding: string, bytes: Buffer): string {
  try {
    const decoder = new TextDecoder(encoding.replace(/^cp(?=125)/i, 'windows-'));
    if (decoder.encoding === 'utf-8') return decoder.decode(bytes);
    // Unless it streams, Node 20 takes windows-1252 for Latin-1 and loses the euro sign.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw invalid('--encoding', encoding, 'must be an encoding such as utf-8 or windows-1252');
  }
}

export function decodeText(
  bytes: Buffer,
  name: string,
  encoding?: string,
): { text: string; assumptions: string[] } {
  const start = bytes.toString('hex', 0, SIGNATURE_BYTES);
  const other = OTHER_FORMATS.find(([signature]) => signature.test(start));
  if (other) throw invalid('file', name, other[1]);
  const known = encoding ?? unicodeEncoding(bytes);
  // Some exporters end the file with padding or a DOS end mark.
  const text = decodeAs(known ?? 'windows-1252', bytes);
  let end = text.length;
  while (end > 0 && '\0\x1a'.includes(text[end - 1])) end--;
  if (text.lastIndexOf('\0', end - 1) >= 0) throw invalid('file', name, 'is not a text table');
  const assumptions = known ? [] : ['the text is not Unicode: read as windows-1252 (--encoding)'];
  return { text: text.slice(0, end), assumptions };
}
