/** What the laws share: an engine under test, and the smile they all look at. */
import type { Reference, ReferenceSmile, SmileRequest } from '../../../core/method.js';
import { pickParams, type AnyParams, type ModelName } from '../../../models/index.js';
import type { Claim, JudgeContext, Outcome } from '../../claim.js';
import { judgeAgreement, worstOutcome } from '../../outcomes.js';
import { strikeAt, type Case, type Regime } from '../../regime.js';

export interface EngineUnderTest {
  readonly engine: Reference;
  readonly regime: Regime;
  readonly tolerance: number;
  readonly runs: number;
}

/** One case, with the engine's smile on it and a way to ask for another. */
export interface LawCase {
  readonly model: ModelName;
  readonly point: Case;
  readonly params: AnyParams;
  readonly request: SmileRequest & { readonly strikes: readonly number[] };
  readonly smile: ReferenceSmile;
  /** Error bars wider than this in vol, or in price per unit forward, make a case unresolved. */
  readonly resolution: number;
  price(
    params: AnyParams,
    request: SmileRequest,
    how?: { engine?: Reference; unit?: number },
  ): ReferenceSmile;
}

export interface Law {
  readonly name: string;
  readonly kind?: 'law' | 'agreement';
  readonly source: string;
  readonly statement: string;
  /** Narrows the engine's regime to where the law applies. */
  readonly within?: (regime: Regime) => Regime;
  judge(lawCase: LawCase): Outcome;
}

/** Symmetric about the money, which the law of evenness relies on. */
const DEVIATIONS = [-3, -2, -1, -0.1, 0, 0.1, 1, 2, 3];

/** An engine that misses its tolerance by more than this has not shown that it keeps the law. */
const RESOLUTION_IN_TOLERANCES = 100;

export function lawClaim({ engine, tolerance, runs, regime }: EngineUnderTest, law: Law): Claim {
  const narrowed = law.within?.(regime) ?? regime;
  const judge = (point: Case, context: JudgeContext): Outcome => {
    const price: LawCase['price'] = (params, request, { engine: other = engine, unit = 1 } = {}) =>
      context.reference(other, params, request, { tolerance: unit * tolerance });
    const { forward, expiry } = point;
    const params = pickParams(engine.model, point);
    const strikes = DEVIATIONS.map((away) => strikeAt(engine.model, point, expiry, away));
    const request = { forward, expiry, strikes };
    const resolution = RESOLUTION_IN_TOLERANCES * tolerance;
    const smile = price(params, request);
    return law.judge({ model: engine.model, point, params, request, smile, resolution, price });
  };
  return {
    id: `${engine.id}/${law.name}`,
    method: engine.id,
    kind: law.kind ?? 'law',
    source: law.source,
    statement: law.statement,
    expected: 'holds',
    regime: narrowed,
    runs,
    sharesPricesWith: `${engine.id} ${narrowed.id}`,
    judge,
  };
}

/** Rounding of the strikes and of the inversion, which is outside the engines' error bars. Relative above 1. */
const VOL_ROUNDING = 2e-15;

/** Two sets of vols that must be equal within their error bars. */
export function judgeSameVols(
  first: Pick<ReferenceSmile, 'vols' | 'volErrors'>,
  second: Pick<ReferenceSmile, 'vols' | 'volErrors'>,
  resolution: number,
): Outcome {
  const outcomes = Array.from(first.vols, (vol, i) =>
    judgeAgreement({
      name: 'vol difference',
      value: Math.abs(vol - second.vols[i]),
      noise: first.volErrors[i] + second.volErrors[i] + VOL_ROUNDING * Math.max(vol || 0, 1),
      resolution,
    }),
  );
  return worstOutcome(outcomes);
}
