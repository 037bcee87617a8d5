/** The benchmarks that start from a surface's quotes: the exact fit and the inversion. */
import type { VolQuote } from '../../core/calibrator.js';
import { fitQuotes, type QuoteFit } from '../../market/calibration/fit-quotes.js';
import { getModel, type AnyParams } from '../../models/index.js';
import { describeWorkload, trueVols, type BenchCase } from './bench-case.js';
import { jitteredQuotes } from './method-cases.js';
import { jitter, type SurfaceWorkload, type Workload } from './workloads.js';

export interface PricedQuote extends VolQuote {
  readonly price: number;
}

export function exactQuotes(workload: Workload): PricedQuote[] {
  const vols = trueVols(workload);
  const { price } = getModel(workload.model).quoting;
  return workload.smiles
    .flatMap(({ forward, expiry, strikes }) =>
      Array.from(strikes, (strike) => ({ forward, strike, expiry })),
    )
    .map(({ forward, strike, expiry }, i) => {
      const vol = vols[i];
      return { forward, strike, expiry, vol, price: price(forward, strike, expiry, vol) };
    });
}

export function fitSurface(
  { model, start }: SurfaceWorkload,
  quotes: readonly VolQuote[],
): QuoteFit<AnyParams> {
  return fitQuotes(model, quotes, { start: start as never });
}

export const fitId = ({ model }: Pick<Workload, 'model'>): string => `${model}-fit`;

export function fitCase(surface: SurfaceWorkload): BenchCase {
  const quotes = exactQuotes(surface);
  return {
    facts: {
      id: fitId(surface),
      method: fitId(surface),
      kind: 'fit',
      model: surface.model,
      tolerance: null,
      error: null,
      workload: describeWorkload(surface),
      per: 'fit',
      work: { unit: 'surface evaluations', amount: fitSurface(surface, quotes).evaluations },
    },
    task: { units: 1, run: (call) => fitSurface(surface, jitteredQuotes(quotes, call)).rmse },
  };
}

export function inversionCase(surface: Workload): BenchCase {
  const quotes = exactQuotes(surface);
  const { title, quoting } = getModel(surface.model);
  const { impliedVol } = quoting;
  const run = (call: number): number => {
    const factor = jitter(call);
    let sum = 0;
    for (const { forward, strike, expiry, price } of quotes) {
      sum += impliedVol(forward, strike, expiry, price * factor);
    }
    return sum;
  };
  return {
    facts: {
      id: 'implied-vol',
      method: 'implied-vol',
      kind: 'inversion',
      model: null,
      tolerance: null,
      error: null,
      work: null,
      workload: `the ${quotes.length} prices of a ${title} surface`,
      per: 'vol',
    },
    task: { units: quotes.length, run },
  };
}
