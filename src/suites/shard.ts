import { invalid } from '../core/errors.js';

/** One of `count` parts of a run. `index` starts at 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

const MAX_SHARDS = 10_000;

export function parseShard(text: string): Shard {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text.trim()) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count && count <= MAX_SHARDS) return { index, count };
  throw invalid('--shard', text, `must be i/n with 1 <= i <= n <= ${MAX_SHARDS}, as in 2/3`);
}

export function showShard({ index, count }: Shard): string {
  return `${index}/${count}`;
}

/** Deals the items out in turn, so that neighbours of like cost land on different shards. */
export function selectShard<T>(items: readonly T[], shard: Shard | undefined): T[] {
  return items.filter((_, i) => !shard || i % shard.count === shard.index - 1);
}
