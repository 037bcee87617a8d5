/** The benchmarks of a catalog's engines, formulas and calibrators. */
import type { Calibrator, VolQuote } from '../../core/calibrator.js';
import type { Approximation, Reference } from '../../core/method.js';
import { methods } from '../../methods.js';
import { getModel } from '../../models/index.js';
import { groupBy } from '../../numerics/statistics.js';
import { bestReference } from '../../reference/best-reference.js';
import { describeWorkload, workloadError, type BenchCase } from './bench-case.js';
import type { Setting } from './time-tasks.js';
import { jitter, optionCount, smileTask, volsOf, workloads } from './workloads.js';

/** The points of an engine's curve of error against time. */
export function tolerancesOf({ timedAt, defaultTolerance }: Reference, setting: Setting): number[] {
  const { quick = [defaultTolerance], thorough = [] } = timedAt ?? {};
  return setting === 'quick' ? [...quick] : [...quick, ...thorough];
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
      error: workloadError(workload, vols),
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
      error: workloadError(workload, vols),
    },
    task: smileTask(formula, workload),
  };
}

/** Quotes only have to be realistic, so a formula gives those that the engine cannot resolve. */
function quotesFor(calibrator: Calibrator): VolQuote[] {
  const { model, params, smiles } = workloads[calibrator.model];
  const { forward } = smiles[0];
  const { quoting } = getModel(model);
  const formulas = methods.filter((m) => m.model === model && m.kind === 'approximation');
  return groupBy(calibrator.grid(1), ({ expiry }) => expiry).flatMap((points) => {
    const [{ expiry }] = points;
    const strikes = points.map(({ logMoneyness }) => quoting.strikeAt(forward, logMoneyness));
    for (const method of [bestReference(model, params), ...formulas]) {
      const { vols } = method.smile(params, { forward, expiry, strikes });
      if (vols.some(Number.isNaN)) continue;
      return strikes.map((strike, i) => ({ forward, strike, expiry, vol: vols[i] }));
    }
    throw new Error(`no method prices all its quotes at expiry ${expiry}`);
  });
}

/** Fresh quotes for each call, so that no cache answers. */
export function jitteredQuotes(quotes: readonly VolQuote[], call: number): VolQuote[] {
  const factor = jitter(call);
  return quotes.map(({ forward, strike, expiry, vol }) => {
    return { forward, strike, expiry, vol: vol * factor };
  });
}

/** `given` names the parameters that it never fits. */
export function calibratorCase(calibrator: Calibrator, given: readonly string[] = []): BenchCase {
  const { id, kind, model } = calibrator;
  const quotes = quotesFor(calibrator);
  const held = Object.fromEntries(given.map((name) => [name, workloads[model].params[name]]));
  const run = (call: number): number =>
    calibrator.calibrate(jitteredQuotes(quotes, call), { held }).solutions.length;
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
