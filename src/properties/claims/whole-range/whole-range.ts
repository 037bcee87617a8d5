/** Claims that an engine never contradicts a second source, anywhere in the range it accepts. */
import type { Reference, SmileRequest } from '../../../core/method.js';
import { getModel, pickParams, type AnyParams } from '../../../models/index.js';
import type { Claim, JudgeContext, Outcome } from '../../claim.js';
import { judgeAgreement, unresolved, worstFirst } from '../../outcomes.js';
import { strikeAt, type Case, type Regime } from '../../regime.js';
import type { Prices, PriceSource, SmileCase } from './sources.js';

export interface WholeRangeSpec {
  readonly engine: Reference;
  /** The claim's id is `engine/name`. */
  readonly name: string;
  /** Its `deviations`, or else 3, is how far the strikes reach to each side. */
  readonly regime: Regime;
  readonly against: PriceSource;
  readonly runs: number;
  readonly thoroughRuns: number;
  /** Besides the one at the money. Default 2. */
  readonly strikesPerSide?: number;
  /** The strikes lie around the forward times this. Default 1. */
  readonly centre?: (params: AnyParams, expiry: number) => number;
  /** Default: the engine at its default tolerance. */
  readonly own?: PriceSource;
  /** For parameters that the regime gives indirectly. Default: the case's own. */
  readonly paramsOf?: (point: Case) => AnyParams;
  /** The share of cases that must be compared for the claim to hold. Default a quarter. */
  readonly resolvedShare?: number;
  /** Where a source is a simulation: the chance that one comparison fails a right engine. */
  readonly falseAlarmsPerStrike?: number;
}

export const AN_HOUR = 1 / (365 * 24);

const DEFAULT_DEVIATIONS = 3;
const DEFAULT_RESOLVED_SHARE = 0.25;

/** Agreement counts once the error bars are within this share of the price's room to its bounds. */
const RESOLUTION = 0.1;

/** Prices are compared, since they exist where vols do not. A contradiction fails at any width. */
function compare({ request, model }: SmileCase, own: Prices, other: Prices): Outcome[] {
  const { forward, strikes } = request;
  return Array.from(strikes, (strike, i) => {
    const [price, otherPrice] = [own.prices[i], other.prices[i]];
    if (Number.isNaN(price + otherPrice)) {
      const reason = (Number.isNaN(price) ? own : other).reasons?.[i] ?? 'no price';
      return unresolved(`withheld at strike ${strike.toPrecision(4)}: ${reason}`);
    }
    const size = Math.max(Math.abs(price), Math.abs(otherPrice), Number.MIN_VALUE);
    const bars = own.priceErrors[i] + other.priceErrors[i] + Number.MIN_VALUE;
    const room = Math.min(price, model.quoting.ceiling(forward, strike) - price);
    return judgeAgreement({
      name: `relative price gap at strike ${strike.toPrecision(4)}`,
      value: Math.abs(price - otherPrice) / size,
      noise: bars / size + 4 * Number.EPSILON,
      resolution: (RESOLUTION * room) / size,
    });
  });
}

function unexplainedGap(smile: Prices, { strikes }: SmileRequest): Outcome[] {
  const silent = smile.vols?.findIndex((vol, i) => Number.isNaN(vol) && !smile.reasons?.[i]) ?? -1;
  if (silent < 0) return [];
  return [{ status: 'fail', detail: `no vol and no reason at strike ${strikes[silent]}` }];
}

export function wholeRangeClaim(spec: WholeRangeSpec): Claim {
  const { engine, regime, against, runs, thoroughRuns, falseAlarmsPerStrike } = spec;
  const model = getModel(engine.model);
  const { strikesPerSide = 2 } = spec;
  const shares = Array.from({ length: 2 * strikesPerSide + 1 }, (_, i) => i / strikesPerSide - 1);
  const judge = (point: Case, context: JudgeContext): Outcome => {
    const { forward, expiry, deviations = DEFAULT_DEVIATIONS } = point;
    const params = spec.paramsOf?.(point) ?? pickParams(model.id, point);
    const centre = spec.centre?.(params, expiry) ?? 1;
    const strikes = shares.map(
      (share) =>
        centre * strikeAt(model.id, { ...point, ...params } as Case, expiry, share * deviations),
    );
    const request = { forward, expiry, strikes };
    const smileCase = { model, point, params, request, context };
    const own = spec.own?.prices(smileCase) ?? context.reference(engine, params, request);
    const outcomes = compare(smileCase, own, against.prices(smileCase));
    return [...unexplainedGap(own, request), ...outcomes].sort(worstFirst)[0];
  };
  return {
    id: `${engine.id}/${spec.name}`,
    method: engine.id,
    kind: 'agreement',
    source: 'The whole accepted range',
    statement: `Wherever it gives a price, that agrees with ${against.title} within the error bars.`,
    expected: 'holds',
    regime,
    runs,
    thoroughRuns,
    resolvedShare: spec.resolvedShare ?? DEFAULT_RESOLVED_SHARE,
    ...(falseAlarmsPerStrike && {
      falseAlarmRate: Number((runs * shares.length * falseAlarmsPerStrike).toPrecision(2)),
    }),
    judge,
  };
}
