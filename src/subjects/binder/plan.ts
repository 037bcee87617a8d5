/** How a function is called, once that is settled. Plain data. */
import type { QuotedMarket, VolQuote } from '../../core/calibrator.js';
import type { AnyParams } from '../../core/model.js';
import { intrinsicValue } from '../../core/pricer.js';
import { quotingOf } from '../../core/quoting.js';
import { inputOf, type Code, type Question, type Returned } from '../code.js';
import type { Declaration } from '../declaration.js';
import { callsOf, fitCall, type Occasion } from '../function-code.js';
import type { Exchange } from '../process/line.js';
import type { Extraction, Levels } from './extraction.js';
import { renameFitted, type FitNames } from './fitted-names.js';

export interface Plan {
  /** What the host evaluates, on the inputs. */
  readonly call: string;
  /** `own`: smilecheck's form, with two dicts. `each`: a call per strike. `all`: one for all. */
  readonly form: 'own' | 'each' | 'all';
  /** Set if one call gives paths or a grid, from which the host takes every strike's value. */
  readonly extraction?: Extraction;
  /** A strike off the grid gets the nearest one's value. That will do for a probe, not a verdict. */
  readonly snaps?: boolean;
  /** The user has said that a complex answer's real part is the value. */
  readonly takesRealPart?: boolean;
  /** Optional parameters of the model that it has no argument for. */
  readonly lacks?: readonly string[];
  /** Optional parameters that it has arguments for, with their values when a case has none. */
  readonly fallbacks?: Readonly<Record<string, unknown>>;
  /** Calibrators: fields of a quote that it takes as one number. */
  readonly single?: readonly ('forward' | 'expiry')[];
  readonly fitNames?: FitNames;
}

export type Inputs = Readonly<Record<string, unknown>>;

/** How to read a result that is not a value for each strike. `strikes` wants those of a grid. */
export type ArrayQuery =
  | { readonly kind: 'survey' }
  | (Extraction & { readonly snaps?: boolean })
  | { readonly kind: 'strikes'; readonly strikes: Levels };

/** What the binder asks of any host. The reply has a result for each of the inputs, or strikes. */
export interface CallRequest {
  readonly call: string;
  readonly inputs: readonly Inputs[];
  /** Set if one call answers this many strikes. */
  readonly count?: number;
  readonly reading?: ArrayQuery;
  readonly asIntegers?: boolean;
  readonly takesRealPart?: boolean;
  /** An imaginary part up to this is dropped. */
  readonly imaginary?: number;
}

/** An imaginary part below the default price tolerance, a share of the forward, cannot matter. */
const IMAGINARY_SHARE = 1e-7;

function optionInputs(
  plan: Plan,
  declaration: Declaration,
  question: Question,
  isOneCall: boolean,
): Inputs[] {
  const { params, request, prices, seed = 1 } = question;
  const { strikes, spot, rate, dividend, forward, discount, expiry, option } = request;
  const market = { spot, rate, dividend, forward, discount, expiry, option };
  const shared = { ...plan.fallbacks, ...params, ...market };
  const own = plan.form === 'own' ? callsOf(declaration, question) : undefined;
  const inputsAt = (i: number): Inputs => ({
    ...{ ...shared, carry: rate - dividend, strike: strikes[i], price: prices?.[i] },
    ...{ args: own?.[i].args, seed: seed + i },
  });
  return isOneCall ? [{ ...inputsAt(0), strikes, prices }] : strikes.map((_, i) => inputsAt(i));
}

function fitInputs(
  { target, volsInPercent }: Declaration,
  quotes: readonly VolQuote[],
  held: AnyParams,
  market: QuotedMarket,
): Inputs {
  const column = (field: keyof VolQuote): number[] => quotes.map((quote) => quote[field]);
  const { price } = quotingOf(target.volType);
  const discounts = quotes.map(({ expiry }) => Math.exp(-market.rate * expiry));
  const prices = quotes.map(({ forward, strike, expiry, vol }, i) => {
    const timeValue = price(forward, strike, expiry, vol / (volsInPercent ? 100 : 1));
    return discounts[i] * (intrinsicValue(forward, strike, 'call') + timeValue);
  });
  const [{ forward, expiry }] = quotes;
  return {
    ...{ ...held, held, quotes, forward, expiry, ...market, seed: 1 },
    ...{ carry: market.rate - market.dividend, discount: discounts[0], option: 'call' },
    ...{ forwards: column('forward'), strikes: column('strike'), expiries: column('expiry') },
    ...{ vols: column('vol'), prices, discounts },
  };
}

function evaluate(
  exchange: Exchange,
  request: CallRequest,
  count: number,
  on: Occasion,
): Returned[] {
  const { results, error } = exchange(request, { field: 'results', count, ...on });
  return (results as Returned[] | undefined) ?? Array(count).fill({ reason: error });
}

function askOptions(
  exchange: Exchange,
  plan: Plan,
  declaration: Declaration,
  question: Question,
  reading?: ArrayQuery,
): Returned[] {
  const { strikes, forward, asIntegers } = question.request;
  const isOneCall = plan.form === 'all' || reading !== undefined;
  const request = {
    ...{ call: plan.call, reading, asIntegers, takesRealPart: plan.takesRealPart },
    inputs: optionInputs(plan, declaration, question, isOneCall),
    count: isOneCall ? strikes.length : undefined,
    imaginary: declaration.returns === 'price' ? IMAGINARY_SHARE * Math.abs(forward) : 0,
  };
  const { extraSeconds } = question;
  const occasion = { input: inputOf(declaration, question), extraSeconds };
  return evaluate(exchange, request, strikes.length, occasion);
}

/** A square table could hold a strike in each row or in each column. One more strike tells which. */
function askUnsquared(ask: (question: Question) => Returned[], question: Question): Returned[] {
  const answers = ask(question);
  const { request, prices } = question;
  const count = request.strikes.length;
  const isRow = (it: Returned): boolean =>
    'value' in it && Array.isArray(it.value) && it.value.length === count;
  if (count < 2 || !answers.every(isRow)) return answers;
  const padded = (list: readonly number[]): number[] => [...list, list[count - 1]];
  const again = ask({
    ...question,
    request: { ...request, strikes: padded(request.strikes) },
    prices: prices && padded(prices),
  }).slice(0, count);
  return again.every(isRow) ? again : answers;
}

/** The arrays in its answer to a question of one strike. */
export function surveyOf(
  exchange: Exchange,
  plan: Plan,
  declaration: Declaration,
  question: Question,
): Returned {
  return askOptions(exchange, plan, declaration, question, { kind: 'survey' })[0];
}

export function boundCode(exchange: Exchange, plan: Plan, declaration: Declaration): Code {
  const { call, extraction, snaps, lacks = [], single = [], fitNames } = plan;
  const code: Code = {
    options(question) {
      const { params, request } = question;
      const lacking = lacks.find((name) => params[name]);
      if (lacking) return request.strikes.map(() => ({ reason: `it takes no ${lacking}` }));
      const reading = extraction && { ...extraction, snaps };
      const ask = (it: Question): Returned[] =>
        askOptions(exchange, plan, declaration, it, reading);
      return plan.form === 'all' && !reading ? askUnsquared(ask, question) : ask(question);
    },
    fit(quotes, held, market) {
      const varied = single.find((field) => quotes.some((it) => it[field] !== quotes[0][field]));
      if (varied) return { reason: `it takes one ${varied}, and the quotes have several` };
      const lacking = declaration.mustHold.find((name) => held[name] === undefined);
      if (lacking) return { reason: `it does not fit ${lacking}, which must be held` };
      const inputs =
        plan.form === 'own'
          ? { ...fitCall(declaration, quotes, held), seed: 1 }
          : fitInputs(declaration, quotes, held, market);
      const occasion = { input: { quotes, held }, isFit: true };
      const [returned] = evaluate(exchange, { call, inputs: [inputs] }, 1, occasion);
      if ('reason' in returned || !fitNames) return returned;
      return { value: renameFitted(returned.value, declaration.target, fitNames, held) };
    },
  };
  if (extraction?.kind !== 'grid') return code;
  const gridStrikes: Code['gridStrikes'] = (question) =>
    askOptions(exchange, plan, declaration, question, { ...extraction, kind: 'strikes' }).map(
      // Where it fails, the strike is kept, so that asking for it gives the reason.
      (given, i) => ('value' in given ? Number(given.value) : question.request.strikes[i]),
    );
  return { ...code, gridStrikes };
}
