/** Merton's (1976) series of Black prices, equation 19, as people sum it. */
import { blackPrice } from '../../core/black.js';
import { intrinsicValue } from '../../core/pricer.js';
import type { MertonParams } from '../../models/merton.js';
import type { Fitter } from '../examiner/role.js';
import type { OptionMistake, ExactPrices } from '../roles/misreadings.js';
import type { OptionBatch } from '../roles/option-batch.js';

interface SeriesSettings {
  readonly terms: number;
  /** It stops at the first weight below this, though the weights may yet have to rise. */
  readonly least: number;
  /** Each weight comes from the one before, starting at exp(-mean). */
  readonly underflows: boolean;
  /** The weights' mean is lambda T, with the terms discounted at the rate as it is; or lambda' T. */
  readonly isPlain: boolean;
  /** It takes the weights of lambda with the terms that go with lambda'. */
  readonly isMixed: boolean;
  /** Puts come from calls by parity. */
  readonly isByCalls: boolean;
}

/** Beyond the mean, terms of less weight than this add nothing. */
const NEGLIGIBLE_LOG = Math.log(1e-14);

const MOST_TERMS = 20_000;

/** A first weight of less than this has lost digits. */
const LEAST_NORMAL = 2 ** -1022;

function price(
  batch: OptionBatch,
  settings: Partial<SeriesSettings>,
  exact: ExactPrices,
): number[] {
  const { terms = Infinity, least = 0, underflows, isPlain, isMixed, isByCalls } = settings;
  const { sigma, lambda, muJ, sigmaJ } = batch.params as MertonParams;
  const { forward, expiry } = batch.market;
  const logJump = muJ + sigmaJ ** 2 / 2;
  const [count, compensator] = [lambda * expiry, lambda * expiry * Math.expm1(logJump)];
  const mean = isPlain || isMixed ? count : count + compensator;
  const first = Math.exp(-mean);
  const reach = Math.max(count, count + compensator);
  const isWhole = terms === Infinity && !isMixed && first >= Math.max(least, LEAST_NORMAL);
  if (isWhole) return [...exact(batch.contracts.map(({ strike }) => strike))];
  // What rounding leaves of a first weight that is denormal.
  const kept = underflows && first < LEAST_NORMAL ? Math.exp(Math.log(first) + mean) : 1;
  const summed = first < least ? 1 : terms;
  if (kept > 0 && Math.min(summed, reach) > MOST_TERMS) return batch.contracts.map(() => NaN);

  return batch.contracts.map(({ strike, option }) => {
    const own = isByCalls ? 'call' : option;
    let sum = 0;
    for (
      let n = 0, logWeight = -count;
      n < summed && kept > 0;
      logWeight += Math.log(count / ++n)
    ) {
      const logGrowth = n * logJump - compensator;
      // In logarithms, as each factor may overflow. Mixed weights also discount each term's growth.
      const logScale = logWeight - (isMixed ? logGrowth : 0);
      const [level, struck] = [
        forward * Math.exp(logScale + logGrowth),
        strike * Math.exp(logScale),
      ];
      const vol = Math.sqrt(sigma ** 2 + (n * sigmaJ ** 2) / expiry);
      sum += intrinsicValue(level, struck, own) + (blackPrice(level, struck, expiry, vol) || 0);
      if (n > reach && Math.max(logScale, logScale + logGrowth) < NEGLIGIBLE_LOG) break;
    }
    return kept * sum - intrinsicValue(forward, strike, own);
  });
}

const USUAL = {
  terms: Array.from({ length: 32 }, (_, i) => Math.ceil(1.3 ** i)),
  leastWeights: [3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 15, 16, 20, 30, 50].map((power) => 10 ** -power),
};

const NEIGHBOURS = [0, -1, 1];

/** The error shrinks steadily with the terms, so strides that halve find their number. */
function nearestCount(misfitAt: (terms: number) => number): number {
  const bestOf = (counts: readonly number[]): number =>
    counts
      .map((terms) => ({ terms, misfit: misfitAt(terms) }))
      .reduce((a, b) => (b.misfit < a.misfit ? b : a)).terms;
  let best = bestOf(USUAL.terms);
  for (let stride = 2 ** Math.floor(Math.log2(best / 4 + 1)); stride >= 1; stride /= 2)
    best = bestOf([best, best + stride, Math.max(best - stride, 1)]);
  return best;
}

export function* seriesMistakes(
  _batch: OptionBatch,
  fitter: Fitter<OptionMistake>,
): Generator<OptionMistake> {
  for (const isByCalls of [false, true]) {
    const mistake = (
      id: string,
      values: Record<string, number>,
      settings: Partial<SeriesSettings>,
    ): OptionMistake => ({
      cause: { id, inputs: [], values },
      method: { price, settings: { ...settings, isByCalls } },
    });
    yield mistake('series-weights', {}, { isMixed: true });
    for (const isPlain of [false, true]) {
      yield mistake('weights-underflow', {}, { underflows: true, isPlain });
      yield* USUAL.leastWeights.map((least) => mistake('series-stops', {}, { least, isPlain }));
    }
    const cutAt = (terms: number): OptionMistake => mistake('series-cut', { terms }, { terms });
    const found = nearestCount((terms) => fitter.misfit(cutAt(terms)));
    // The last terms may be too small to tell on these answers, and others decide.
    yield* NEIGHBOURS.flatMap((step) => (found + step > 0 ? cutAt(found + step) : []));
  }
}
