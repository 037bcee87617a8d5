/** Two simulations of one smile, each sized for the same total error: its bias and its noise. */
import { blackVega } from '../../../core/black.js';
import type { Method } from '../../../core/method.js';
import type { HestonParams } from '../../../models/index.js';
import { hestonMc } from '../../../reference/simulation/heston-mc.js';
import { trueVols } from '../bench-case.js';
import type { Contender } from '../bench-result.js';
import { exactQuotes } from '../surface-cases.js';
import { gridWorkload, smileTask } from '../workloads.js';
import { hestonSurface, impliedVols, jobOf, showRatio, timeOf } from './contenders.js';
import { sizeForError, type Simulate, type Sizing } from './equal-error.js';
import type { Contest, Race } from './peer-row.js';
import { PeerUnavailable, type Peer, type PeerReading } from './quantlib.js';

const TOTAL_ERROR = 5e-4;
const STRIKES = 7;

const smile = gridWorkload('heston', hestonSurface.params, {
  forward: 100,
  days: [365],
  strikes: STRIKES,
  deviations: 1.5,
});

/** Ours runs whole blocks of paths, and no fewer than four. */
const OUR_BLOCK = 256;
const OUR_FEWEST_PATHS = 1024;

/** The peer's time is in proportion to its paths, so a short run gives it. */
const TIMED_PEER_PATHS = 10_000;

const ourRun: Simulate = (steps, paths) =>
  hestonMc.smile(smile.params as HestonParams, smile.smiles[0], { steps, paths });

function peerReading(peer: Peer, steps: number, paths: number, untimed: boolean): PeerReading {
  const job = jobOf('heston-simulation', smile);
  const [reading] = peer.measure({ ...job, params: [...job.params, steps, paths], untimed });
  if (!reading) throw new PeerUnavailable('the peer could not simulate the smile');
  return reading;
}

function peerRun(peer: Peer): Simulate {
  return (steps, paths) => {
    const { values } = peerReading(peer, steps, paths, true);
    const standardErrors = exactQuotes(smile).map(({ forward, strike, expiry, vol }, i) => {
      return values[STRIKES + i] / blackVega(forward, strike, expiry, vol);
    });
    return { vols: impliedVols(smile, values), standardErrors };
  };
}

function sized(name: string, simulate: Simulate, fewestPaths: number): Sizing {
  const sizing = sizeForError(simulate, trueVols(smile), TOTAL_ERROR, fewestPaths);
  if (sizing) return sizing;
  throw new PeerUnavailable(`the bias of ${name} stayed above ${TOTAL_ERROR}`);
}

function contender(name: string, { steps, paths, bias, noise }: Sizing, time: number): Contender {
  return {
    name: `${name}, ${steps} steps, ${paths} paths`,
    time: time / STRIKES,
    error: Math.hypot(bias, noise),
  };
}

/** The ratio of the times is that of the paths times that of one path's cost. */
function explain(fewerPaths: number, ratio: number): string {
  const cheaperPath = ratio / fewerPaths;
  const cause = fewerPaths > cheaperPath ? 'The ratio comes mostly from' : 'Part of the ratio is';
  return `${cause} variance reduction, not from faster code: ours prices each path of the variance in closed form and uses control variates, so it needs ${showRatio(fewerPaths)} times fewer paths, each ${showRatio(cheaperPath)} times cheaper. The peer uses antithetic paths, and prices every strike on the same ones`;
}

function prepare(peer: Peer): () => Promise<Contest> {
  const least = sized(hestonMc.id, ourRun, OUR_FEWEST_PATHS);
  const own = { ...least, paths: OUR_BLOCK * Math.ceil(least.paths / OUR_BLOCK) };
  const theirs = sized('the peer', peerRun(peer), 2);
  return async () => {
    const { name, time } = peerReading(peer, theirs.steps, TIMED_PEER_PATHS, false);
    const rival = contender(name, theirs, (time * theirs.paths) / TIMED_PEER_PATHS);
    const task = smileTask(hestonMc as Method, smile, { steps: own.steps, paths: own.paths });
    const ours = contender(hestonMc.id, own, STRIKES * (await timeOf(task)));
    return { ours, peer: rival, note: explain(theirs.paths / own.paths, rival.time / ours.time) };
  };
}

export const simulationRace: Race = {
  id: 'heston-simulation',
  work: `Heston by simulation, 1 year, ${STRIKES} strikes, to ${TOTAL_ERROR.toExponential()} in vol, bias included`,
  per: 'vol',
  errorName: 'total vol error',
  prepare,
};
