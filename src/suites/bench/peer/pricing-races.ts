/** The rows that race QuantLib. */
import { getMethod } from '../../../methods.js';
import { PAULOT_PARAMS } from '../../../models/sabr.js';
import { hestonFourier } from '../../../reference/fourier/engines.js';
import { trueVols } from '../bench-case.js';
import type { Contender } from '../bench-result.js';
import { formatTime } from '../format-time.js';
import { exactQuotes, fitCase, fitSurface, inversionCase } from '../surface-cases.js';
import { gridWorkload, surfaceOf, type Workload } from '../workloads.js';
import {
  hestonSurface,
  impliedVols,
  inOrder,
  jobOf,
  ourSmile,
  perVol,
  showRatio,
  timeOf,
} from './contenders.js';
import { fastestAccurate, worstError, type Contest, type Race } from './peer-row.js';
import type { Peer } from './quantlib.js';
import { simulationRace } from './simulation-race.js';

const paulotSmile = (strikes: number[]): Workload => ({
  model: 'sabr',
  params: PAULOT_PARAMS,
  smiles: [{ forward: 4, expiry: 5, strikes }],
});
const wideSmile = paulotSmile([0.5, 1, 2, 3, 4, 6, 8, 12]);
const atTheMoney = paulotSmile([4]);
const haganSmile = gridWorkload('sabr', PAULOT_PARAMS, {
  forward: 4,
  days: [365],
  strikes: 50,
  deviations: 2.5,
});

function contest(ours: Contender, engines: readonly Contender[], enough: number): Contest {
  const peer = fastestAccurate(engines, enough);
  const [named] = engines;
  const note = peer === named ? null : `${named.name} took ${formatTime(named.time)}`;
  return { ours, peer, note };
}

function peerVols(peer: Peer, task: string, workload: Workload): Contender[] {
  return peer
    .measure(jobOf(task, workload))
    .map((reading) =>
      perVol(workload, { ...reading, values: impliedVols(workload, reading.values) }),
    );
}

/** With no tolerance, ours is called as by a user who passes no options. */
async function surfaceRace(peer: Peer, tolerance?: number): Promise<Contest> {
  const engines = peerVols(peer, 'heston-surface', hestonSurface);
  const ours = await ourSmile(
    getMethod('heston-fourier'),
    hestonSurface,
    tolerance ? { tolerance } : undefined,
  );
  return contest(ours, engines, tolerance ?? hestonFourier.defaultTolerance);
}

const batesSurface = surfaceOf('bates');

/** Ours is asked for the error that the peer's usual engine has, and the peer may use fewer nodes. */
async function batesRace(peer: Peer): Promise<Contest> {
  const engines = peerVols(peer, 'bates-surface', batesSurface);
  const tolerance = fastestAccurate(engines, 0).error ?? undefined;
  return contest(
    await ourSmile(getMethod('bates-fourier'), batesSurface, { tolerance }),
    engines,
    0,
  );
}

async function gridRace(peer: Peer): Promise<Contest> {
  const tolerance = 1e-5;
  const race = async (smile: Workload): Promise<Contest> => {
    const engines = peerVols(peer, 'sabr-grid', smile);
    return contest(await ourSmile(getMethod('sabr-adi'), smile, { tolerance }), engines, tolerance);
  };
  const [whole, single] = [await race(wideSmile), await race(atTheMoney)];
  const ratio = showRatio(single.peer.time / single.ours.time);
  const note = `The ratio is one solve for all the strikes against one solve for each. On the single strike at the money it is ${ratio}`;
  return { ...whole, note };
}

/** What counts as recovering the parameters. */
const FIT_ACCURACY = 1e-4;

async function fitRace(peer: Peer): Promise<Contest> {
  const truths = inOrder(hestonSurface, hestonSurface.params);
  const errorOf = (values: readonly number[]): number | null =>
    worstError(
      values.map((value, i) => value / truths[i]),
      truths.map(() => 1),
    );
  const engines = peer
    .measure(jobOf('heston-fit', hestonSurface, hestonSurface.start))
    .map(({ name, time, values }) => ({ name, time, error: errorOf(values) }));
  const { params } = fitSurface(hestonSurface, exactQuotes(hestonSurface));
  const time = await timeOf(fitCase(hestonSurface).task);
  const ours = { name: 'exact fit', time, error: errorOf(inOrder(hestonSurface, params)) };
  return contest(ours, engines, FIT_ACCURACY);
}

async function haganRace(peer: Peer): Promise<Contest> {
  const readings = peer.measure(jobOf('hagan', haganSmile));
  const engines = readings.map((reading) => perVol(haganSmile, reading));
  return contest(await ourSmile(getMethod('hagan'), haganSmile), engines, 0);
}

/** A few dozen roundings of a vol near 0.2. */
const FULL_PRECISION = 1e-14;

async function inversionRace(peer: Peer): Promise<Contest> {
  const readings = peer.measure(jobOf('implied-vol', hestonSurface));
  const prices = exactQuotes(hestonSurface).map(({ price }) => price);
  const error = worstError(impliedVols(hestonSurface, prices), trueVols(hestonSurface));
  const time = await timeOf(inversionCase(hestonSurface).task);
  const engines = readings.map((reading) => perVol(hestonSurface, reading));
  return contest({ name: 'impliedBlackVol', time, error }, engines, FULL_PRECISION);
}

function byVol(id: string, work: string, race: (peer: Peer) => Promise<Contest>): Race {
  return {
    id,
    work,
    per: 'vol',
    errorName: 'worst vol error',
    prepare: (peer) => () => race(peer),
  };
}

export const pricingRaces: readonly Race[] = [
  byVol('heston-surface', 'Heston surface, 7 expiries by 50 strikes, vols to 1e-10', (peer) =>
    surfaceRace(peer, 1e-10),
  ),
  byVol(
    'heston-surface-default',
    `Heston surface at the default tolerance, ${hestonFourier.defaultTolerance}`,
    surfaceRace,
  ),
  byVol('bates-surface', 'Bates surface, 7 expiries by 50 strikes, at equal accuracy', batesRace),
  byVol('sabr-grid', 'SABR, 5 years, 8 strikes, vols to 1e-5', gridRace),
  simulationRace,
  {
    ...byVol('heston-fit', 'Exact Heston fit to the surface', fitRace),
    per: 'fit',
    errorName: 'worst relative parameter error',
  },
  byVol('hagan', 'Hagan, 50 strikes', haganRace),
  byVol('implied-vol', 'Implied vol to full precision', inversionRace),
];
