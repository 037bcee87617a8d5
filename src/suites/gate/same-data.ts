/** Powers and exponentials differ in their last digits between versions of Node. */
const LAST_DIGITS = 1e-14;

function isClose(a: unknown, b: unknown): boolean {
  if (typeof a === 'number' && typeof b === 'number') {
    // A large seed differs from the next by less than that.
    if (Number.isInteger(a) && Number.isInteger(b)) return a === b;
    return Math.abs(a - b) <= LAST_DIGITS * Math.abs(a);
  }
  if (!(a instanceof Object && b instanceof Object)) return a === b;
  const [own, other] = [Object.entries(a), new Map(Object.entries(b))];
  return own.length === other.size && own.every(([key, value]) => isClose(value, other.get(key)));
}

/** Stored JSON drops undefined fields, so compare as it would be stored. */
export function sameData(a: unknown, b: unknown): boolean {
  return isClose(JSON.parse(JSON.stringify([a])), JSON.parse(JSON.stringify([b])));
}
