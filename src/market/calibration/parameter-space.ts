/** Which parameters are fitted, within what bounds, and in what coordinates. */
import { invalid } from '../../core/errors.js';
import { getModel } from '../../models/index.js';

export type FittedModel = 'heston' | 'sabr';
export type Params = Readonly<Record<string, number>>;

export interface Bound {
  readonly min?: number;
  readonly max?: number;
}

export interface Constraints {
  readonly fixed?: Params;
  readonly bounds?: Readonly<Record<string, Bound>>;
}

interface Dimension {
  readonly min: number;
  readonly max: number;
  /** Set for a scale, which is searched as ln(value + offset): the offset lets it reach zero. */
  readonly offset?: number;
}

const CORRELATION: Dimension = { min: -0.9999, max: 0.9999 };

/** Far beyond any market, so that reaching one says the model does not suit the quotes. */
const DEFAULTS: Record<FittedModel, Readonly<Record<string, Dimension>>> = {
  heston: {
    v0: { min: 1e-8, max: 25, offset: 1e-4 },
    kappa: { min: 0, max: 500, offset: 0.05 },
    theta: { min: 0, max: 25, offset: 1e-3 },
    xi: { min: 0, max: 50, offset: 0.02 },
    rho: CORRELATION,
  },
  sabr: {
    alpha: { min: 1e-12, max: 1e12, offset: 0 },
    beta: { min: 0, max: 1 },
    nu: { min: 0, max: 200, offset: 0.02 },
    rho: CORRELATION,
  },
};

const VALID: Record<FittedModel, Params> = {
  heston: { v0: 1, kappa: 1, theta: 1, xi: 1, rho: 0 },
  sabr: { alpha: 1, beta: 1, nu: 1, rho: 0 },
};

/** Refuses a name that the model lacks, or a value that breaks its rules. */
export function checkSomeParams(model: FittedModel, field: string, values: Params): void {
  const { required, validate } = getModel(model);
  for (const name of Object.keys(values)) {
    if (!required.includes(name))
      throw invalid(field, name, `must name one of ${required.join(', ')}`);
  }
  validate({ ...VALID[model], ...values });
}

/** A user's bound replaces the default one. At an end that the model excludes, the default stays. */
function bounded(model: FittedModel, name: string, bound: Bound): Dimension {
  const standard = DEFAULTS[model][name];
  const excluded = (value?: number): boolean =>
    name === 'rho' ? Math.abs(value ?? 0) === 1 : value === 0 && standard.min > 0;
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
  private readonly dimensions: readonly Dimension[];

  constructor(
    readonly model: FittedModel,
    { fixed = {}, bounds = {} }: Constraints = {},
  ) {
    checkSomeParams(model, '--fix', fixed);
    for (const name of Object.keys(bounds)) {
      checkSomeParams(model, '--bound', { [name]: VALID[model][name] });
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

  /** How far the parameter moves for a unit of its coordinate. */
  unit(j: number, x: readonly number[]): number {
    return this.dimensions[j].offset === undefined ? 1 : Math.exp(x[j]);
  }

  /** The fitted parameters that lie outside their bounds. */
  outside(params: Params): string[] {
    return this.names.filter(
      (name, j) => params[name] < this.dimensions[j].min || params[name] > this.dimensions[j].max,
    );
  }
}
