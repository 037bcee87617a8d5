/** Measures a zip archive by unpacking it, since the sizes that it declares may be false. */
import zlib from 'node:zlib';

const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1');
const DEFLATED = 8;

interface Entry {
  readonly deflated: boolean;
  readonly packedSize: number;
  readonly declaredSize: number;
  readonly checksum: number;
  readonly data: Buffer;
}

/** The offsets are those of PKWARE's APPNOTE, sections 4.3.7, 4.3.12 and 4.3.16. */
function* entriesOf(zip: Buffer): Generator<Entry> {
  const end = zip.lastIndexOf(END_OF_DIRECTORY);
  if (end < 0) throw new Error('its end is missing');
  let at = zip.readUInt32LE(end + 16);
  for (let left = zip.readUInt16LE(end + 8); left > 0; left--) {
    const local = zip.readUInt32LE(at + 42);
    // All ones means that the size is elsewhere; unpacking will tell.
    const sizeAt = (offset: number): number => zip.readUInt32LE(offset) % 0xffffffff;
    yield {
      deflated: zip.readUInt16LE(local + 8) === DEFLATED,
      checksum: zip.readUInt32LE(at + 16),
      packedSize: sizeAt(at + 20),
      declaredSize: Math.max(sizeAt(at + 24), sizeAt(local + 22)),
      data: zip.subarray(local + 30 + zip.readUInt16LE(local + 26) + zip.readUInt16LE(local + 28)),
    };
    at += 46 + zip.readUInt16LE(at + 28) + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
  }
}

/** Never unpacks more than `limit` bytes. Throws if the archive is damaged. */
export function unpacksWithin(zip: Buffer, limit: number): boolean {
  let room = limit;
  for (const { deflated, packedSize, declaredSize, checksum, data } of entriesOf(zip)) {
    if (declaredSize > room) return false;
    try {
      const content = deflated
        ? zlib.inflateRawSync(data, { maxOutputLength: room + 1 })
        : data.subarray(0, packedSize);
      room -= Math.max(content.length, declaredSize);
      // SheetJS would read a changed digit as it stands. Node has crc32 from 20.15.
      if (content.length > 0 && checksum !== (zlib.crc32?.(content) ?? checksum)) {
        throw new Error('a checksum is wrong');
      }
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') return false;
      throw error;
    }
    if (room < 0) return false;
  }
  return true;
}
