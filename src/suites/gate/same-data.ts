import { isDeepStrictEqual } from 'node:util';

/** Stored JSON drops undefined fields, so compare as it would be stored. */
export function sameData(a: unknown, b: unknown): boolean {
  return isDeepStrictEqual(JSON.parse(JSON.stringify([a])), JSON.parse(JSON.stringify([b])));
}
