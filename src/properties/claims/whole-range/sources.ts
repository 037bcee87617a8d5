/** Where the prices of a whole-range claim come from. */
import type { Reference, ReferenceOptions, SmileRequest } from '../../../core/method.js';
import type { AnyParams, Model } from '../../../models/index.js';
import type { JudgeContext } from '../../claim.js';
import type { Case } from '../../regime.js';

/** A drawn case, with the smile that both sources are asked for. */
export interface SmileCase {
  readonly model: Model;
  readonly point: Case;
  readonly params: AnyParams;
  readonly request: SmileRequest;
  readonly context: JudgeContext;
}

/** Undiscounted and out of the money; NaN where withheld. */
export interface Prices {
  readonly prices: ArrayLike<number>;
  readonly priceErrors: ArrayLike<number>;
  readonly vols?: Float64Array;
  readonly reasons?: readonly (string | undefined)[];
}

export interface PriceSource {
  /** Completes "agrees with ...". */
  readonly title: string;
  prices(smileCase: SmileCase): Prices;
}

export function engineSource(engine: Reference, options?: ReferenceOptions): PriceSource {
  return {
    title: engine.id,
    prices: ({ params, request, context }) => context.reference(engine, params, request, options),
  };
}

type PriceWithError = readonly [price: number, error: number];

export function exactSource(
  title: string,
  priceAt: (params: AnyParams, forward: number, strike: number, expiry: number) => PriceWithError,
): PriceSource {
  return {
    title,
    prices({ params, request: { forward, expiry, strikes } }) {
      const found = Array.from(strikes, (strike) => priceAt(params, forward, strike, expiry));
      return { prices: found.map(([price]) => price), priceErrors: found.map(([, bar]) => bar) };
    },
  };
}

/** Rounding of the vol and of the price's formula, which the wings amplify through the vega. */
const FLAT_ROUNDING = 1e-14;

/** For a regime in which the vol is deterministic, and so is the model's typical vol. */
export const flatSmile: PriceSource = {
  title: 'the flat smile of a deterministic vol',
  prices: (smileCase) =>
    exactSource('', (params, forward, strike, expiry) => {
      const { quoting, typicalVol } = smileCase.model;
      const vol = typicalVol(params, forward, expiry);
      const price = quoting.price(forward, strike, expiry, vol);
      return [price, FLAT_ROUNDING * (price + vol * quoting.vega(forward, strike, expiry, vol))];
    }).prices(smileCase),
};
