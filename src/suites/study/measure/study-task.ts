/** What a worker does for a study: price one surface with the reference and with every method. */
import type { Smile } from '../../../core/method.js';
import { quotingOf, type VolType } from '../../../core/quoting.js';
import { getModel, type ModelName } from '../../../models/index.js';
import { approximationOn, type SubjectLine } from '../../../subjects/subject.js';
import { builtInCatalog, findMethod, type Catalog } from '../../catalog.js';
import { allowsButterfly, allowsCalendar, legsOfVols } from './find-arbitrage.js';
import { hedgeGaps, hedgesOf } from './hedges.js';
import { laterExpiry, rowsOf, SmileSource, type Row } from './rows.js';
import type {
  MethodSample,
  PlannedMethod,
  RegimePlan,
  Sample,
  Surface,
  SURFACE_KINDS,
} from './sample.js';

export interface StudyTask extends Pick<RegimePlan, 'reference' | 'methods' | 'wholeDays'> {
  readonly job: number;
  readonly model: ModelName;
  readonly volType: VolType;
  readonly surface: Surface;
  /** Only uniform draws cut a series at each order, and fresh ones look for no arbitrage. */
  readonly kind: (typeof SURFACE_KINDS)[number];
  /** The rows on which delta and vega are measured too. */
  readonly hedgedRows: readonly number[];
  /** Present if one of the methods is the user's code. */
  readonly line?: SubjectLine;
}

function storedVols(smiles: readonly Smile[]): number[] {
  return smiles.flatMap(({ vols }) => Array.from(vols, (vol) => vol || 0));
}

function addVols(sample: MethodSample, { strikes }: Row, { vols, reasons }: Smile): void {
  for (let i = 0; i < strikes.length; i++) {
    sample.vols.push(vols[i] || 0);
    if (!vols[i]) sample.reasons.push(reasons[i] ?? 'no reason given');
  }
}

function addVolsAndArbitrage(
  task: StudyTask,
  source: SmileSource,
  row: Row,
  sample: MethodSample,
): void {
  const { params, shift = 0 } = task.surface;
  const { length } = row.strikes;
  const first = sample.vols.length;
  const now = { ...row, strikes: row.strikes.concat(...row.wings) };
  const later = { ...row, expiry: laterExpiry(row.expiry, task.wholeDays) };
  const smile = source.smile(params, now);
  addVols(sample, row, smile);

  const quoting = quotingOf(task.volType);
  const underlying = { forward: row.forward + shift, quoting: getModel(task.model).quoting };
  const legs = legsOfVols(quoting, now, smile, source.stated);
  const laterLegs = legsOfVols(quoting, later, source.smile(params, later), source.stated);
  for (let i = 0; i < length; i++) {
    const [low, high] = [legs[length + i], legs[2 * length + i]];
    if (allowsButterfly(underlying, low, legs[i], high)) sample.butterfly.push(first + i);
    if (allowsCalendar(underlying, legs[i], laterLegs[i])) sample.calendar.push(first + i);
  }
}

function sourceOf(
  { id, source }: PlannedMethod,
  { line, volType }: StudyTask,
  catalog: Catalog,
): SmileSource {
  if (line && source === 'subject') {
    return new SmileSource(approximationOn(line, id), { volType }, line.declaration);
  }
  const method = findMethod(catalog, id);
  const forSurface = method.kind === 'approximation' ? method.forSurface?.() : undefined;
  return new SmileSource(forSurface ?? method, { volType });
}

function measureMethod(
  task: StudyTask,
  source: SmileSource,
  { weights, isRandom }: PlannedMethod,
  rows: readonly Row[],
): MethodSample {
  const { volType, surface, kind } = task;
  const byWeight = (kind === 'uniform' ? weights : []).map((weight) => {
    const cut = new SmileSource(source.method, { volType, weight });
    return storedVols(rows.map((row) => cut.smile(surface.params, row)));
  });
  const sample: MethodSample = { vols: [], reasons: [], butterfly: [], calendar: [], byWeight };
  for (const row of rows) {
    if (kind === 'fresh' || isRandom) addVols(sample, row, source.smile(surface.params, row));
    else addVolsAndArbitrage(task, source, row, sample);
  }
  return sample;
}

export function measureSurface(task: StudyTask, catalog: Catalog): Sample {
  const { job, model, volType, surface, reference, line } = task;
  const { params } = surface;
  const rows = rowsOf(model, surface);
  const { tolerance } = reference;
  const engine = new SmileSource(findMethod(builtInCatalog, reference.id), { volType, tolerance });
  const truth = rows.map((row) => engine.smile(params, row));
  const errors = truth.flatMap(({ vols, volErrors }) => Array.from(volErrors ?? vols));
  const bounded = (i: number): boolean => Number.isFinite(errors[i]);
  const hedged = task.methods.every(({ isRandom }) => isRandom)
    ? []
    : task.hedgedRows.map((row) => rows[row]);
  const trueHedges = hedged.map((row) => hedgesOf(engine, params, row));

  const methods = task.methods.map((planned): MethodSample => {
    const source = sourceOf(planned, task, catalog);
    const sample = measureMethod(task, source, planned, rows);
    if (hedged.length > 0 && !planned.isRandom) {
      sample.hedges = hedgeGaps(source, params, hedged, trueHedges);
    }
    const { fault } = source;
    if (!fault) return sample;
    return { ...sample, fault: fault.message, abandoned: fault.kind === 'abandoned' };
  });
  line?.port.close();
  return {
    job,
    strikes: rows.flatMap(({ strikes }) => strikes),
    referenceVols: storedVols(truth).map((vol, i) => (bounded(i) ? vol : 0)),
    referenceErrors: errors.map((error, i) => (bounded(i) ? error : 0)),
    work: truth.reduce((sum, { work = 0 }) => sum + work, 0),
    methods,
  };
}
