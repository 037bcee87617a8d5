/**
 * Writes a call as the words that assets/cpp/host.cpp reads. A maker is JavaScript, which gives the
 * function's index and its arguments, each through `pass`.
 */
import { showValue } from '../../core/errors.js';
import type { Inputs } from '../binder/plan.js';
import { NoAnswer } from '../hosts/results.js';
import type { Batch } from '../hosts/thin-host.js';

/** It is left at its default. */
export const GAP = '_';

/** A struct's fields, which have been written already. */
class Written {
  constructor(readonly text: string) {}
}

/** Rounding leaves `expiry * 365` up to this share from a whole number of days. */
const ROUNDING = 4 * Number.EPSILON;

const isWhole = (value: number): boolean =>
  Number.isSafeInteger(Math.round(value)) &&
  Math.abs(value - Math.round(value)) <= ROUNDING * Math.abs(value);

/** C++ would convert most of these without a word, and price some other option. */
function wordsFor(type: string, value: unknown): string | undefined {
  const [kind, ...rest] = type.split(' ');
  if (kind === 'vector') {
    const entries = [value].flat().map((entry) => wordsFor(rest.join(' '), entry));
    return entries.includes(undefined) ? undefined : [entries.length, ...entries].join(' ');
  }
  if (typeof value === 'string') {
    if (kind === 'char' && value.length === 1) return String(value.charCodeAt(0));
    return kind === 'string' ? `x${Buffer.from(value).toString('hex')}` : undefined;
  }
  const number = typeof value === 'boolean' ? Number(value) : value;
  if (typeof number !== 'number') return undefined;
  if (kind === 'double') return String(number);
  const fits: Readonly<Record<string, boolean>> = {
    ...{ int: isWhole(number), generator: isWhole(number) },
    ...{ bool: number === 0 || number === 1, enum: rest.includes(String(number)) },
  };
  return fits[kind] ? String(Math.round(number)) : undefined;
}

function pass(name: string, type: string, value: unknown): string {
  if (value instanceof Written) return value.text;
  const words = wordsFor(type, value);
  if (words !== undefined) return words;
  throw new NoAnswer(`its ${type.split(' ')[0]} ${name} cannot hold ${showValue(value)}`);
}

const struct = (fields: readonly string[]): Written => new Written(['{', ...fields].join(' '));

type Maker = (inputs: Inputs, passer: typeof pass, builder: typeof struct) => string[];

const compiled = new Map<string, Maker>();

export function requestFor({ maker, calls, maxEntries }: Batch): string {
  const make =
    compiled.get(maker) ?? (new Function('inputs', 'pass', 'struct', `return ${maker}`) as Maker);
  compiled.set(maker, make);
  const written = calls.map(({ seed, inputs }) => {
    try {
      return [seed, ...make(inputs, pass, struct)].join(' ');
    } catch (error) {
      throw error instanceof NoAnswer ? error : new NoAnswer(`an --arg raised ${String(error)}`);
    }
  });
  return `${maxEntries} ${calls.length} ${written.join(' ; ')}`;
}
