/** Gives each of the inputs that code must take an argument, by its name and its neighbours'. */
import { matchName, type Input, type NameMatch } from './vocabulary.js';

export interface Named {
  readonly name: string;
  readonly isRequired: boolean;
}

export interface Pairing extends NameMatch {
  readonly name: string;
  readonly input: Input;
  readonly cost: number;
}

export type Matching = readonly Pairing[];

/** A name that surely means the input beats one that may, and then a required argument wins. */
const COST = { possible: 2, optional: 1 };

/** Beside `K` and `T`, `k` and `t` are something else; and so is `R` beside `r`. */
function isOutranked(name: string, input: Input, all: readonly Named[]): boolean {
  // A parameter may be `s`, but `S` is the spot.
  if (name === 'S' && input.isParameter) return true;
  const usual = ['rate', 'dividend'].includes(input.id) ? name.toLowerCase() : name.toUpperCase();
  const hasTwin = name.length === 1 && name !== usual && all.some((it) => it.name === usual);
  return hasTwin && matchName(usual, input)?.strength === 'sure';
}

export function pairingsOf(input: Input, all: readonly Named[], prefix?: string): Pairing[] {
  return all.flatMap(({ name, isRequired }) => {
    const match = isOutranked(name, input, all) ? undefined : matchName(name, input, prefix);
    if (!match) return [];
    const cost = (match.strength === 'sure' ? 0 : COST.possible) + (isRequired ? 0 : COST.optional);
    return { ...match, name, input, cost };
  });
}

export const costOf = (matching: Matching): number =>
  matching.reduce((sum, { cost }) => sum + cost, 0);

function extend([choices, ...rest]: readonly (readonly Pairing[])[], taken: Matching): Matching[] {
  if (!choices) return [taken];
  const free = choices.filter(({ name }) => taken.every((pairing) => pairing.name !== name));
  if (free.length === 0) return extend(rest, taken);
  return free.flatMap((pairing) => extend(rest, [...taken, pairing]));
}

/** Every way to serve as many inputs as can be served, the likeliest first. Never empty. */
export function matchings(choices: readonly (readonly Pairing[])[]): Matching[] {
  // An input with a sure name chooses first, so that a doubtful use cannot take that name away.
  const isSure = (pairings: readonly Pairing[]): number =>
    Number(pairings.some(({ strength }) => strength === 'sure'));
  const all = extend(
    choices.toSorted((a, b) => isSure(b) - isSure(a)),
    [],
  );
  const most = Math.max(...all.map(({ length }) => length));
  return all.filter(({ length }) => length === most).sort((a, b) => costOf(a) - costOf(b));
}

/** The pairings of `matching` that `other` lacks. */
export function differences(matching: Matching, other: Matching): Pairing[] {
  return matching.filter((a) => !other.some((b) => a.name === b.name && a.input === b.input));
}

export const asFlags = (pairings: Matching): string =>
  pairings.map(({ name, input }) => `--arg ${name}=${input.id}`).join(' ');
