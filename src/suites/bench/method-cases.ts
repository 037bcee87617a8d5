/** The benchmarks of a catalog's engines, formulas and calibrators. */
import type { Calibrator, VolQuote } from '../../core/calibrator.js';
import type { Approximation, Reference } from '../../core/method.js';
import { getMethod } from '../../methods.js';
import { describeWorkload, workloadError, type BenchCase } from './bench-case.js';
import type { Setting } from './time-tasks.js';
import { jitter, optionCount, smileTask, volsOf, workloads } from './workloads.js';

/** The points of each engine's work-precision curve. The quick setting stops after `quick`. */
const LADDERS: Readonly<Record<string, { tolerances: number[]; quick: number }>> = {
  'heston-fourier': { tolerances: [1e-4, 1e-8, 1e-12], quick: 3 },
  'heston-fft': { tolerances: [1e-4, 1e-6, 1e-8], quick: 2 },
  'heston-mc': { tolerances: [1e-2, 2e-3, 5e-4], quick: 2 },
  'sabr-fourier': { tolerances: [1e-4, 1e-6, 1e-8], quick: 2 },
  'sabr-adi': { tolerances: [1e-5, 1e-7, 1e-8], quick: 2 },
  'sabr-yanenko': { tolerances: [1e-3, 1e-4], quick: 1 },
  'sabr-mc': { tolerances: [1e-2, 2e-3], quick: 1 },
  'ou-fourier': { tolerances: [1e-4, 1e-6], quick: 1 },
  'ou-mc': { tolerances: [1e-2, 2e-3], quick: 1 },
};

export function tolerancesOf(engine: Reference, setting: Setting): number[] {
  if (!Object.hasOwn(LADDERS, engine.id)) return [engine.defaultTolerance];
  const { tolerances, quick } = LADDERS[engine.id];
  return setting === 'quick' ? tolerances.slice(0, quick) : tolerances;
}

export function referenceCase(engine: Reference, tolerance: number): BenchCase {
  const { id, kind, model } = engine;
  const workload = workloads[model];
  const { vols, work } = engine.smile(workload.params, workload.smiles[0], { tolerance });
  return {
    facts: {
      id: `${id}@${tolerance.toExponential()}`,
      method: id,
      kind,
      model,
      tolerance,
      workload: describeWorkload(workload),
      per: 'vol',
      work: { unit: engine.workUnit, amount: work / optionCount(workload) },
      error: workloadError(model, vols),
    },
    task: smileTask(engine, workload, { tolerance }),
  };
}

export function approximationCase(formula: Approximation): BenchCase {
  const { id, kind, model } = formula;
  const workload = workloads[model];
  const vols = volsOf(formula, workload);
  // Timing a formula that only throws or declines would flatter it.
  if (vols.every(Number.isNaN)) {
    throw new Error(formula.smile(workload.params, workload.smiles[0]).reasons[0]);
  }
  return {
    facts: {
      id,
      method: id,
      kind,
      model,
      tolerance: null,
      work: null,
      workload: describeWorkload(workload),
      per: 'vol',
      error: workloadError(model, vols),
    },
    task: smileTask(formula, workload),
  };
}

/** Quotes only have to be realistic. The SABR engines do not resolve the wings of a short expiry. */
const QUOTE_SOURCES = { heston: 'heston-fourier', sabr: 'paulot-2', ou: 'ou-fourier' };

function quotesFor(calibrator: Calibrator): VolQuote[] {
  const { model, params, smiles } = workloads[calibrator.model];
  const { forward } = smiles[0];
  const grid = calibrator.grid(1);
  return [...new Set(grid.map(({ expiry }) => expiry))].flatMap((expiry) => {
    const points = grid.filter((point) => point.expiry === expiry);
    const strikes = points.map(({ logMoneyness }) => forward * Math.exp(logMoneyness));
    const { vols } = getMethod(QUOTE_SOURCES[model]).smile(params, { forward, expiry, strikes });
    return strikes.map((strike, i) => ({ forward, strike, expiry, vol: vols[i] }));
  });
}

/** Fresh quotes for each call, so that no cache answers. */
export function jitteredQuotes(quotes: readonly VolQuote[], call: number): VolQuote[] {
  const factor = jitter(call);
  return quotes.map(({ forward, strike, expiry, vol }) => {
    return { forward, strike, expiry, vol: vol * factor };
  });
}

export function calibratorCase(calibrator: Calibrator): BenchCase {
  const { id, kind, model } = calibrator;
  const quotes = quotesFor(calibrator);
  const run = (call: number): number =>
    calibrator.calibrate(jitteredQuotes(quotes, call)).solutions.length;
  // A calibrator that throws does so here, where it can be left out.
  run(0);
  return {
    facts: {
      id,
      method: id,
      kind,
      model,
      tolerance: null,
      work: null,
      error: null,
      workload: `${quotes.length} quotes on its own grid`,
      per: 'fit',
    },
    task: { units: 1, run },
  };
}
