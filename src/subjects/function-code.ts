/** Code in smilecheck's own form: `(params, option) => value` or `(quotes, held) => params`. */
import type { VolQuote } from '../core/calibrator.js';
import { showValue } from '../core/errors.js';
import type { AnyParams } from '../core/model.js';
import { inputOf, marketFields, type Code, type Question, type Returned } from './code.js';
import type { Declaration } from './declaration.js';
import type { Guard } from './time-limit.js';

export interface Call {
  readonly args: readonly unknown[];
  readonly seed?: number;
}

/** What goes with a batch of calls: the input to name in a fault, and the time allowed. */
export interface Occasion {
  readonly input: object;
  readonly extraSeconds?: number;
  readonly isFit?: boolean;
}

export type Caller = (calls: readonly Call[], occasion: Occasion) => readonly Returned[];

/** One for each strike. */
export function callsOf(declaration: Declaration, question: Question): Call[] {
  const { params, request, prices, seed } = question;
  const market = { ...declaration.settings, ...marketFields(declaration, request) };
  return request.strikes.map((strike, i) => ({
    // A copy, so that code that writes to its parameters cannot move the reference's.
    args: [{ ...params }, { ...market, strike, ...(prices && { price: prices[i] }) }],
    seed: seed === undefined ? undefined : seed + i,
  }));
}

export function fitCall(
  { settings }: Declaration,
  quotes: readonly VolQuote[],
  held: AnyParams,
): Call {
  return { args: [quotes, { ...settings, ...held }] };
}

export function functionCode(call: Caller, declaration: Declaration): Code {
  return {
    options(question) {
      const occasion = {
        input: inputOf(declaration, question),
        extraSeconds: question.extraSeconds,
      };
      return call(callsOf(declaration, question), occasion);
    },
    fit: (quotes, held) =>
      call([fitCall(declaration, quotes, held)], { input: { quotes, held }, isFit: true })[0],
  };
}

export function thrownReason(error: unknown): string {
  const shown = error instanceof Error ? `${error.name}: ${error.message}` : showValue(error);
  return `it threw ${shown.replace(/\s+/g, ' ')}`;
}

/** Calls a function of a config or a test, in this thread. */
export function callerInThread(run: (...args: never[]) => unknown, guard: Guard): Caller {
  const attempt = ({ args }: Call): Returned => {
    try {
      return { value: run(...(args as never[])) };
    } catch (error) {
      return { reason: thrownReason(error) };
    }
  };
  return (calls, { input }) =>
    guard(
      () => input,
      () => calls.map(attempt),
    );
}
