/** Code in smilecheck's own form: `(params, option) => value` or `(quotes, held) => params`. */
import { showValue } from '../core/errors.js';
import { inputOf, marketFields, type Code, type Returned } from './code.js';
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

export function functionCode(call: Caller, declaration: Declaration): Code {
  return {
    options(question) {
      const { params, request, prices, seed, extraSeconds } = question;
      const market = marketFields(declaration, request);
      const calls = request.strikes.map((strike, i) => ({
        // A copy, so that code that writes to its parameters cannot move the reference's.
        args: [{ ...params }, { ...market, strike, ...(prices && { price: prices[i] }) }],
        seed: seed === undefined ? undefined : seed + i,
      }));
      return call(calls, { input: inputOf(declaration, question), extraSeconds });
    },
    fit: (quotes, held) =>
      call([{ args: [quotes, held] }], { input: { quotes, held }, isFit: true })[0],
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
