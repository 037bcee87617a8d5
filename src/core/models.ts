import { invalid } from './errors.js';
import {
  requireBetween,
  requireCorrelation,
  requireFinite,
  requireNonNegative,
  requirePositive,
} from './validate.js';

/** dF = F sqrt(v) dW, dv = kappa (theta - v) dt + xi sqrt(v) dZ, dW dZ = rho dt, v(0) = v0. */
export type HestonParams = {
  readonly v0: number;
  readonly kappa: number;
  readonly theta: number;
  readonly xi: number;
  readonly rho: number;
};

/**
 * dF = a F^beta dW, da = kappa (alphaBar - a) dt + nu a dZ, dW dZ = rho dt, a(0) = alpha.
 * F is absorbed at zero. Plain SABR leaves out `kappa` and `alphaBar`.
 */
export type SabrParams = {
  readonly alpha: number;
  readonly beta: number;
  readonly nu: number;
  readonly rho: number;
  readonly kappa?: number;
  readonly alphaBar?: number;
};

/**
 * dF = F f(Y) dW with f(y) = level + amplitude tanh(y), dW dZ = rho dt, Y(0) = y0 and
 * dY = [s (m - Y) - nu sqrt(2 s) lambda] dt + nu sqrt(2 s) dZ, where s = speed(t) / epsilon.
 *
 * The speed is 1, unless `cycle` gives the years between listed expiries (the option's own being
 * one of them): then it is min(cycle / time to the next expiry, speedCap).
 */
export type OuParams = {
  readonly level: number;
  readonly amplitude: number;
  readonly m: number;
  readonly nu: number;
  readonly rho: number;
  readonly lambda: number;
  readonly y0: number;
  readonly epsilon: number;
  readonly cycle?: number;
  readonly speedCap?: number;
};

/** With a 30-day cycle this freezes the speed over the last day. */
export const DEFAULT_SPEED_CAP = 30;

export interface ParamsByModel {
  heston: HestonParams;
  sabr: SabrParams;
  ou: OuParams;
}
export type ModelName = keyof ParamsByModel;

/** Parameters of a model that is known only at run time. */
export type AnyParams = Readonly<Record<string, number | undefined>>;

export interface Model<Params = AnyParams> {
  readonly title: string;
  readonly required: readonly string[];
  readonly optional: readonly string[];
  /** Throws an InputError naming the first field that breaks a rule. */
  validate(params: Params): void;
  /** The vol near the money to first order: the unit of "strikes in standard deviations". */
  typicalVol(params: Params, forward: number, expiry: number): number;
}

const heston: Model<HestonParams> = {
  title: 'Heston',
  required: ['v0', 'kappa', 'theta', 'xi', 'rho'],
  optional: [],
  validate({ v0, kappa, theta, xi, rho }) {
    requirePositive('v0', v0);
    requireNonNegative('kappa', kappa);
    requireNonNegative('theta', theta);
    requireNonNegative('xi', xi);
    requireCorrelation('rho', rho);
  },
  typicalVol({ v0, kappa, theta }, _forward, expiry) {
    const decay = kappa * expiry;
    const weightOfV0 = decay === 0 ? 1 : -Math.expm1(-decay) / decay;
    return Math.sqrt(v0 * weightOfV0 + theta * (1 - weightOfV0));
  },
};

const sabr: Model<SabrParams> = {
  title: 'SABR',
  required: ['alpha', 'beta', 'nu', 'rho'],
  optional: ['kappa', 'alphaBar'],
  validate({ alpha, beta, nu, rho, kappa, alphaBar }) {
    requirePositive('alpha', alpha);
    requireBetween('beta', beta, 0, 1);
    requireNonNegative('nu', nu);
    requireCorrelation('rho', rho);
    if (kappa !== undefined) requireNonNegative('kappa', kappa);
    if (kappa || alphaBar !== undefined) requirePositive('alphaBar', alphaBar);
  },
  typicalVol: ({ alpha, beta }, forward) => alpha * forward ** (beta - 1),
};

const ou: Model<OuParams> = {
  title: 'Fast OU factor',
  required: ['level', 'amplitude', 'm', 'nu', 'rho', 'lambda', 'y0', 'epsilon'],
  optional: ['cycle', 'speedCap'],
  validate({ level, amplitude, m, nu, rho, lambda, y0, epsilon, cycle, speedCap }) {
    requirePositive('level', level);
    requireFinite('amplitude', amplitude);
    if (Math.abs(amplitude) >= level) {
      throw invalid('amplitude', amplitude, `must be smaller in size than level (${level})`);
    }
    requireFinite('m', m);
    requirePositive('nu', nu);
    requireCorrelation('rho', rho);
    requireFinite('lambda', lambda);
    requireFinite('y0', y0);
    requirePositive('epsilon', epsilon);
    if (cycle !== undefined) requireNonNegative('cycle', cycle);
    if (speedCap !== undefined) requireBetween('speedCap', speedCap, 1, 1e6);
  },
  typicalVol: ({ level, amplitude, m }) => level + amplitude * Math.tanh(m),
};

const models = { heston, sabr, ou };
export const modelNames: readonly ModelName[] = ['heston', 'sabr', 'ou'];

export function getModel(name: ModelName): Model {
  return models[name] as unknown as Model;
}

/** The model's own fields out of a record that may hold others. */
export function pickParams<M extends ModelName>(model: M, values: AnyParams): ParamsByModel[M] {
  const { required, optional } = models[model];
  const names = [...required, ...optional].filter((name) => values[name] !== undefined);
  return Object.fromEntries(names.map((name) => [name, values[name]])) as ParamsByModel[M];
}

/** For methods that know plain SABR only: ignoring the drift would give a wrong number. */
export function refuseMeanReversion(method: string, params: SabrParams): void {
  if (params.kappa) throw invalid('kappa', params.kappa, `${method} has no mean reversion`);
}
