/**
 * Short arrays are cut from a shared block, as Node's Buffers are. A buffer of its own is allocated
 * off the heap and freed on another thread, which can cost twice what Hagan's 50 strikes do.
 */
const BLOCK_BYTES = 16_384;
const LONGEST_SHARED = 256;

let block = new ArrayBuffer(0);
let usedBytes = 0;

/** Zeros that no other array overlaps. */
export function pooledArray(length: number): Float64Array {
  if (length > LONGEST_SHARED) return new Float64Array(length);
  const bytes = length * Float64Array.BYTES_PER_ELEMENT;
  // A block that was transferred to another thread has no bytes left, and so is replaced too.
  if (usedBytes + bytes >= block.byteLength) {
    block = new ArrayBuffer(BLOCK_BYTES);
    usedBytes = 0;
  }
  const array = new Float64Array(block, usedBytes, length);
  usedBytes += array.byteLength;
  return array;
}

export function pooledCopy(values: ArrayLike<number>): Float64Array {
  const copy = pooledArray(values.length);
  copy.set(values);
  return copy;
}
