import type { Contender, PeerRow } from '../bench-result.js';
import { PeerUnavailable, type Peer } from './quantlib.js';

export type Contest = Pick<PeerRow, 'ours' | 'peer' | 'note'>;

/** A row of the table before it is measured. */
export interface Target extends Pick<PeerRow, 'id' | 'work' | 'per' | 'errorName'> {
  readonly target: number;
  race(peer: Peer): Contest | Promise<Contest>;
}

export function peerRow(heading: Target, contest: Contest): PeerRow {
  const { id, work, per, errorName, target } = heading;
  const ratio = contest.peer.time / contest.ours.time;
  return { id, work, per, errorName, ...contest, ratio, target, met: ratio >= target };
}

/** The largest gap; null if a value is missing. */
export function worstError(values: readonly number[], truths: readonly number[]): number | null {
  const worst = Math.max(...truths.map((truth, i) => Math.abs(values[i] - truth)));
  return Number.isFinite(worst) ? worst : null;
}

/**
 * The fastest engine that is accurate enough. The first, which the target names, always is: the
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
