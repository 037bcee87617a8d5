/**
 * Serves the binder from a host that only makes calls. Each call reaches it written out, inputs and
 * all, with a seed. It replies with `results`: a `value` or a `reason` for each.
 */
import type { CallRequest, Inputs } from '../binder/plan.js';
import type { Returned } from '../code.js';
import { readArrays } from './arrays.js';
import type { Language } from './language.js';
import { NoAnswer, plainValue, splitByStrike, withOutputsRead } from './results.js';

/** A result may carry every simulated path, which only some questions want. */
const MAX_ENTRIES = 64;
const ALL_ENTRIES = 2 ** 30;

/** Where a maker wants an input. */
export const slotFor = (id: string): string => `@{${id}}`;

const SLOT = /@\{(\w+)(?:\.(\d))?\}/g;

/** `write` gives the text for each input's value. */
export function withSlotsFilled(
  maker: string,
  inputs: Inputs,
  write: (value: unknown) => string,
): string {
  return maker.replace(SLOT, (_, id: string, index?: string) =>
    write(index === undefined ? inputs[id] : (inputs[id] as unknown[])[Number(index)]),
  );
}

/** A list of records as a record of lists. */
export const byColumn = (rows: readonly Inputs[]): Inputs =>
  Object.fromEntries(Object.keys(rows[0]).map((name) => [name, rows.map((row) => row[name])]));

export interface Batch {
  readonly maker: string;
  readonly calls: readonly { readonly seed: number; readonly inputs: Inputs }[];
  /** The host leaves out any longer array. */
  readonly maxEntries: number;
}

function answersIn(
  given: Returned,
  request: CallRequest,
  inputs: Inputs,
  isFit = false,
): Returned[] {
  const { count, reading, takesRealPart, imaginary = 0 } = request;
  if ('reason' in given) throw new NoAnswer(given.reason);
  const result = withOutputsRead(given.value, isFit);
  const allowed = takesRealPart ? Infinity : imaginary;
  if (reading) return readArrays(plainValue(result, allowed), reading, inputs);
  const parts = count === undefined ? [result] : splitByStrike(result, count);
  return parts.map((part) => ({ value: plainValue(part, allowed) }));
}

function reasonFor(error: unknown): string {
  if (error instanceof NoAnswer) return error.message;
  throw error;
}

/** `write` gives the host's request, or throws a NoAnswer if the call cannot be made. */
export function translatorFor(write: (batch: Batch) => string): Language['translate'] {
  return (exchange) => (given, order) => {
    const request = given as CallRequest;
    const { call: maker, inputs, count = 1, reading } = request;
    const calls = inputs.map((each) => ({ seed: Number(each.seed ?? 1), inputs: each }));
    const maxEntries = reading ? ALL_ENTRIES : Math.max(MAX_ENTRIES, count);
    let text: string;
    try {
      text = write({ maker, calls, maxEntries });
    } catch (error) {
      return { error: reasonFor(error) };
    }
    const reply = exchange(text, { ...order, count: calls.length });
    const results = (reply.results as Returned[] | undefined)?.flatMap((result, i) => {
      try {
        return answersIn(result, request, inputs[i], order.isFit);
      } catch (error) {
        return Array<Returned>(count).fill({ reason: reasonFor(error) });
      }
    });
    return { ...reply, results };
  };
}
