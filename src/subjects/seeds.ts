/** Seeds for users' simulations. One seed for all would make their errors look like one bias. */
import { createHash } from 'node:crypto';
import type { Question } from './code.js';

/** Leaves room to count up for each strike within a signed 32-bit integer. */
const SEED_RANGE = 2 ** 30;

/**
 * A seed rests on the run's seed, the question and how often it has been asked: a repeat draws
 * afresh, and a replayed case draws what it drew before.
 */
export function seedSource(runSeed: number): (question: Question) => number {
  const repeats = new Map<number, number>();
  const hash = (value: unknown): number =>
    createHash('sha1').update(JSON.stringify(value)).digest().readUInt32BE() % SEED_RANGE;
  return ({ params, request }) => {
    const first = hash([runSeed, params, request]);
    const count = repeats.get(first) ?? 0;
    repeats.set(first, count + 1);
    // Several generators take 0 to mean "seed from the clock".
    return 1 + (count === 0 ? first : hash([first, count]));
  };
}
