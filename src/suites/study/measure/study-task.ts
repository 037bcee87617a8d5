/** What a worker does for a study: price one surface with the reference and with every method. */
import type { Method, Smile } from '../../../core/method.js';
import { quotingOf, type VolType } from '../../../core/quoting.js';
import { getModel, type ModelName } from '../../../models/index.js';
import { approximationOn, type SubjectLine } from '../../../subjects/subject.js';
import { findMethod, type Catalog } from '../../catalog.js';
import { allowsButterfly, allowsCalendar, legsOfVols } from './find-arbitrage.js';
import { rowsOf, SmileSource, type Row } from './rows.js';
import type {
  MethodSample,
  PlannedMethod,
  RegimePlan,
  Sample,
  Surface,
  SURFACE_KINDS,
} from './sample.js';

export interface StudyTask extends Pick<RegimePlan, 'reference' | 'methods'> {
  readonly job: number;
  readonly model: ModelName;
  readonly volType: VolType;
  readonly surface: Surface;
  /** Only uniform draws cut a series at each order, and fresh ones look for no arbitrage. */
  readonly kind: (typeof SURFACE_KINDS)[number];
  /** Present if one of the methods is the user's subject. */
  readonly line?: SubjectLine;
}

/** The far leg of a calendar spread. */
const CALENDAR_RATIO = 1.05;

function storedVols(smiles: readonly Smile[]): number[] {
  return smiles.flatMap(({ vols }) => Array.from(vols, (vol) => vol || 0));
}

function measureRow(task: StudyTask, source: SmileSource, row: Row, sample: MethodSample): void {
  const { params, shift = 0 } = task.surface;
  const { length } = row.strikes;
  const first = sample.vols.length;
  const now = task.kind === 'fresh' ? row : { ...row, strikes: row.strikes.concat(...row.wings) };
  const smile = source.smile(params, now);
  for (let i = 0; i < length; i++) {
    sample.vols.push(smile.vols[i] || 0);
    if (!smile.vols[i]) sample.reasons.push(smile.reasons[i] ?? 'no reason given');
  }
  if (task.kind === 'fresh') return;

  const quoting = quotingOf(task.volType);
  const underlying = { forward: row.forward + shift, quoting: getModel(task.model).quoting };
  const later = { ...row, expiry: row.expiry * CALENDAR_RATIO };
  const legs = legsOfVols(quoting, now, smile);
  const laterLegs = legsOfVols(quoting, later, source.smile(params, later));
  for (let i = 0; i < length; i++) {
    const [low, high] = [legs[length + i], legs[2 * length + i]];
    if (allowsButterfly(underlying, low, legs[i], high)) sample.butterfly.push(first + i);
    if (allowsCalendar(underlying, legs[i], laterLegs[i])) sample.calendar.push(first + i);
  }
}

function measureMethod(
  task: StudyTask,
  given: Method,
  { weights }: PlannedMethod,
  rows: readonly Row[],
): MethodSample {
  const { volType, surface, kind } = task;
  const method = (given.kind === 'approximation' && given.forSurface?.()) || given;
  const byWeight = (kind === 'uniform' ? weights : []).map((weight) => {
    const cut = new SmileSource(method, { volType, weight });
    return storedVols(rows.map((row) => cut.smile(surface.params, row)));
  });
  const sample: MethodSample = { vols: [], reasons: [], butterfly: [], calendar: [], byWeight };
  const source = new SmileSource(method, { volType });
  for (const row of rows) measureRow(task, source, row, sample);
  const { fault } = source;
  return fault
    ? { ...sample, fault: fault.message, abandoned: fault.kind === 'abandoned' }
    : sample;
}

export function measureSurface(task: StudyTask, catalog: Catalog): Sample {
  const { job, model, volType, surface, reference, line } = task;
  const rows = rowsOf(model, surface);
  const { tolerance } = reference;
  const engine = new SmileSource(findMethod(catalog, reference.id), { volType, tolerance });
  const truth = rows.map((row) => engine.smile(surface.params, row));
  const errors = truth.flatMap(({ vols, volErrors }) => Array.from(volErrors ?? vols));
  const bounded = (i: number): boolean => Number.isFinite(errors[i]);

  const methods = task.methods.map((planned) => {
    const { id, source } = planned;
    const method =
      line && source === 'subject' ? approximationOn(line, id) : findMethod(catalog, id);
    return measureMethod(task, method, planned, rows);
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
