/** Measures the table of speed targets. */
import { findById } from '../../catalog.js';
import type { PeerRow, PeerTable } from '../bench-result.js';
import { peerRow, type Target } from './peer-row.js';
import { pricingTargets } from './pricing-targets.js';
import { findQuantLib, PeerUnavailable, type Peer } from './quantlib.js';
import { workerTargets } from './worker-targets.js';

const targets: readonly Target[] = [...pricingTargets, ...workerTargets];

/** All of them unless some are named. */
export function selectTargets(ids?: readonly string[]): readonly Target[] {
  return ids ? [...new Set(ids)].map((id) => findById('--targets', targets, id)) : targets;
}

function absenceOf(error: unknown): string {
  if (error instanceof PeerUnavailable) return error.message;
  throw error;
}

const MOST_RACES = 5;
const SECONDS_A_ROW = 20;

/** A shared machine's speed drifts between one side's turn and the other's, so quick races are repeated. */
async function medianRow(target: Target, peer: Peer): Promise<PeerRow> {
  const rows: PeerRow[] = [];
  const deadline = performance.now() + 1000 * SECONDS_A_ROW;
  do rows.push(peerRow(target, await target.race(peer)));
  while (rows.length < MOST_RACES && performance.now() < deadline);
  return rows.sort((a, b) => a.ratio - b.ratio)[(rows.length - 1) >> 1];
}

export async function measurePeer(
  chosen: readonly Target[],
  onProgress?: (done: number, total: number) => void,
): Promise<PeerTable> {
  let peer: Peer;
  try {
    peer = findQuantLib();
  } catch (error) {
    return { name: 'QuantLib', rows: [], messages: [absenceOf(error)] };
  }
  const table: PeerTable = { name: peer.name, rows: [], messages: [] };
  for (const [index, target] of chosen.entries()) {
    onProgress?.(index, chosen.length);
    try {
      table.rows.push(await medianRow(target, peer));
    } catch (error) {
      table.messages.push(`${target.id}: ${absenceOf(error)}`);
    }
  }
  return table;
}
