/** One run of a calibrator on reference quotes, with the reference's error bars carried through. */
import type { Calibration, Calibrator, GridPoint, VolQuote } from '../../core/calibrator.js';
import type { Reference } from '../../core/method.js';
import { getModel, pickParams, type AnyParams, type ModelName } from '../../models/index.js';
import type { JudgeContext } from '../claim.js';
import type { Case } from '../regime.js';
import { bestReference } from '../../reference/best-reference.js';

export interface TrialSpec {
  readonly calibrator: Calibrator;
  /** Parameters whose true values the calibrator is given. Default: none. */
  readonly hold?: readonly string[];
  /**
   * What it must recover: parameters, or the model's `compounds` from its `identified`. Default:
   * every parameter that is not held.
   */
  readonly recovers?: readonly string[];
  /** It must return no solution, and say why. */
  readonly singular?: boolean;
  /** Judge the root nearest the truth rather than the calibrator's first. */
  readonly anyRoot?: boolean;
  /** The engine that gives the quotes. Default: the model's best. */
  readonly quotedBy?: Reference;
  /** Thins the calibrator's grid. */
  readonly keep?: (grid: readonly GridPoint[]) => readonly GridPoint[];
}

export interface ReferenceQuote extends VolQuote {
  readonly volError: number;
}

export interface Recovered {
  readonly name: string;
  readonly truth: number;
  readonly found: number;
  /** Signed; relative, except for quantities that can be zero. */
  readonly error: number;
  /** How far the quotes' error bars can move `error`. */
  readonly noise: number;
}

/** In standard deviations. Only an engine that is exact to rounding stays so in the far wings. */
const widestStrike = ({ bestTolerance }: Reference): number =>
  bestTolerance < 1e-12 ? Infinity : 3.5;

/** The reference's vols on a grid. Each is NaN where the reference has none. */
export function referenceQuotes(
  model: ModelName,
  point: Case,
  grid: readonly GridPoint[],
  context: JudgeContext,
  quotedBy?: Reference,
): ReferenceQuote[] {
  const { forward } = point;
  const { typicalVol, quoting } = getModel(model);
  const params = pickParams(model, point);
  const engine = quotedBy ?? bestReference(model, params);
  return [...new Set(grid.map(({ expiry }) => expiry))].flatMap((expiry) => {
    const deviation = typicalVol(params, forward, expiry) * Math.sqrt(expiry);
    const strikes = grid
      .filter((node) => node.expiry === expiry)
      .filter((node) => Math.abs(node.logMoneyness) <= widestStrike(engine) * deviation)
      .map((node) => quoting.strikeAt(forward, node.logMoneyness));
    if (strikes.length === 0) return [];
    const options = { tolerance: 10 * engine.bestTolerance };
    const smile = context.reference(engine, params, { forward, expiry, strikes }, options);
    return strikes.map((strike, i) => {
      return { forward, strike, expiry, vol: smile.vols[i], volError: smile.volErrors[i] };
    });
  });
}

export function recoveredNames({ calibrator, hold = [], recovers }: TrialSpec): readonly string[] {
  return recovers ?? getModel(calibrator.model).required.filter((name) => !hold.includes(name));
}

function trueValues(model: ModelName, point: Case): Case {
  const compounds = Object.entries(getModel(model).compounds ?? {});
  return { ...point, ...Object.fromEntries(compounds.map(([name, of]) => [name, of(point)])) };
}

/** Relative, but not for a compound or a parameter that is searched as no scale: those can be zero. */
function errorOf({ calibrator }: TrialSpec, name: string, found: number, truth: number): number {
  const { parameters, compounds = {} } = getModel(calibrator.model);
  const search = parameters[name]?.search;
  const isAbsolute = name in compounds || (search && search.offset === undefined) || truth === 0;
  return (found - truth) / (isAbsolute ? 1 : Math.abs(truth));
}

/** The value found for each name, or why the calibration does not give what the claim needs. */
function readOff(spec: TrialSpec, calibration: Calibration, truth: Case): number[] | string {
  const { solutions, identified, reason } = calibration;
  if (spec.singular && (solutions.length > 0 || !reason)) {
    return 'expected no solution and a reason, as the quotes cannot determine one';
  }
  const names = recoveredNames(spec);
  const valuesOf = (root: AnyParams = {}): number[] =>
    names.map((name) => root[name] ?? identified[name] ?? NaN);
  const distance = (values: number[]): number =>
    Math.max(...names.map((name, i) => Math.abs(errorOf(spec, name, values[i], truth[name]))));
  const others = spec.anyRoot ? solutions.slice(1) : [];
  const [values] = [solutions[0], ...others]
    .map(valuesOf)
    .sort((a, b) => distance(a) - distance(b));
  const missing = names.filter((_, i) => !Number.isFinite(values[i]));
  if (missing.length === 0) return values;
  return `expected ${missing.join(', ')}, observed no value: ${reason ?? 'no reason given'}`;
}

/** What was recovered, why nothing was, or undefined if the reference lacks a quote. */
export function runTrial(
  spec: TrialSpec,
  point: Case,
  scale: number,
  context: JudgeContext,
): Recovered[] | string | undefined {
  const { calibrator, hold = [], keep = (grid) => grid } = spec;
  const priced = referenceQuotes(
    calibrator.model,
    point,
    keep(calibrator.grid(scale)),
    context,
    spec.quotedBy,
  );
  if (priced.some(({ vol, volError }) => !Number.isFinite(vol + volError))) return undefined;

  const truth = trueValues(calibrator.model, point);
  const held = Object.fromEntries(hold.map((name) => [name, point[name]]));
  const calibrate = (bumped?: ReferenceQuote): number[] | string => {
    context.addWork('calibrations', 1);
    const quotes = priced.map((quote) => {
      const { volError, ...plain } = quote;
      return quote === bumped ? { ...plain, vol: plain.vol + volError } : plain;
    });
    return readOff(spec, calibrator.calibrate(quotes, { held }), truth);
  };
  const found = calibrate();
  if (typeof found === 'string') return found;

  // Moving each quote by its error bar in turn bounds the noise, to first order.
  const moved = priced.map(calibrate);
  return recoveredNames(spec).map((name, i) => {
    const error = errorOf(spec, name, found[i], truth[name]);
    const shiftOf = (values: number[] | string): number =>
      typeof values === 'string'
        ? Infinity
        : Math.abs(errorOf(spec, name, values[i], truth[name]) - error);
    const noise = moved.reduce((sum, values) => sum + shiftOf(values), Number.EPSILON);
    return { name, truth: truth[name], found: found[i], error, noise };
  });
}
