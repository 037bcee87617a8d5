/** Pairs the inputs on offer with a function's arguments, and stops where the names leave doubt. */
import { Unusable } from '../probe/unusable.js';
import type { Leaf } from './leaves.js';
import { asFlags, costOf, differences, matchings, pairingsOf } from './match-names.js';
import type { Matching, Pairing } from './match-names.js';
import { matchName, OPTION, TODAY, type Input } from './vocabulary.js';

/** What one kind of code is given. */
export interface Offer {
  /** An argument is sought for each, even under a doubtful name. */
  readonly needed: readonly Input[];
  /** In the order in which they claim a doubtful name. */
  readonly optional: readonly Input[];
  /** Names that `--arg` may use beside the inputs'. */
  readonly variables: readonly string[];
  /** The model's id, which people put before a parameter's name. */
  readonly prefix?: string;
}

/** Less than any other difference between two names. */
const OTHER_USE_COST = { possible: 0.25, sure: 0.375 };

/** Larger than this, a default is no rate or yield. */
const MAX_RATE = 0.2;

/** From here up, a default is a number of paths or steps, and no parameter. */
const MIN_COUNT = 100;

/** Inputs under doubtful names that make sense only beside, or only without, another. */
const FITS_BESIDE: Readonly<Record<string, (taken: ReadonlySet<string>) => boolean>> = {
  spot: (taken) => !taken.has('forward'),
  rate: (taken) => !taken.has('discount'),
  dividend: (taken) => taken.has('spot') && taken.has('rate'),
  carry: (taken) => taken.has('spot') && taken.has('rate') && !taken.has('dividend'),
  discount: (taken) => !taken.has('rate'),
};

/** One input under sure names in a record and outside it: both get it, and they are no rivals. */
function withoutEchoes(pairings: readonly Pairing[], leaves: readonly Leaf[]): Pairing[] {
  const scopeOf = ({ name }: Pairing): unknown => leaves.find((leaf) => leaf.name === name)?.scope;
  const first = pairings.find(({ strength }) => strength === 'sure');
  return pairings.filter(
    (it) => !first || it.strength !== 'sure' || scopeOf(it) === scopeOf(first),
  );
}

/** The likeliest reading, then its rivals. */
export function matchNeeded(
  inputs: readonly Input[],
  free: readonly Leaf[],
  { optional, prefix }: Offer,
): Matching[] {
  // Of two doubtful names, the one that could also be something else is left to be that.
  const priced = (pairing: Pairing): Pairing => {
    const costs = optional.map((input) => {
      const strength = matchName(pairing.name, input, prefix)?.strength;
      return strength ? OTHER_USE_COST[strength] : 0;
    });
    return { ...pairing, cost: pairing.cost + Math.max(0, ...costs) };
  };
  const isNoCount = ({ name, input, strength }: Pairing): boolean =>
    strength === 'sure' ||
    !input.isParameter ||
    !(Number(free.find((it) => it.name === name)?.default?.value) >= MIN_COUNT);
  const choices = inputs.map((input) =>
    withoutEchoes(pairingsOf(input, free, prefix), free)
      .filter(isNoCount)
      .map(priced),
  );
  const [best, ...others] = matchings(choices);
  const ties = others.filter((other) => costOf(other) === costOf(best));
  // Among arguments with defaults, settings come after parameters. Trying the code confirms it.
  const hasDefault = ({ name }: Pairing): boolean =>
    free.some((it) => it.name === name && !it.isRequired);
  const isSetting = (other: Matching): boolean => {
    const [own, theirs] = [differences(best, other), differences(other, best)];
    return (
      own.length === 1 &&
      [...own, ...theirs].every((it) => hasDefault(it) && it.strength === 'possible')
    );
  };
  const tied = ties.find((other) => !isSetting(other));
  if (tied) {
    const [one, another] = [differences(best, tied), differences(tied, best)];
    const names = [...new Set([...one, ...another].map(({ name }) => name))].join(' and ');
    throw new Unusable(
      `${names} are ambiguous; settle it with ${asFlags(one)}, or with ${asFlags(another)}`,
    );
  }
  const root = best.find(({ mayBeRoot }) => mayBeRoot);
  if (root) {
    const { name, input } = root;
    const otherUses = inputs
      .filter((other) => best.every((it) => it.input !== other))
      .filter((other) => matchName(name, other, prefix)?.mayBeRoot === false)
      .map((other) => `, or --arg ${name}=${other.id} if it is ${other.meaning}`);
    throw new Unusable(
      `${name} is ambiguous; pass --arg ${name}=${input.id} if it is ${input.meaning}, or --arg '${name}=sqrt(${input.id})' if it is the square root of that${otherUses.join('')}`,
    );
  }
  const usesSameNames = (other: Matching): boolean =>
    other.every(({ name, mayBeRoot }) => !mayBeRoot && best.some((it) => it.name === name));
  return [best, ...others.filter((other) => usesSameNames(other) || ties.includes(other))];
}

export const sure = (name: string, input: Input, isArray = false): Pairing => {
  return { name, input, strength: 'sure', isArray, mayBeRoot: false, cost: 0 };
};

/** Whether a default that is left alone would pass for a value of this input. */
function defaultMatters({ default: given }: Leaf, { id, fixed }: Input): boolean {
  const value = given?.value;
  if (typeof value !== 'number') return false;
  if (fixed !== undefined) return value !== fixed;
  return ['rate', 'dividend', 'carry'].includes(id) && value !== 0 && Math.abs(value) < MAX_RATE;
}

/** Whatever its name, its default or what it is compared with shows it to be the option's type. */
function holdsType({ name, default: given, comparedWith = [] }: Leaf): boolean {
  const isSign = Math.abs(Number(given?.value)) === 1 && matchName(name, OPTION) !== undefined;
  return (
    isSign || [given?.value, ...comparedWith].some((word) => /^(call|put|c|p)$/i.test(String(word)))
  );
}

/** A record of `options`, or a `flag` that is compared with words, and none an option's type. */
const choosesMethod = ({ comparedWith = [], record }: Leaf): boolean =>
  record?.shape === 'dict' ||
  (comparedWith.length > 0 && !comparedWith.some((word) => /call|put|^[cp]e?$/i.test(word)));

/** `start` with the optional inputs that `leaves` take, which are added to `taken`. */
export function matchOptional(
  offer: Offer,
  leaves: readonly Leaf[],
  start: Matching,
  taken: Set<string>,
): Matching {
  const pairings = [...start];
  const isFree = ({ name }: Leaf): boolean => pairings.every((pairing) => pairing.name !== name);
  const add = (pairing: Pairing): void =>
    void (pairings.push(pairing), taken.add(pairing.input.id));
  const candidates = (input: Input): [Pairing, Leaf][] =>
    pairingsOf(input, leaves, offer.prefix)
      .map((pairing): [Pairing, Leaf] => [
        pairing,
        leaves.find((leaf) => leaf.name === pairing.name) as Leaf,
      ])
      .filter(([, leaf]) => isFree(leaf) && !(input === OPTION && choosesMethod(leaf)));

  for (const input of [...offer.needed, ...offer.optional]) {
    for (const [pairing, leaf] of candidates(input).filter(([it]) => it.strength === 'sure')) {
      const earlier = pairings.find((it) => it.input === input);
      const scope = leaves.find(({ name }) => name === earlier?.name)?.scope;
      if (!earlier || scope !== leaf.scope) add(pairing);
      else if (leaf.isRequired || defaultMatters(leaf, input)) {
        throw new Unusable(
          `${earlier.name} and ${leaf.name} could both be ${input.meaning}; say what ${leaf.name} is with --arg ${leaf.name}=VALUE`,
        );
      }
    }
  }
  for (const leaf of leaves.filter(isFree)) {
    if (offer.optional.includes(OPTION) && !taken.has(OPTION.id) && holdsType(leaf))
      add(sure(leaf.name, OPTION));
    else if (leaf.name === 't' && pairings.some(({ name }) => name === 'T')) add(sure('t', TODAY));
  }
  for (const input of offer.optional) {
    if (taken.has(input.id) || FITS_BESIDE[input.id]?.(taken) === false) continue;
    const found = candidates(input);
    const required = found.filter(([, leaf]) => leaf.isRequired);
    if (required.length === 1) add(required[0][0]);
    const [, doubtful] =
      found.find(([, leaf]) => isFree(leaf) && defaultMatters(leaf, input)) ?? [];
    if (!doubtful || taken.has(input.id)) continue;
    const { name } = doubtful;
    throw new Unusable(
      `${name} is ambiguous; pass --arg ${name}=${input.fixed ?? input.id} if it is ${input.meaning}, or --arg ${name}=${doubtful.default?.text} to keep its default`,
    );
  }
  return pairings;
}
