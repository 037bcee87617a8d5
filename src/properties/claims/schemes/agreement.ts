/** Claims that an engine's prices agree with another engine's, or with exact ones. */
import { blackVega } from '../../../core/black.js';
import type { Reference, SmileRequest } from '../../../core/method.js';
import { pickParams, type AnyParams } from '../../../models/index.js';
import type { Claim, JudgeContext } from '../../claim.js';
import { claimHeader, type ClaimSpec } from '../../kinds/spec.js';
import { judgeAgreement, worstOutcome } from '../../outcomes.js';
import { strikeAt, type Case } from '../../regime.js';

export interface Prices {
  readonly prices: ArrayLike<number>;
  readonly priceErrors: ArrayLike<number>;
}

export type PriceSource = (
  params: AnyParams,
  request: SmileRequest,
  context: JudgeContext,
) => Prices;

interface AgreementSpec extends ClaimSpec {
  readonly method: Reference;
  readonly statement: string;
  readonly against: PriceSource;
  readonly sharesPricesWith?: string;
}

const DEFAULT_RUNS = 6;

/** Both sides' error bars may be as wide as the looser tolerance. */
const RESOLUTION_IN_TOLERANCES = 2;

/** An engine at its default tolerance. */
export function pricesOf(engine: Reference): PriceSource {
  return (params, request, context) => context.reference(engine, params, request);
}

/** A closed form, good to `error` times the geometric mean of forward and strike. */
export function exactPrices(
  error: number,
  priceAt: (params: AnyParams, forward: number, strike: number, expiry: number) => number,
): PriceSource {
  return (params, { forward, expiry, strikes }) => ({
    prices: Array.from(strikes, (strike) => priceAt(params, forward, strike, expiry)),
    priceErrors: Array.from(strikes, (strike) => error * Math.sqrt(forward * strike)),
  });
}

function withAlphaBar(point: Case): Case {
  return point.volRatio ? { ...point, alphaBar: point.volRatio * point.alpha } : point;
}

export function agreementClaim(spec: AgreementSpec): Claim {
  const { method, statement, sharesPricesWith } = spec;
  return {
    ...claimHeader(spec, { kind: 'agreement', runs: DEFAULT_RUNS, statement }),
    sharesPricesWith,
    judge(point, context) {
      const { forward, expiry, deviations } = point;
      const params = pickParams(method.model, withAlphaBar(point));
      const strikes = [-deviations, 0, deviations].map((distance) =>
        strikeAt(method.model, point, expiry, distance),
      );
      const request = { forward, expiry, strikes };
      const own = context.reference(method, params, request);
      const other = spec.against(params, request, context);
      const outcomes = strikes.map((strike, i) => {
        const vega = blackVega(forward, strike, expiry, own.vols[i]);
        return judgeAgreement({
          name: 'price gap over vega',
          value: Math.abs(own.prices[i] - other.prices[i]) / vega,
          noise: (own.priceErrors[i] + other.priceErrors[i]) / vega,
          resolution: RESOLUTION_IN_TOLERANCES * method.defaultTolerance,
        });
      });
      return worstOutcome(outcomes);
    },
  };
}
