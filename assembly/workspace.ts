/** Memory for one solve: handed out zeroed, and taken back all at once. */
import { add, both, mul, PAIR } from './pair';

export function allocate(bytes: usize): usize {
  const start = heap.alloc(bytes);
  memory.fill(start, 0, bytes);
  return start;
}

export function releaseAll(): void {
  heap.reset();
}

@unmanaged
export class Vector {
  start: usize;
  bytes: usize;
}

export function createVector(bytes: usize): Vector {
  return { start: allocate(bytes), bytes };
}

export function copyVector(target: Vector, source: Vector): void {
  memory.copy(target.start, source.start, source.bytes);
}

export function addScaled(target: Vector, weight: f64, source: Vector): void {
  const weights = both(weight);
  const end = target.start + target.bytes;
  for (let to = target.start, from = source.start; to < end; to += PAIR, from += PAIR) {
    v128.store(to, add(v128.load(to), mul(weights, v128.load(from))));
  }
}
