/** The benchmarks that start from the Heston surface's quotes: the exact fit and the inversion. */
import { blackPrice, impliedBlackVol } from '../../core/black.js';
import type { VolQuote } from '../../core/calibrator.js';
import type { HestonParams } from '../../models/index.js';
import { fitQuotes, type QuoteFit } from '../../market/calibration/fit-quotes.js';
import { describeWorkload, trueVols, type BenchCase } from './bench-case.js';
import { jitteredQuotes } from './method-cases.js';
import { hestonSurface, jitter, type Workload } from './workloads.js';

export interface PricedQuote extends VolQuote {
  readonly price: number;
}

/** A neutral guess that is wrong in every parameter. */
export const FIT_START: HestonParams = { v0: 0.05, kappa: 1, theta: 0.05, xi: 0.4, rho: -0.4 };

export function exactQuotes(workload: Workload): PricedQuote[] {
  const vols = trueVols(workload);
  return workload.smiles
    .flatMap(({ forward, expiry, strikes }) =>
      Array.from(strikes, (strike) => ({ forward, strike, expiry })),
    )
    .map(({ forward, strike, expiry }, i) => {
      const vol = vols[i];
      return { forward, strike, expiry, vol, price: blackPrice(forward, strike, expiry, vol) };
    });
}

export function fitSurface(quotes: readonly VolQuote[]): QuoteFit<HestonParams> {
  return fitQuotes('heston', quotes, { start: FIT_START });
}

export function fitCase(): BenchCase {
  const quotes = exactQuotes(hestonSurface);
  return {
    facts: {
      id: 'heston-fit',
      method: 'heston-fit',
      kind: 'fit',
      model: 'heston',
      tolerance: null,
      error: null,
      workload: describeWorkload(hestonSurface),
      per: 'fit',
      work: { unit: 'surface evaluations', amount: fitSurface(quotes).evaluations },
    },
    task: { units: 1, run: (call) => fitSurface(jitteredQuotes(quotes, call)).params.kappa },
  };
}

export function inversionCase(): BenchCase {
  const quotes = exactQuotes(hestonSurface);
  const run = (call: number): number => {
    const factor = jitter(call);
    let sum = 0;
    for (const { forward, strike, expiry, price } of quotes) {
      sum += impliedBlackVol(forward, strike, expiry, price * factor);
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
      workload: `the ${quotes.length} prices of a Heston surface`,
      per: 'vol',
    },
    task: { units: quotes.length, run },
  };
}
