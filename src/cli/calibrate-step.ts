/** The work of `calibrate`. Heavy: import it inside the action. */
import { resolve } from 'node:path';
import { invalid } from '../core/errors.js';
import { calibrate } from '../market/calibration/calibrate.js';
import type { Constraints, FittedModel, Params } from '../market/calibration/parameter-space.js';
import { EXACT, type CalibrationPlan, type Weighting } from '../market/calibration/types.js';
import { readQuotes } from '../market/quotes/read-quotes.js';
import type { QuoteOptions, QuoteSet } from '../market/quotes/types.js';
import { bestReference } from '../reference/best-reference.js';
import { renderCalibration } from '../reports/calibration-page.js';
import { calibrationText } from '../reports/calibration-text.js';
import { writeAtomically } from '../suites/atomic-write.js';
import { calibrationJson } from '../suites/calibration-file.js';
import { findById, type Catalog } from '../suites/catalog.js';
import { loadCatalog } from '../suites/config/load-catalog.js';
import { startProgress } from './progress.js';
import { reportReading } from './quote-flags.js';

export interface CalibrateFlags extends QuoteOptions {
  readonly model: FittedModel;
  readonly method: string;
  readonly formula?: string;
  readonly fix?: Params;
  readonly bound?: Constraints['bounds'];
  readonly weights?: Weighting;
  readonly start?: Params;
  readonly starts: number;
  readonly seed: number;
  readonly json?: boolean;
  readonly out: string;
  readonly config?: string;
}

function planOf(flags: CalibrateFlags, catalog: Catalog, { smiles }: QuoteSet): CalibrationPlan {
  const { model, fix: fixed, start, seed } = flags;
  const calibrators = catalog.calibrators.filter((calibrator) => calibrator.model === model);
  const { id: method } = findById('--method', [{ id: EXACT }, ...calibrators], flags.method);
  const canHold = calibrators.find(({ id }) => id === method)?.canHold;
  const unheld = Object.keys(fixed ?? {}).find((name) => canHold && !canHold.includes(name));
  if (unheld)
    throw invalid('--fix', unheld, `${method} can hold ${canHold?.join(', ') || 'nothing'}`);

  const reference = bestReference(model, {});
  const pricers = catalog.methods.filter((pricer) => pricer.model === model);
  const formula = findById(
    '--formula',
    pricers,
    flags.formula ?? (model === 'sabr' ? 'hagan' : reference.id),
  );
  const weighted = smiles.some(({ quotes }) => quotes.some(({ weight }) => weight !== undefined));
  return {
    ...{ model, method, formula, reference, calibrators, fixed, start, seed },
    bounds: flags.bound,
    weighting: flags.weights ?? (weighted ? 'file' : 'equal'),
    randomStarts: flags.starts,
  };
}

export async function calibrateFile(file: string, flags: CalibrateFlags): Promise<void> {
  const catalog = await loadCatalog(flags.config);
  const quotes = readQuotes(file, flags);
  const progress = startProgress('fits');
  const run = calibrate(quotes, planOf(flags, catalog, quotes), progress.update);
  progress.finish();
  reportReading(quotes);

  const json = calibrationJson(run, quotes);
  process.stdout.write(flags.json ? json : calibrationText(run));
  writeAtomically(resolve(flags.out, 'calibration.json'), json);
  writeAtomically(resolve(flags.out, 'index.html'), renderCalibration(run, file, quotes));
  process.stderr.write(`Report: ${resolve(flags.out, 'index.html')}\n`);
  if (run.fits.some(({ params }) => params === null)) process.exitCode = 1;
}
