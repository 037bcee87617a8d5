/** Which parameters are fitted, within what bounds, and in what coordinates. */
import { InputError, invalid } from '../../core/errors.js';
import type { SearchBounds } from '../../core/model.js';
import { getModel, type ModelName } from '../../models/index.js';

export type Params = Readonly<Record<string, number>>;

export interface Bound {
  readonly min?: number;
  readonly max?: number;
}

export interface Constraints {
  readonly fixed?: Params;
  readonly bounds?: Readonly<Record<string, Bound>>;
}

/** Refuses a name that the model lacks, or a value that breaks its rules. */
export function checkSomeParams(model: ModelName, field: string, values: Params): void {
  const { required, parameters, validate, example, constantVol } = getModel(model);
  for (const name of Object.keys(values)) {
    if (!required.includes(name))
      throw invalid(field, name, `must name one of ${required.join(', ')}`);
  }
  // At a constant and low vol, a rule that joins several parameters asks least of the others.
  const [level] = required;
  const low = parameters[level].search?.min;
  validate({ ...example.params, ...constantVol, ...(low && { [level]: low }), ...values });
}

export function isValid(model: ModelName, values: Params): boolean {
  try {
    checkSomeParams(model, 'params', values);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** A user's bound replaces the default one. At an end that the model excludes, the default stays. */
function bounded(model: ModelName, name: string, bound: Bound): SearchBounds {
  const standard = getModel(model).parameters[name].search;
  if (!standard) throw invalid('--fix', undefined, `${name} cannot be fitted, so it must be held`);
  const middle = (standard.min + standard.max) / 2;
  const excluded = (value?: number): boolean =>
    value !== undefined &&
    !isValid(model, { [name]: value }) &&
    isValid(model, { [name]: value + 1e-15 * (middle - value) });
  const [min, max] = (['min', 'max'] as const).map((end) =>
    excluded(bound[end]) ? standard[end] : (bound[end] ?? standard[end]),
  );
  for (const end of [min, max]) checkSomeParams(model, '--bound', { [name]: end });
  if (!(min < max))
    throw invalid(`--bound ${name}`, `${min}:${max}`, 'the lower end must be below the upper');
  return { ...standard, min, max };
}

export class ParameterSpace {
  /** The parameters that are fitted, in the order of the coordinates. */
  readonly names: readonly string[];
  readonly fixed: Params;
  readonly lower: readonly number[];
  readonly upper: readonly number[];
  private readonly dimensions: readonly SearchBounds[];

  constructor(
    readonly model: ModelName,
    { fixed = {}, bounds = {} }: Constraints = {},
  ) {
    checkSomeParams(model, '--fix', fixed);
    for (const name of Object.keys(bounds)) {
      checkSomeParams(model, '--bound', { [name]: getModel(model).example.params[name] ?? NaN });
      if (name in fixed) throw invalid('--bound', name, 'cannot be both bounded and fixed');
    }
    this.fixed = fixed;
    this.names = getModel(model).required.filter((name) => !(name in fixed));
    this.dimensions = this.names.map((name) => bounded(model, name, bounds[name] ?? {}));
    this.lower = this.dimensions.map(({ min }, j) => this.coordinate(j, min));
    this.upper = this.dimensions.map(({ max }, j) => this.coordinate(j, max));
  }

  private coordinate(j: number, value: number): number {
    const { offset, isSquared, unit = 1 } = this.dimensions[j];
    if (offset === undefined) return value / unit;
    return Math.log(isSquared ? Math.hypot(value, offset) : value + offset);
  }

  /** A starting point outside the box starts from its nearest side. */
  toCoordinates(params: Params): number[] {
    return this.dimensions.map(({ min, max }, j) =>
      this.coordinate(j, Math.min(Math.max(params[this.names[j]], min), max)),
    );
  }

  private valueAt(j: number, x: number): number {
    const { min, max, offset, isSquared, unit = 1 } = this.dimensions[j];
    if (x <= this.lower[j]) return min;
    if (x >= this.upper[j]) return max;
    if (offset === undefined) return x * unit;
    const excess = Math.max(Math.exp(x) - offset, 0);
    return Math.max(isSquared ? Math.sqrt(excess * (excess + 2 * offset)) : excess, min);
  }

  toParams(x: readonly number[]): Params {
    const valueOf = (name: string): number => {
      const j = this.names.indexOf(name);
      return j < 0 ? this.fixed[name] : this.valueAt(j, x[j]);
    };
    return Object.fromEntries(getModel(this.model).required.map((name) => [name, valueOf(name)]));
  }

  isScale(j: number): boolean {
    return this.dimensions[j].offset !== undefined;
  }

  /** How far the parameter moves for a unit of its coordinate. Infinite for a squared one at zero. */
  unit(j: number, x: readonly number[]): number {
    const { offset, isSquared, unit = 1 } = this.dimensions[j];
    if (offset === undefined) return unit;
    return isSquared ? Math.exp(2 * x[j]) / this.valueAt(j, x[j]) : Math.exp(x[j]);
  }

  /** Whether it is a scale that the search may bring to zero. */
  reachesZero(j: number): boolean {
    return this.isScale(j) && this.dimensions[j].min === 0;
  }

  /** The fitted parameters that lie outside their bounds. */
  outside(params: Params): string[] {
    return this.names.filter(
      (name, j) => params[name] < this.dimensions[j].min || params[name] > this.dimensions[j].max,
    );
  }
}
