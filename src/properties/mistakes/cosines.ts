/** The cosine series of Fang and Oosterlee (2008), with too few terms or too narrow a range. */
import type { OptionMistake, WrongMethod } from '../roles/misreadings.js';
import type { OptionBatch } from '../roles/option-batch.js';
import { timeValueOf, type CodedCumulant, type TransformModel } from './transform.js';

interface Settings {
  readonly terms: number;
  /** Half the range of ln(F_T / K), in `unit`s. */
  readonly width: number;
  readonly unit: 'root-expiry' | 'deviation' | 'printed-deviation' | 'with-kurtosis';
  /** The middle of the range: the strike, the spot, the mean, or the mean as if the spot were the strike. */
  readonly centre: 'strike' | 'spot' | 'mean' | 'drift';
  /** Calls are priced as puts, by parity. */
  readonly isByPuts: boolean;
}

const USUAL = {
  terms: [Infinity, 16, 32, 50, 64, 100, 128, 160, 200, 256, 500, 512, 1000, 1024],
  widths: [2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 20, 24, 25, 30],
  ranges: [
    ...(['strike', 'spot', 'mean'] as const).map((centre) => ({
      unit: 'root-expiry' as const,
      centre,
    })),
    ...(['deviation', 'printed-deviation', 'with-kurtosis'] as const).flatMap((unit) =>
      (['mean', 'drift'] as const).map((centre) => ({ unit, centre })),
    ),
  ],
};

const MOST_TERMS = 4096;
const NEGLIGIBLE = 1e-11;

/** The first, second and fourth, from the transform near zero. */
function cumulantsOf(transform: CodedCumulant, expiry: number): readonly [number, number, number] {
  const step = 0.01 / Math.sqrt(expiry + 0.01);
  const [near, far] = [step, 2 * step].map(
    (u) => (transform.at(0, u), [transform.re, transform.im]),
  );
  return [
    (8 * near[1] - far[1]) / (6 * step),
    (far[0] - 16 * near[0]) / (6 * step ** 2),
    (2 * (far[0] - 4 * near[0])) / step ** 4,
  ];
}

function seriesPrices(
  model: TransformModel,
  { params, market, contracts }: OptionBatch,
  settings: Settings,
  spend: (terms: number) => void,
): number[] {
  const { forward, spot, expiry } = market;
  const transform = model.transformOf(params, expiry);
  const [mean, variance, fourth] = cumulantsOf(transform, expiry);
  const squares = {
    'root-expiry': expiry,
    deviation: variance,
    'printed-deviation': model.printedVariance?.(params, expiry) ?? NaN,
    'with-kurtosis': variance + Math.sqrt(Math.abs(fourth)),
  };
  const half = settings.width * Math.sqrt(Math.abs(squares[settings.unit]));
  const options = contracts.map(({ strike, option }) => {
    const x = Math.log(forward / strike);
    const middle = {
      strike: 0,
      spot: Math.log(spot / strike),
      mean: x + mean,
      drift: Math.log(forward / spot) + mean,
    }[settings.centre];
    const isPut = option === 'put' || settings.isByPuts;
    return {
      strike,
      x,
      low: middle - half,
      isPut,
      end: Math.exp(middle + (isPut ? -half : half)),
      sum: 0,
    };
  });
  for (let n = 0; n < Math.min(settings.terms, MOST_TERMS); n++) {
    const u = (n * Math.PI) / (2 * half);
    transform.at(0, u);
    const size = Math.exp(transform.re) / (n === 0 ? 2 * half : half);
    for (const own of options) {
      const [cosine, sine] = [Math.cos(u * own.low), -Math.sin(u * own.low)];
      // The payoff per unit of strike, from the money out to the range's end, as its cosine coefficient.
      const grown =
        (own.end * (own.isPut || n % 2 === 0 ? 1 : -1) - cosine - u * sine) / (1 + u * u);
      const flat = n === 0 ? -own.low - (own.isPut ? 0 : 2 * half) : sine / u;
      own.sum += size * Math.cos(transform.im + u * (own.x - own.low)) * (grown + flat);
    }
    const bound = Math.exp(transform.envelope) / half;
    if ((bound * Math.max(1, options[0].end)) / (1 + u) < NEGLIGIBLE) break;
  }
  spend(transform.evaluations * options.length);
  return options.map(({ strike, sum, isPut }) =>
    timeValueOf(strike * sum + (isPut ? forward - strike : 0), forward, strike),
  );
}

export function cosineMistakes(model: TransformModel): () => Generator<OptionMistake> {
  const price: WrongMethod['price'] = (batch, settings, _exact, spend) =>
    seriesPrices(model, batch, settings as Settings, spend);
  const ranges = USUAL.ranges.filter(
    ({ unit }) => model.printedVariance || unit !== 'printed-deviation',
  );
  return function* () {
    for (const terms of USUAL.terms) {
      for (const width of USUAL.widths) {
        for (const range of ranges) {
          const cause =
            terms < Infinity
              ? { id: 'cosine-terms', values: { terms, width } }
              : { id: 'cosine-range', values: { width } };
          yield* [true, false].map((isByPuts) => ({
            cause: {
              ...cause,
              values: { ...cause.values } as Record<string, number>,
              inputs: [],
              form: range.unit,
            },
            method: { price, settings: { terms, width, isByPuts, ...range } },
          }));
        }
      }
    }
  };
}
