/** A model's exact fit on plain quotes, for programs. It runs in a browser too. */
import type { VolQuote } from '../../core/calibrator.js';
import { InputError, invalid } from '../../core/errors.js';
import { getModel, pickParams, type ModelName, type ParamsByModel } from '../../models/index.js';
import type { Quoting } from '../../core/quoting.js';
import { requireFinite, requirePositive } from '../../core/validate.js';
import { bestReference } from '../../reference/best-reference.js';
import { groupBy, mean } from '../../numerics/statistics.js';
import { fitExactly, fitFromGiven } from './exact-fit.js';
import { fittingOf } from './fitted-models.js';
import { unidentifiedIn } from './identification.js';
import { checkSomeParams, ParameterSpace, type Params } from './parameter-space.js';
import type { Slice } from './slices.js';
import { guessedStarts } from './starts.js';

export interface QuoteFit<Fitted> {
  readonly params: Fitted;
  /** In vol. */
  readonly rmse: number;
  readonly converged: boolean;
  /** Parameters that the quotes barely determine: far other values fit nearly as well. */
  readonly unidentified: readonly string[];
  /** How often every quote was priced. */
  readonly evaluations: number;
}

function sliceOf(quotes: readonly VolQuote[], { volType }: Quoting): Slice {
  const sorted = quotes.toSorted((a, b) => a.strike - b.strike);
  return {
    forward: quotes[0].forward,
    expiry: quotes[0].expiry,
    strikes: sorted.map(({ strike }) => strike),
    vols: sorted.map(({ vol }) => vol),
    weights: sorted.map(() => 1),
    volType,
  };
}

const isRecord = (value: unknown): boolean => typeof value === 'object' && value !== null;

function checkQuotes(quotes: readonly VolQuote[], { floor }: Quoting): void {
  const requireLevel: (field: string, value: number) => void =
    floor === 0 ? requirePositive : requireFinite;
  if (!Array.isArray(quotes as unknown)) throw invalid('quotes', quotes, 'must be an array');
  if (quotes.length === 0) throw new InputError('quotes is empty: a fit needs at least one');
  for (const quote of quotes) {
    if (!isRecord(quote))
      throw invalid('quote', quote, 'must have forward, strike, expiry and vol');
    requireLevel('forward', quote.forward);
    requireLevel('strike', quote.strike);
    requirePositive('expiry', quote.expiry);
    requirePositive('vol', quote.vol);
  }
}

/** One set of parameters for all the quotes. With no `start`, it tries a few read off them. */
export function fitQuotes<M extends ModelName>(
  model: M,
  quotes: readonly VolQuote[],
  options: { readonly start?: Params } = {},
): QuoteFit<ParamsByModel[M]> {
  fittingOf(model);
  const { quoting, title, validate } = getModel(model);
  checkQuotes(quotes, quoting);
  if (!isRecord(options)) throw invalid('options', options, 'must be an object');
  const start = options.start ?? undefined;
  if (start !== undefined) {
    if (!isRecord(start)) throw invalid('start', start, `must be an object of ${title} parameters`);
    checkSomeParams(model, 'start', start);
    validate(start);
  }
  const slices = groupBy(quotes, ({ expiry }) => expiry)
    .flatMap((sameExpiry) => groupBy(sameExpiry, ({ forward }) => forward))
    .map((some) => sliceOf(some, quoting))
    .sort((a, b) => a.expiry - b.expiry);
  const space = new ParameterSpace(model);
  const fit = start
    ? fitFromGiven(bestReference(model), slices, space, [start])
    : fitExactly(bestReference(model), slices, space, guessedStarts(space, slices));
  if (!fit)
    throw new InputError(
      `some quote lies so far out that its ${title} price underflows at the start`,
    );
  const { cost, converged } = fit.solution;
  const rmse = Math.sqrt(cost / quotes.length);
  return {
    params: pickParams(model, fit.params),
    rmse,
    converged,
    unidentified: unidentifiedIn(fit, space, mean(quotes.map(({ vol }) => vol))),
    evaluations: fit.evaluations,
  };
}
