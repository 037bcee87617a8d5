/** The exact Heston fit on plain quotes, for programs. It runs in a browser too. */
import type { VolQuote } from '../../core/calibrator.js';
import { InputError } from '../../core/errors.js';
import { pickParams, type HestonParams } from '../../models/index.js';
import { requirePositive } from '../../core/validate.js';
import { hestonFourier } from '../../reference/heston/heston-fourier.js';
import { groupBy } from '../../numerics/statistics.js';
import { fitExactly } from './exact-fit.js';
import { checkSomeParams, ParameterSpace } from './parameter-space.js';
import type { Slice } from './slices.js';
import { guessedStarts } from './starts.js';

export interface HestonFit {
  readonly params: HestonParams;
  /** In vol. */
  readonly rmse: number;
  readonly converged: boolean;
  /** How often every quote was priced. */
  readonly evaluations: number;
}

function sliceOf(quotes: readonly VolQuote[]): Slice {
  const sorted = quotes.toSorted((a, b) => a.strike - b.strike);
  return {
    forward: quotes[0].forward,
    expiry: quotes[0].expiry,
    strikes: sorted.map(({ strike }) => strike),
    vols: sorted.map(({ vol }) => vol),
    weights: sorted.map(() => 1),
    volType: 'black',
  };
}

/** With no `start`, it tries a few read off the quotes. */
export function fitHeston(
  quotes: readonly VolQuote[],
  { start }: { readonly start?: HestonParams } = {},
): HestonFit {
  if (quotes.length === 0) throw new InputError('quotes is empty: a fit needs at least one');
  for (const quote of quotes) {
    for (const field of ['forward', 'strike', 'expiry', 'vol'] as const)
      requirePositive(field, quote[field]);
  }
  if (start) checkSomeParams('heston', 'start', start);
  const slices = groupBy(quotes, ({ expiry }) => expiry)
    .flatMap((sameExpiry) => groupBy(sameExpiry, ({ forward }) => forward))
    .map(sliceOf)
    .sort((a, b) => a.expiry - b.expiry);
  const space = new ParameterSpace('heston');
  const fit = fitExactly(
    hestonFourier,
    slices,
    space,
    start ? [start] : guessedStarts(space, slices),
  );
  if (!fit)
    throw new InputError(
      'some quote lies so far out that its Heston price underflows at the start',
    );
  const { cost, converged } = fit.solution;
  const rmse = Math.sqrt(cost / quotes.length);
  return {
    params: pickParams('heston', fit.params),
    rmse,
    converged,
    evaluations: fit.evaluations,
  };
}
