/** Measures the table of speed beside the peer. */
import { findById } from '../../catalog.js';
import type { PeerRow, PeerTable } from '../bench-result.js';
import { peerRow, type Race } from './peer-row.js';
import { pricingRaces } from './pricing-races.js';
import { findQuantLib, PeerUnavailable, type Peer } from './quantlib.js';
import { workerRaces } from './worker-races.js';

/** All those against the peer, unless some are named. */
export function selectRaces(ids?: readonly string[]): readonly Race[] {
  if (!ids) return pricingRaces;
  return [...new Set(ids)].map(
    (id) => workerRaces.find((race) => race.id === id) ?? findById('--targets', pricingRaces, id),
  );
}

function absenceOf(error: unknown): string {
  if (error instanceof PeerUnavailable) return error.message;
  throw error;
}

const MOST_HEATS = 5;
const SECONDS_A_ROW = 20;

/** A shared machine's speed drifts between one side's turn and the other's, so quick races are repeated. */
async function medianRow(race: Race, peer: Peer): Promise<PeerRow> {
  const heat = race.prepare(peer);
  const rows: PeerRow[] = [];
  const deadline = performance.now() + 1000 * SECONDS_A_ROW;
  do rows.push(peerRow(race, await heat()));
  while (rows.length < MOST_HEATS && performance.now() < deadline);
  return rows.sort((a, b) => a.ratio - b.ratio)[(rows.length - 1) >> 1];
}

export async function measurePeer(
  chosen: readonly Race[],
  onProgress?: (done: number, total: number) => void,
): Promise<PeerTable> {
  let peer: Peer;
  try {
    peer = findQuantLib();
  } catch (error) {
    return { name: 'QuantLib', rows: [], messages: [absenceOf(error)] };
  }
  const table: PeerTable = { name: peer.name, rows: [], messages: [] };
  for (const [index, race] of chosen.entries()) {
    onProgress?.(index, chosen.length);
    try {
      table.rows.push(await medianRow(race, peer));
    } catch (error) {
      table.messages.push(`${race.id}: ${absenceOf(error)}`);
    }
  }
  return table;
}
