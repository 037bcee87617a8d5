/** What a worker does for a study: price one surface with the reference and with every method. */
import { InputError } from '../../../core/errors.js';
import type {
  Method,
  Reference,
  ReferenceSmile,
  Smile,
  SmileRequest,
} from '../../../core/method.js';
import { getModel, type AnyParams, type ModelName } from '../../../models/index.js';
import { SubjectFault } from '../../../core/subject-fault.js';
import { strikeAt } from '../../../properties/regime.js';
import { findMethod, type Catalog } from '../../catalog.js';
import { approximationOn, type SubjectLine } from '../../../subjects/subject.js';
import {
  butterfly,
  calendarSpread,
  callSpread,
  isArbitrage,
  putSpread,
  type Leg,
  type Underlying,
} from '../../../properties/arbitrage.js';
import type { MethodSample, PlannedMethod, RegimePlan, Sample, Surface } from './sample.js';

export interface StudyTask extends Pick<RegimePlan, 'reference' | 'methods'> {
  readonly job: number;
  readonly model: ModelName;
  readonly surface: Surface;
  /** Only uniform draws cut a series at each weight. */
  readonly withWeights: boolean;
  /** Present if one of the methods is the user's subject. */
  readonly line?: SubjectLine;
}

/** The wings of a butterfly, in standard deviations, and the far leg of a calendar spread. */
const WING_DEVIATIONS = 0.1;
const CALENDAR_RATIO = 1.05;

/** One expiry of a surface, with the wings of a butterfly around each strike. */
interface Row extends SmileRequest {
  readonly strikes: number[];
  readonly wings: readonly [low: number[], high: number[]];
}

function rowsOf(model: ModelName, { params, forward, expiries, deviations }: Surface): Row[] {
  const point = { ...params, forward };
  return expiries.map((expiry) => {
    // Ten digits keep the printed commands short, and the money is kept exact.
    const strikesAt = (offset: number): number[] =>
      deviations.map((z) => {
        const strike = strikeAt(model, point, expiry, z + offset);
        return strike === forward ? strike : Number(strike.toPrecision(10));
      });
    const wings = [strikesAt(-WING_DEVIATIONS), strikesAt(WING_DEVIATIONS)] as const;
    return { forward, expiry, strikes: strikesAt(0), wings };
  });
}

type AnySmile = Smile & Partial<ReferenceSmile> & { readonly fault?: SubjectFault };

/** A method that refuses the input, or stops answering, has no value there. */
function ask(method: Method, params: AnyParams, request: SmileRequest, options = {}): AnySmile {
  try {
    return method.smile(params, request, options);
  } catch (error) {
    if (!(error instanceof InputError || error instanceof SubjectFault)) throw error;
    const { length } = request.strikes;
    const fault = error instanceof SubjectFault ? error : undefined;
    const reason = fault ? 'it stopped answering' : error.message;
    return { vols: new Float64Array(length).fill(NaN), reasons: Array(length).fill(reason), fault };
  }
}

function storedVols(smiles: readonly Smile[]): number[] {
  return smiles.flatMap(({ vols }) => Array.from(vols, (vol) => vol || 0));
}

/** Far above the rounding in a vol and its price, and far below any tradeable gain. */
const ROUNDING = 1e-9;

function legsAt(
  { forward, quoting }: Underlying,
  expiry: number,
  strikes: readonly number[],
  { vols, volErrors }: AnySmile,
): Leg[] {
  return strikes.map((strike, i) => {
    const price = quoting.price(forward, strike, expiry, vols[i]);
    const volError = ROUNDING * vols[i] + (volErrors?.[i] ?? 0);
    const error = ROUNDING * price + volError * quoting.vega(forward, strike, expiry, vols[i]);
    return { strike, price, error };
  });
}

/** The outermost strike counts as a wing too, which catches a smile that climbs too fast. */
function allowsButterfly(underlying: Underlying, low: Leg, middle: Leg, high: Leg): boolean {
  const inner = butterfly(underlying, low, middle, high);
  if (Number.isNaN(inner.worth)) return false;
  const outer =
    middle.strike < underlying.forward
      ? putSpread(underlying, middle, high)
      : callSpread(underlying, low, middle);
  return isArbitrage(outer) || isArbitrage(inner);
}

function measureMethod(method: Method, params: AnyParams, rows: readonly Row[]): MethodSample {
  const sample: MethodSample = { vols: [], reasons: [], butterfly: [], calendar: [], byWeight: [] };
  for (const { forward, expiry, strikes, wings } of rows) {
    const all = [...strikes, ...wings.flat()];
    const now = ask(method, params, { forward, expiry, strikes: all });
    const later = ask(method, params, { forward, expiry: expiry * CALENDAR_RATIO, strikes });
    const underlying = { forward, quoting: getModel(method.model).quoting };
    const legs = legsAt(underlying, expiry, all, now);
    const laterLegs = legsAt(underlying, expiry * CALENDAR_RATIO, strikes, later);
    const { length } = strikes;
    for (let i = 0; i < length; i++) {
      const point = sample.vols.push(now.vols[i] || 0) - 1;
      if (!now.vols[i]) sample.reasons.push(now.reasons[i] ?? 'no reason given');
      if (allowsButterfly(underlying, legs[length + i], legs[i], legs[2 * length + i]))
        sample.butterfly.push(point);
      if (isArbitrage(calendarSpread(underlying, legs[i], laterLegs[i])))
        sample.calendar.push(point);
    }
    const fault = now.fault ?? later.fault;
    if (fault && !sample.fault) {
      sample.fault = fault.message;
      sample.abandoned = fault.kind === 'abandoned';
    }
  }
  return sample;
}

export function measureSurface(task: StudyTask, catalog: Catalog): Sample {
  const { job, model, surface, reference, line } = task;
  const { params } = surface;
  const rows = rowsOf(model, surface);
  const engine = findMethod(catalog, reference.id) as Reference;
  const truth = rows.map((row) => ask(engine, params, row, { tolerance: reference.tolerance }));
  const errors = truth.flatMap(({ vols, volErrors }) => Array.from(volErrors ?? vols));
  const bounded = (i: number): boolean => Number.isFinite(errors[i]);

  const measure = ({ id, source, weights }: PlannedMethod): MethodSample => {
    const method =
      line && source === 'subject' ? approximationOn(line, id) : findMethod(catalog, id);
    const byWeight = (task.withWeights ? weights : []).map((weight) => {
      return storedVols(rows.map((row) => ask(method, params, row, { weight })));
    });
    return { ...measureMethod(method, params, rows), byWeight };
  };
  const methods = task.methods.map(measure);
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
