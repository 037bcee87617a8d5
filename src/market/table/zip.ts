/** A zip archive's files. Each is measured by unpacking it, since the size it declares may be false. */
import zlib from 'node:zlib';

const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1');
const END_OF_DIRECTORY_64 = Buffer.from('PK\x06\x06', 'latin1');
/** All ones means that the figure is elsewhere. */
const ELSEWHERE = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];

export interface ZipEntry {
  readonly name: string;
  readonly declaredSize: number;
  /** Undefined past `limit` bytes, which are never exceeded. Throws if it cannot be read. */
  unpack(limit: number): Buffer | undefined;
}

/** For an archive that is sound. Any other error means damage. */
class Unsupported extends Error {}

export const unpackingFault = (error: unknown): string =>
  error instanceof Unsupported ? error.message : 'it is damaged or cut short';

export const isZip = (bytes: Buffer): boolean => bytes.toString('hex', 0, 4) === '504b0304';

/** Undefined past the limit. */
export function inflateWithin(
  inflate: typeof zlib.gunzipSync,
  data: Buffer,
  limit: number,
): Buffer | undefined {
  try {
    const content = inflate(data, { maxOutputLength: limit + 1 });
    return content.length > limit ? undefined : content;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') return undefined;
    throw error;
  }
}

/** The offsets here and below are those of PKWARE's APPNOTE, sections 4.3.7 to 4.3.16 and 4.5.3. */
function entryAt(zip: Buffer, at: number): ZipEntry {
  const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
  let extra = nameEnd;
  const figure = (offset: number, wideBefore: number): number => {
    if (zip.readUInt32LE(at + offset) !== ELSEWHERE) return zip.readUInt32LE(at + offset);
    while (zip.readUInt16LE(extra) !== 1) extra += 4 + zip.readUInt16LE(extra + 2);
    return Number(zip.readBigUInt64LE(extra + 4 + 8 * wideBefore));
  };
  const [isWide, isPackedWide] = [24, 20].map((i) =>
    Number(zip.readUInt32LE(at + i) === ELSEWHERE),
  );
  const [size, packedSize] = [figure(24, 0), figure(20, isWide)];
  const local = figure(42, isWide + isPackedWide);
  const declaredSize = Math.max(size, zip.readUInt32LE(local + 22) % ELSEWHERE);
  const data = zip.subarray(
    local + 30 + zip.readUInt16LE(local + 26) + zip.readUInt16LE(local + 28),
  );
  return {
    name: zip.toString('utf8', at + 46, nameEnd),
    declaredSize,
    unpack(limit) {
      const method = zip.readUInt16LE(local + 8);
      if (zip.readUInt16LE(local + 6) & 1) throw new Unsupported('it has a password');
      if (method !== STORED && method !== DEFLATED)
        throw new Unsupported('it is not packed by deflate');
      if (declaredSize > limit || (method === STORED && packedSize > limit)) return undefined;
      const content =
        method === DEFLATED
          ? inflateWithin(zlib.inflateRawSync, data, limit)
          : data.subarray(0, packedSize);
      // A changed digit would be read as it stands. Node has crc32 from 20.15.
      const checksum = zip.readUInt32LE(at + 16);
      if (content?.length && checksum !== (zlib.crc32?.(content) ?? checksum)) {
        throw new Error('a checksum is wrong');
      }
      return content;
    },
  };
}

/** Throws if the archive is damaged. */
export function zipEntries(zip: Buffer): ZipEntry[] {
  const end = zip.lastIndexOf(END_OF_DIRECTORY);
  if (end < 0) throw new Error('its end is missing');
  let at = zip.readUInt32LE(end + 16);
  if (at === ELSEWHERE) at = Number(zip.readBigUInt64LE(zip.lastIndexOf(END_OF_DIRECTORY_64) + 48));
  return Array.from({ length: zip.readUInt16LE(end + 8) }, () => {
    const entry = entryAt(zip, at);
    at += 46 + zip.readUInt16LE(at + 28) + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
    return entry;
  });
}

export function unpacksWithin(zip: Buffer, limit: number): boolean {
  let room = limit;
  return zipEntries(zip).every((entry) => {
    room -= Math.max(entry.unpack(room)?.length ?? Infinity, entry.declaredSize);
    return room >= 0;
  });
}
