/** Choi, Park and Ryu (2023), Remark 2.4: the recursion behind their formulas, to any weight. */
import { defineApproximation } from '../../models/define-method.js';
import { smileFrom } from '../../core/smile.js';
import { logMoneyness } from '../../core/log-moneyness.js';
import type { Smile, SmileRequest } from '../../core/method.js';
import { refuseMeanReversion } from '../../models/sabr.js';
import type { HestonParams, SabrParams } from '../../models/index.js';
import { polynomialValue } from '../../numerics/polynomial.js';
import { requireInteger } from '../../core/validate.js';
import {
  seriesAtExpiry,
  solveVolSeries,
  type SeriesCoefficients,
  type VolEquation,
} from './vol-series.js';

export interface SeriesOptions {
  /** Terms k^m T^n with m + 2n up to this are kept. From 0 to 24; default 6. */
  readonly weight?: number;
}

const DEFAULT_SERIES_WEIGHT = 6;

/** The work grows as the seventh power of the weight, and the series is only asymptotic in T. */
const MAX_SERIES_WEIGHT = 24;

/** The state is the variance. */
export function hestonVolEquation({ v0, kappa, theta, xi, rho }: HestonParams): VolEquation {
  return {
    rho,
    state: v0,
    volPower: 0.5,
    constants: [kappa, theta, xi],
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
  const { alpha, beta, nu, rho } = params;
  const b = 1 - beta;
  return {
    rho,
    state: alpha * forward ** -b,
    volPower: 1,
    constants: [beta, nu],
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

function seriesSmile(equation: VolEquation, request: SmileRequest, options: SeriesOptions): Smile {
  const { weight = DEFAULT_SERIES_WEIGHT } = options;
  requireInteger('weight', weight, 0, MAX_SERIES_WEIGHT);
  return assembleSeries(solveVolSeries(equation, weight), request);
}

const seriesInfo = {
  title: 'Choi-Park-Ryu series to any order',
  paper: 'choi',
  accepts: ['weight'],
  tex: [
    String.raw`\sigma = \sum_{m + 2n \le W} c_{mn}k^mT^n,\quad c_{00} = \text{the local vol}`,
    String.raw`c_{mn} = \frac{[k^mT^n]\,\operatorname{Residual}\,(\sigma \text{ with } c_{mn} = 0)}{(1 + m + n)\,c_{00}^3}`,
  ],
} as const;

export const choiHestonSeries = defineApproximation<'heston', SeriesOptions>(
  { id: 'choi-heston-series', model: 'heston', ...seriesInfo },
  (params, request, options) => seriesSmile(hestonVolEquation(params), request, options),
);

export const choiSabrSeries = defineApproximation<'sabr', SeriesOptions>(
  { id: 'choi-sabr-series', model: 'sabr', ...seriesInfo },
  (params, request, options) => {
    refuseMeanReversion('choi-sabr-series', params);
    return seriesSmile(sabrVolEquation(params, request.forward), request, options);
  },
);
