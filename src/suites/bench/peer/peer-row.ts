import type { Contender, PeerRow } from '../bench-result.js';
import { PeerUnavailable, type Peer } from './quantlib.js';

export type Contest = Pick<PeerRow, 'ours' | 'peer' | 'note'>;

/** A row of the table before it is measured. */
export interface Race extends Pick<PeerRow, 'id' | 'work' | 'per' | 'errorName'> {
  /** Does what need not be repeated, and returns one heat of the race. */
  prepare(peer: Peer): () => Contest | Promise<Contest>;
}

export function peerRow({ id, work, per, errorName }: Race, contest: Contest): PeerRow {
  return { id, work, per, errorName, ...contest, ratio: contest.peer.time / contest.ours.time };
}

/** The largest gap; null if a value is missing. */
export function worstError(values: readonly number[], truths: readonly number[]): number | null {
  const worst = Math.max(...truths.map((truth, i) => Math.abs(values[i] - truth)));
  return Number.isFinite(worst) ? worst : null;
}

/**
 * The fastest engine that is accurate enough. The first, which is the peer's usual one, always is: the
 * peer is never made to run a slower engine to match our accuracy.
 */
export function fastestAccurate(engines: readonly Contender[], enough: number): Contender {
  const usable = engines.filter(({ error }) => error !== null);
  if (usable.length === 0) throw new PeerUnavailable('no engine of the peer gave every value');
  const allowed = Math.max(enough, usable[0].error ?? 0);
  return usable
    .filter(({ error }) => (error ?? Infinity) <= allowed)
    .reduce((best, next) => (next.time < best.time ? next : best));
}
