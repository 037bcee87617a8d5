/** Parquet's codecs. None uses WebAssembly, which `ulimit -v` can refuse. */
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { decompress as unzstd } from 'fzstd';
import { snappyUncompress, type Compressors } from 'hyparquet';

type Codec = (input: Uint8Array, length: number) => Uint8Array;

function unsnappy(input: Uint8Array, length: number): Uint8Array {
  const output = new Uint8Array(length);
  snappyUncompress(input, output);
  return output;
}

/** An LZ4 block: runs of literal bytes, each followed by a copy of earlier output. */
function unlz4(input: Uint8Array, length: number): Uint8Array {
  const output = new Uint8Array(length);
  let [from, to] = [0, 0];
  const extended = (count: number): number => {
    for (let more = count === 15; more; more = input[from++] === 255) count += input[from];
    return count;
  };
  while (from < input.length) {
    const token = input[from++];
    const literals = extended(token >> 4);
    output.set(input.subarray(from, (from += literals)), to);
    to += literals;
    if (from >= input.length) break;
    const distance = input[from++] | (input[from++] << 8);
    const end = to + extended(token & 15) + 4;
    if (distance === 0 || distance > to || !(end <= length)) throw new RangeError('bad LZ4 copy');
    for (; to < end; to++) output[to] = output[to - distance];
  }
  return output.subarray(0, to);
}

const CODECS: Readonly<Record<string, Codec>> = {
  SNAPPY: unsnappy,
  GZIP: (input, length) => gunzipSync(input, { maxOutputLength: length + 1 }),
  BROTLI: (input, length) => brotliDecompressSync(input, { maxOutputLength: length + 1 }),
  ZSTD: (input, length) => unzstd(input, new Uint8Array(length)),
  LZ4_RAW: unlz4,
  LZ4: unlz4,
};

/** `reserve` is told each page's size before the memory is taken, and may throw. */
export function codecs(reserve: (bytes: number) => void): Compressors {
  const guarded = Object.entries(CODECS).map(([name, codec]): [string, Codec] => [
    name,
    (input, length) => {
      reserve(length);
      return length === 0 ? new Uint8Array() : codec(input, length);
    },
  ]);
  return Object.fromEntries(guarded);
}
