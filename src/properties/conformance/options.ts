/** The options at which code is compared with a formula: anywhere in use, and often at the edges. */
import seedrandom from 'seedrandom';
import { invalid } from '../../core/errors.js';
import type { OptionInput } from '../../core/method.js';
import { partOf } from '../../core/model.js';
import { getModel, pickParams, type AnyParams, type ModelName } from '../../models/index.js';
import { endsOf, nearestIn } from '../../core/ranges.js';
import {
  applyShift,
  completeCase,
  satisfiesConstraint,
  valueAt,
  type Case,
  type Interval,
  type Regime,
} from '../regime.js';

export interface Option extends OptionInput {
  readonly params: AnyParams;
}

type Random = () => number;

/** A case holds `moneyness` once it stands for one option. Without, it stands for a smile. */
const STRIKE_FIELDS = ['moneyness', 'deviations'];

/**
 * The nearest strikes judged, in moneyness and in the forward's units. Nearer than this no strike is
 * quoted, so a cut-off for the 0 / 0 at the money may lie there.
 */
const NEAREST = { moneyness: 2e-6, distance: 2e-7 };
const NEAR_UP_TO = 1e-2;

/** Smiles of ten strikes. A fault in a hundredth of the range is missed one time in fifty. */
export const SURVEY_SMILES = 400;

const ORDINARY_DEVIATIONS = { min: -3, max: 3 };
const MAX_REJECTIONS = 10_000;

export function rangeInUse(model: ModelName): Regime {
  const [{ title }, inUse] = [getModel(model), partOf(getModel(model), 'inUse')];
  return { id: `${model}-in-use`, title: `${title}, wherever formulas are used`, model, ...inUse };
}

/** Branches lie at the ends, at zero and at round values, which uniform draws never meet. */
function drawFrom(interval: Interval, random: Random): number {
  const [kind, fraction] = [random(), random()];
  const nearAnEnd = 10 ** (-1 - 3 * Math.abs(fraction - 0.5));
  if (kind < 0.16) return fraction < 0.5 ? interval.min : interval.max;
  if (kind < 0.24) return valueAt(interval, fraction < 0.5 ? nearAnEnd : 1 - nearAnEnd);
  if (kind < 0.28) return interval.min < 0 ? nearestIn(interval, 0) : valueAt(interval, 0.5);
  const value = valueAt(interval, fraction);
  return kind < 0.36 ? nearestIn(interval, Number(value.toPrecision(1))) : value;
}

export function drawSmiles(regime: Regime, seed: number, count = SURVEY_SMILES): Case[] {
  const random = seedrandom.alea(`${seed}:${regime.id}`);
  const fields = Object.entries(regime.ranges).filter(([name]) => !STRIKE_FIELDS.includes(name));
  return Array.from({ length: count }, () => {
    for (let tries = 0; tries < MAX_REJECTIONS; tries++) {
      const draw = fields.map(([name, range]) => [name, drawFrom(endsOf(range), random)]);
      const point = completeCase(regime.model, Object.fromEntries(draw));
      if (satisfiesConstraint(regime, point)) return point;
    }
    throw invalid('regime', regime.id, `its constraint (${regime.constraint?.text}) holds nowhere`);
  });
}

/** The standard deviation of the moneyness at expiry. */
export function deviationOf(model: ModelName, point: Case): number {
  const { forward, expiry } = applyShift(point);
  return getModel(model).typicalVol(pickParams(model, point), forward, expiry) * Math.sqrt(expiry);
}

/** 1 for a logarithm. A difference of strikes is measured in the model's vol. */
export function moneynessUnit(model: ModelName, { params, forward, expiry }: Option): number {
  const { typicalVol, quoting } = getModel(model);
  return typicalVol(params, forward, expiry) ** quoting.unitPower;
}

export function nearestMoneyness(model: ModelName, point: Case): number {
  const option = optionAt(model, { ...point, moneyness: 0 });
  const { forward } = option;
  const apart = getModel(model).quoting.moneyness(forward, forward + NEAREST.distance);
  return Math.max(NEAREST.moneyness * moneynessUnit(model, option), apart);
}

/** The ends of the regime's strikes for one smile. */
export function moneynessRange({ model, ranges }: Regime, point: Case): Interval {
  if (ranges.deviations === undefined) return endsOf(ranges.moneyness);
  const { min, max } = endsOf(ranges.deviations);
  const within = (z: number): number => nearestIn(ranges.moneyness, z * deviationOf(model, point));
  return { min: within(min), max: within(max) };
}

/** A smile's strikes, as moneyness: at the money, next to it, at ordinary distances and far out. */
export function drawMoneyness(regime: Regime, point: Case): number[] {
  if ('moneyness' in point) return [point.moneyness];
  const { model } = regime;
  const random = seedrandom.alea(JSON.stringify(applyShift(point)));
  const range = moneynessRange(regime, point);
  const least = nearestMoneyness(model, point);
  const most = NEAR_UP_TO * moneynessUnit(model, optionAt(model, { ...point, moneyness: 0 }));
  const near = [-1, 1].map((side) => side * least * (most / least) ** random());
  const ordinary = [1, 2, 3, 4].map(
    () => valueAt(ORDINARY_DEVIATIONS, random()) * deviationOf(model, point),
  );
  const far = [1, 2, 3].map(() => drawFrom(range, random));
  const drawn = [0, ...near, ...ordinary, ...far].map((k) => (Math.abs(k) < least ? 0 : k));
  return [...new Set(drawn.map((k) => nearestIn(range, k)))];
}

export function optionAt(model: ModelName, point: Case): Option {
  const { forward, expiry, moneyness } = applyShift(point);
  const strike = getModel(model).quoting.strikeAt(forward, moneyness);
  return { params: pickParams(model, point), forward, strike, expiry };
}

/** The fields that narrow a smile's case to one of its options. */
export function strikeFields(regime: Regime, point: Case, moneyness: number): Case {
  if (regime.ranges.deviations === undefined) return { moneyness };
  const deviations = moneyness / deviationOf(regime.model, point);
  return { moneyness, deviations: nearestIn(regime.ranges.deviations, deviations) };
}

/** The model's plainest option, or the nearest to it in the regime. It is out of the money. */
export function ordinaryCase(regime: Regime): Case {
  const { model, ranges } = regime;
  const ordinary = completeCase(model, getModel(model).ordinary);
  const fields = Object.keys(ranges).filter((name) => !STRIKE_FIELDS.includes(name));
  const point = completeCase(
    model,
    Object.fromEntries(fields.map((name) => [name, nearestIn(ranges[name], ordinary[name] ?? 0)])),
  );
  const moneyness = Number((-2 * deviationOf(model, point)).toPrecision(1));
  return { ...point, moneyness: nearestIn(moneynessRange(regime, point), moneyness) };
}
