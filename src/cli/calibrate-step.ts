/** The work of `calibrate`. Heavy: import it inside the action. */
import { resolve } from 'node:path';
import { invalid } from '../core/errors.js';
import { calibrate } from '../market/calibration/calibrate.js';
import { fittingOf, lowestLevel, standInFor } from '../market/calibration/fitted-models.js';
import type { Constraints, Params } from '../market/calibration/parameter-space.js';
import { EXACT, type CalibrationPlan, type Weighting } from '../market/calibration/types.js';
import { atPlace } from '../market/pricing/price-rows.js';
import { readQuotes } from '../market/quotes/read-quotes.js';
import type { QuoteOptions, QuoteSet } from '../market/quotes/types.js';
import { getModel, type ModelName } from '../models/index.js';
import { bestReference } from '../reference/best-reference.js';
import { renderCalibration } from '../reports/calibration-page.js';
import { calibrationAlerts, calibrationText } from '../reports/calibration-text.js';
import { formatFields } from '../reports/html/format.js';
import { writeTogether } from '../suites/atomic-write.js';
import { calibrationJson } from '../suites/calibration-file.js';
import { findById, type Catalog } from '../suites/catalog.js';
import { loadCatalog } from '../suites/config/load-catalog.js';
import { DEFAULT_SEED } from '../suites/defaults.js';
import { startProgress } from './progress.js';
import { reportReading, warningLines } from './quote-flags.js';

export interface CalibrateFlags extends QuoteOptions {
  readonly model: ModelName;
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
    flags.formula ?? fittingOf(model).formula ?? reference.id,
  );
  const weighted = smiles.some(({ quotes }) => quotes.some(({ weight }) => weight !== undefined));
  return {
    ...{ model, method, formula, reference, calibrators, fixed, start, seed },
    bounds: flags.bound,
    weighting: flags.weights ?? (weighted ? 'file' : 'equal'),
    randomStarts: flags.starts,
    daysPerYear: flags.daysPerYear,
  };
}

/** As `planOf`, but for the model that continues the one asked for, where the quotes need it. */
function planFor(flags: CalibrateFlags, catalog: Catalog, quotes: QuoteSet): CalibrationPlan {
  const other = standInFor(flags.model, flags.fix ?? {}, quotes);
  if (!other) return planOf(flags, catalog, quotes);
  const held = other.fitting?.continues?.fixed ?? {};
  const others = (values?: Params): Params | undefined =>
    values && Object.fromEntries(Object.entries(values).filter(([name]) => !(name in held)));
  const formula = flags.formula === fittingOf(flags.model).formula ? undefined : flags.formula;
  const own = { model: other.id, formula, fix: others(flags.fix), start: others(flags.start) };
  const { title } = getModel(flags.model);
  const note = `the model fitted is ${other.id}, which is ${title} at ${formatFields(held)} with no barrier at zero: the quotes reach ${lowestLevel(quotes)}, where ${title} itself needs a --shift`;
  return atPlace(`as ${other.id}`, () => ({
    ...planOf({ ...flags, ...own }, catalog, quotes),
    notes: [note],
  }));
}

/** These have always been accepted with any method, so they get a warning and no refusal. */
function idleFlagNotes({ method, start, starts, bound, weights, seed }: CalibrateFlags): string[] {
  const given = { '--start': start, '--starts': starts, '--bound': bound, '--weights': weights };
  const idle = Object.entries(given).flatMap(([flag, value]) => (value ? [flag] : []));
  return [
    method !== EXACT &&
      idle.length > 0 &&
      `${method} takes no ${idle.join(' or ')}: only the exact fit shown beside it does`,
    seed !== DEFAULT_SEED && starts === 0 && '--seed has no effect without --starts',
  ].filter((note) => typeof note === 'string');
}

export async function calibrateFile(file: string, flags: CalibrateFlags): Promise<void> {
  const catalog = await loadCatalog(flags.config);
  const { volType } = getModel(flags.model).quoting;
  const quotes = readQuotes(file, { ...flags, defaultVolType: volType });
  const plan = planFor(flags, catalog, quotes);
  const notes = [...(plan.notes ?? []), ...idleFlagNotes(flags)];
  const progress = startProgress('fits');
  const run = calibrate(quotes, { ...plan, notes }, progress.update);
  progress.finish();
  reportReading(quotes);

  const json = calibrationJson(run, quotes);
  process.stdout.write(flags.json ? json : calibrationText(run));
  if (flags.json) process.stderr.write(calibrationAlerts(run));
  // A fit to misread quotes looks as good as any, and standard error may have gone elsewhere.
  else process.stdout.write(warningLines(quotes));
  writeTogether([
    [resolve(flags.out, 'calibration.json'), json],
    [resolve(flags.out, 'index.html'), renderCalibration(run, file, quotes)],
  ]);
  process.stderr.write(`Report: ${resolve(flags.out, 'index.html')}\n`);
  if (run.fits.some(({ params }) => params === null)) process.exitCode = 1;
}
