/** A user's code at its plainest: questions in, whatever it returned out. */
import type { QuotedMarket, VolQuote } from '../core/calibrator.js';
import type { AnyParams } from '../core/model.js';
import type { Coverage, OptionsRequest } from '../core/pricer.js';
import type { Declaration } from './declaration.js';

/** `reason`: it threw, or said itself why it has no value. */
export type Returned = { readonly value?: unknown } | { readonly reason: string };

export interface Question {
  readonly params: AnyParams;
  readonly request: OptionsRequest;
  /** For a solver: one present value per strike. */
  readonly prices?: readonly number[];
  /** For a simulation to draw from. */
  readonly seed?: number;
  /** Allowed on top of the time limit. */
  readonly extraSeconds?: number;
}

/** Both throw a SubjectFault if the code hangs, dies or breaks the protocol. */
export interface Code {
  /** One entry per strike. */
  options(question: Question): readonly Returned[];
  fit(quotes: readonly VolQuote[], held: AnyParams, market: QuotedMarket): Returned;
  /** Set if it prices a grid of its own: the nearest strike to each, or NaN beyond the grid. */
  gridStrikes?(question: Question): readonly number[];
}

/** What a question says of the market. Code that gives vols hears of no rates. */
export function marketFields(
  { target, returns }: Declaration,
  { spot, rate, dividend, forward, discount, expiry, option }: OptionsRequest,
): Readonly<Record<string, number | string>> {
  if (returns !== 'price' && target.role !== 'solver') return { forward, expiry };
  return { forward, expiry, spot, rate, dividend, discount, option };
}

/** The question as a message about it shows it. */
export function inputOf(declaration: Declaration, { params, request, prices }: Question): object {
  return { ...params, ...marketFields(declaration, request), strikes: request.strikes, prices };
}

/** Options on a forward. Rates are zero, unless the code is `held` to others. */
export function forwardRequest(
  options: Pick<OptionsRequest, 'forward' | 'expiry' | 'strikes' | 'option'>,
  { rate = 0, dividend = 0 }: Coverage['held'],
): OptionsRequest {
  const { forward, expiry } = options;
  const spot = forward * Math.exp((dividend - rate) * expiry);
  return { ...options, spot, rate, dividend, discount: Math.exp(-rate * expiry) };
}

/** Asks for a fit, in the unit that the code takes its vols in. */
export function askToFit(
  code: Code,
  { volsInPercent }: Pick<Declaration, 'volsInPercent'>,
  quotes: readonly VolQuote[],
  held: AnyParams,
  market: QuotedMarket = { spot: quotes[0]?.forward, rate: 0, dividend: 0 },
): Returned {
  const given = quotes.map((quote) => ({ ...quote, vol: quote.vol * (volsInPercent ? 100 : 1) }));
  return code.fit(given, held, market);
}
