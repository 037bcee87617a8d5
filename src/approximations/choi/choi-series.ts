/** Choi, Park and Ryu (2023), Remark 2.4: the recursion behind their formulas, to any weight. */
import { defineApproximation } from '../../models/define-method.js';
import { defineForm } from '../../core/form.js';
import { smileFrom } from '../../core/smile.js';
import { logMoneyness } from '../../core/log-moneyness.js';
import type { Approximation, Form, Smile, SmileOptions, SmileRequest } from '../../core/method.js';
import { refuseMeanReversion } from '../../models/sabr.js';
import {
  pickParams,
  type HestonParams,
  type ModelName,
  type ParamsByModel,
  type SabrParams,
} from '../../models/index.js';
import { polynomialValue } from '../../numerics/polynomial.js';
import { requireInteger } from '../../core/validate.js';
import {
  seriesAtExpiry,
  solveTo,
  solveVolSeries,
  type SeriesCoefficients,
  type VolEquation,
} from './vol-series.js';
import type { DoubleSeries } from './double-series.js';
import { choiPaper } from './paper.js';

export interface SeriesOptions {
  /** Terms k^m T^n with m + 2n up to this are kept. From 0 to 24; default 6. */
  readonly weight?: number;
}

type EquationOf<Params> = (params: Params, forward: number) => VolEquation;

const DEFAULT_SERIES_WEIGHT = 6;

/** The work grows as the seventh power of the weight, and the series is only asymptotic in T. */
const MAX_SERIES_WEIGHT = 24;

/** The state is the variance. */
export function hestonVolEquation({ v0, kappa, theta, xi, rho }: HestonParams): VolEquation {
  return {
    rho,
    state: v0,
    volPower: 0.5,
    derivatives(vol) {
      const byStrike = vol.byStrike();
      const byState = vol.byLogState();
      const generator = byStrike
        .byStrike()
        .scaled(1, { x: 1 })
        .plus(xi * xi, byState.byLogState(), { x: -1 })
        .plus(2 * kappa * theta - xi * xi, byState, { x: -1 })
        .plus(rho * xi - 2 * kappa, byState)
        .plus(-2 * rho * xi, byState.byStrike());
      return {
        alongStrike: byStrike.scaled(1, { x: 0.5 }),
        alongVol: byState.scaled(xi, { x: -0.5 }),
        generator,
      };
    },
  };
}

/** The state is the local vol at the forward, which moves with the forward at a fixed strike. */
export function sabrVolEquation(params: SabrParams, forward: number): VolEquation {
  refuseMeanReversion('choi-sabr-series', params);
  const { alpha, beta, nu, rho } = params;
  const b = 1 - beta;
  return {
    rho,
    state: alpha * forward ** -b,
    volPower: 1,
    derivatives(vol) {
      const byState = vol.byLogState();
      const slope = vol.byStrike().plus(b, byState);
      const mixed = slope.byLogState();
      const generator = slope
        .byStrike()
        .plus(b, mixed)
        .scaled(1, { x: 2 })
        .plus(nu * nu, byState.byLogState().plus(-1, byState))
        .plus(-2 * rho * nu, mixed, { x: 1 })
        .plus(rho * nu, byState, { x: 1 });
      return { alongStrike: slope.scaled(1, { x: 1 }), alongVol: byState.scaled(nu), generator };
    },
  };
}

export function assembleSeries(
  coefficients: SeriesCoefficients,
  { forward, expiry, strikes }: SmileRequest,
): Smile {
  const inStrike = seriesAtExpiry(coefficients, expiry);
  return smileFrom(strikes, (strike) => polynomialValue(inStrike, logMoneyness(forward, strike)));
}

/** The default series, with each coefficient as a term. */
function seriesForm<Params>(equationOf: EquationOf<Params>): Form {
  const powers = Array.from({ length: DEFAULT_SERIES_WEIGHT / 2 + 1 }, (_, n) =>
    Array.from({ length: DEFAULT_SERIES_WEIGHT - 2 * n + 1 }, (_, m) => `k^${m} T^${n}`),
  );
  return defineForm<Params, Record<string, number>>({
    volType: 'black',
    terms: Object.fromEntries(powers.flat().map((power) => [`the coefficient of ${power}`, power])),
    termsAt(params, { forward }) {
      const values = solveVolSeries(equationOf(params, forward), DEFAULT_SERIES_WEIGHT).flat();
      return Object.fromEntries(powers.flat().map((power, i) => [power, values[i]]));
    },
    assemble(terms, { forward, strike, expiry }) {
      const coefficients = powers.map((row) => row.map((power) => terms[power]));
      return polynomialValue(seriesAtExpiry(coefficients, expiry), logMoneyness(forward, strike));
    },
  });
}

const seriesInfo = {
  title: 'Choi-Park-Ryu series to any order',
  paper: choiPaper,
  accepts: ['weight'],
  tex: [
    String.raw`\sigma = \sum_{m + 2n \le W} c_{mn}k^mT^n,\quad c_{00} = \text{the local vol}`,
    String.raw`c_{mn} = \frac{[k^mT^n]\,\operatorname{Residual}\,(\sigma \text{ with } c_{mn} = 0)}{(1 + m + n)\,c_{00}^3}`,
  ],
} as const;

/** Solving costs a hundred smiles, so the copy for a surface keeps its series in `solved`. */
function seriesOf<M extends ModelName>(
  model: M,
  equationOf: EquationOf<ParamsByModel[M]>,
  solved?: Map<string, DoubleSeries>,
): Approximation<ParamsByModel[M], SeriesOptions & SmileOptions> {
  const series = defineApproximation<M, SeriesOptions>(
    { id: `choi-${model}-series`, model, ...seriesInfo, forms: [seriesForm(equationOf)] },
    (params, request, { weight = DEFAULT_SERIES_WEIGHT }) => {
      requireInteger('weight', weight, 0, MAX_SERIES_WEIGHT);
      const equation = equationOf(params, request.forward);
      const key = solved ? JSON.stringify(pickParams(model, params)) : '';
      const vol = solveTo(equation, weight, solved?.get(key));
      solved?.set(key, vol);
      return assembleSeries(solveVolSeries(equation, weight, vol), request);
    },
  );
  return { ...series, forSurface: () => seriesOf(model, equationOf, new Map()) };
}

export const choiHestonSeries = seriesOf('heston', hestonVolEquation);
export const choiSabrSeries = seriesOf('sabr', sabrVolEquation);
