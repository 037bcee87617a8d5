/**
 * The rows that race QuantLib. Our side goes through the public `smile`, so it also pays for implied
 * vols and error bars; the peer gives prices only, and we turn them into vols off its clock.
 */
import { blackVega, impliedBlackVol } from '../../../core/black.js';
import { PAULOT_PARAMS } from '../../../models/sabr.js';
import type { Method } from '../../../core/method.js';
import { getModel, type AnyParams, type HestonParams } from '../../../models/index.js';
import { getMethod } from '../../../methods.js';
import { hestonMc } from '../../../reference/simulation/heston-mc.js';
import { trueVols } from '../bench-case.js';
import type { Contender } from '../bench-result.js';
import { formatTime } from '../format-time.js';
import { exactQuotes, fitCase, fitSurface, inversionCase } from '../surface-cases.js';
import { timeTasks, type Task } from '../time-tasks.js';
import {
  DAYS_PER_YEAR,
  gridWorkload,
  surfaces,
  smileTask,
  volsOf,
  type Workload,
} from '../workloads.js';
import { fastestAccurate, worstError, type Contest, type Target } from './peer-row.js';
import type { Peer, PeerReading } from './quantlib.js';

const hestonSurface = surfaces.filter(({ model }) => model === 'heston')[0];
const HESTON = hestonSurface.params as HestonParams;

const paulotSmile: Workload = {
  model: 'sabr',
  params: PAULOT_PARAMS,
  smiles: [{ forward: 4, expiry: 5, strikes: [0.5, 1, 2, 3, 4, 6, 8, 12] }],
};
const atTheMoney: Workload = {
  model: 'heston',
  params: HESTON,
  smiles: [{ forward: 100, expiry: 1, strikes: [100] }],
};
const haganSmile = gridWorkload('sabr', PAULOT_PARAMS, {
  forward: 4,
  days: [365],
  strikes: 50,
  deviations: 2.5,
});

async function timeOf(task: Task): Promise<number> {
  return (await timeTasks([task], 'quick'))[0].median;
}

function inOrder({ model }: Workload, params: AnyParams): number[] {
  return getModel(model).required.map((name) => params[name] ?? NaN);
}

function ask(
  peer: Peer,
  task: string,
  workload: Workload,
  params = workload.params,
): PeerReading[] {
  const options = exactQuotes(workload).map((quote) => {
    return { ...quote, days: Math.round(quote.expiry * DAYS_PER_YEAR) };
  });
  const { forward } = workload.smiles[0];
  return peer.measure({ task, forward, params: inOrder(workload, params), options });
}

function impliedVols(workload: Workload, prices: readonly number[]): number[] {
  return exactQuotes(workload).map(({ forward, strike, expiry }, i) =>
    impliedBlackVol(forward, strike, expiry, prices[i]),
  );
}

function perVol(workload: Workload, { name, time, values }: PeerReading): Contender {
  const truths = trueVols(workload);
  return { name, time: time / truths.length, error: worstError(values, truths) };
}

async function ourSmile(method: Method, workload: Workload, options?: object): Promise<Contender> {
  const error = worstError(volsOf(method, workload, options), trueVols(workload));
  return { name: method.id, time: await timeOf(smileTask(method, workload, options)), error };
}

function contest(ours: Contender, engines: readonly Contender[], enough: number): Contest {
  const peer = fastestAccurate(engines, enough);
  const [named] = engines;
  return {
    ours,
    peer,
    note: peer === named ? null : `${named.name} took ${formatTime(named.time)}`,
  };
}

function smileRace(
  task: string,
  id: string,
  workload: Workload,
  tolerance: number,
): Target['race'] {
  return async (peer) => {
    const engines = ask(peer, task, workload).map((reading) =>
      perVol(workload, { ...reading, values: impliedVols(workload, reading.values) }),
    );
    return contest(await ourSmile(getMethod(id), workload, { tolerance }), engines, tolerance);
  };
}

const STANDARD_ERROR = 1e-4;

/** Each side's measured run, scaled by the square-root law to the same standard error in vol. */
async function simulationRace(peer: Peer): Promise<Contest> {
  const scaled = (name: string, time: number, standardError: number): Contender => {
    return { name, time: time * (standardError / STANDARD_ERROR) ** 2, error: STANDARD_ERROR };
  };
  const [{ forward, strike, expiry, vol }] = exactQuotes(atTheMoney);
  const vega = blackVega(forward, strike, expiry, vol);
  const engines = ask(peer, 'heston-simulation', atTheMoney).map(({ name, time, values }) =>
    scaled(name, time, values[1] / vega),
  );
  const options = { paths: 32_768, steps: 32 };
  const [standardError] = hestonMc.smile(HESTON, atTheMoney.smiles[0], options).standardErrors;
  const time = await timeOf(smileTask(getMethod(hestonMc.id), atTheMoney, options));
  return contest(scaled('heston-mc, 32 steps', time, standardError), engines, STANDARD_ERROR);
}

/** What counts as recovering the parameters. */
const FIT_ACCURACY = 1e-4;

async function fitRace(peer: Peer): Promise<Contest> {
  const truths = inOrder(hestonSurface, HESTON);
  const errorOf = (values: readonly number[]): number | null =>
    worstError(
      values.map((value, i) => value / truths[i]),
      truths.map(() => 1),
    );
  const engines = ask(peer, 'heston-fit', hestonSurface, hestonSurface.start).map(
    ({ name, time, values }) => ({ name, time, error: errorOf(values) }),
  );
  const error = errorOf(
    inOrder(hestonSurface, fitSurface(hestonSurface, exactQuotes(hestonSurface)).params),
  );
  return contest(
    { name: 'exact fit', time: await timeOf(fitCase(hestonSurface).task), error },
    engines,
    FIT_ACCURACY,
  );
}

async function haganRace(peer: Peer): Promise<Contest> {
  const engines = ask(peer, 'hagan', haganSmile).map((reading) => perVol(haganSmile, reading));
  return contest(await ourSmile(getMethod('hagan'), haganSmile), engines, 0);
}

/** A few dozen roundings of a vol near 0.2. */
const FULL_PRECISION = 1e-14;

async function inversionRace(peer: Peer): Promise<Contest> {
  const readings = ask(peer, 'implied-vol', hestonSurface);
  const prices = exactQuotes(hestonSurface).map(({ price }) => price);
  const error = worstError(impliedVols(hestonSurface, prices), trueVols(hestonSurface));
  const ours = {
    name: 'impliedBlackVol',
    time: await timeOf(inversionCase(hestonSurface).task),
    error,
  };
  return contest(
    ours,
    readings.map((reading) => perVol(hestonSurface, reading)),
    FULL_PRECISION,
  );
}

const byVol = { per: 'vol', errorName: 'worst vol error' };

export const pricingTargets: readonly Target[] = [
  {
    id: 'heston-surface',
    work: 'Heston surface, 7 expiries by 50 strikes, vols to 1e-10',
    ...byVol,
    target: 10,
    race: smileRace('heston-surface', 'heston-fourier', hestonSurface, 1e-10),
  },
  {
    id: 'sabr-grid',
    work: 'SABR, 5 years, 8 strikes, vols to 1e-5',
    ...byVol,
    target: 15,
    race: smileRace('sabr-grid', 'sabr-adi', paulotSmile, 1e-5),
  },
  {
    id: 'heston-simulation',
    work: 'Heston at the money, 1 year, by simulation, scaled to the same standard error',
    per: 'vol',
    errorName: 'standard error',
    target: 50,
    race: simulationRace,
  },
  {
    id: 'heston-fit',
    work: 'Exact Heston fit to the surface',
    per: 'fit',
    errorName: 'worst relative parameter error',
    target: 20,
    race: fitRace,
  },
  { id: 'hagan', work: 'Hagan, 50 strikes', ...byVol, target: 1, race: haganRace },
  {
    id: 'implied-vol',
    work: 'Implied vol to full precision',
    ...byVol,
    target: 1,
    race: inversionRace,
  },
];
