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
  const { required, validate, example } = getModel(model);
  for (const name of Object.keys(values)) {
    if (!required.includes(name))
      throw invalid(field, name, `must name one of ${required.join(', ')}`);
  }
  validate({ ...example.params, ...values });
}

function isValid(model: ModelName, name: string, value: number): boolean {
  try {
    checkSomeParams(model, name, { [name]: value });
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
    !isValid(model, name, value) &&
    isValid(model, name, value + 1e-15 * (middle - value));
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
    const { offset } = this.dimensions[j];
    return offset === undefined ? value : Math.log(value + offset);
  }

  /** A starting point outside the box starts from its nearest side. */
  toCoordinates(params: Params): number[] {
    return this.dimensions.map(({ min, max }, j) =>
      this.coordinate(j, Math.min(Math.max(params[this.names[j]], min), max)),
    );
  }

  toParams(x: readonly number[]): Params {
    const valueOf = (name: string): number => {
      const j = this.names.indexOf(name);
      if (j < 0) return this.fixed[name];
      const { min, max, offset } = this.dimensions[j];
      if (x[j] <= this.lower[j]) return min;
      if (x[j] >= this.upper[j]) return max;
      return offset === undefined ? x[j] : Math.max(Math.exp(x[j]) - offset, min);
    };
    return Object.fromEntries(getModel(this.model).required.map((name) => [name, valueOf(name)]));
  }

  isScale(j: number): boolean {
    return this.dimensions[j].offset !== undefined;
  }

  /** How far the parameter moves for a unit of its coordinate. */
  unit(j: number, x: readonly number[]): number {
    return this.isScale(j) ? Math.exp(x[j]) : 1;
  }

  /** The fitted parameters that lie outside their bounds. */
  outside(params: Params): string[] {
    return this.names.filter(
      (name, j) => params[name] < this.dimensions[j].min || params[name] > this.dimensions[j].max,
    );
  }
}
