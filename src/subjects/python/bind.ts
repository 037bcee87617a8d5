/** Decides what each argument of a Python function stands for, by names alone, or says why not. */
import { Unusable } from '../probe/unusable.js';
import { readGiven, type Given } from './given-args.js';
import { leavesOf, type Leaf, type Opens } from './leaves.js';
import { asFlags, costOf, differences, matchings, pairingsOf } from './match-names.js';
import type { Matching, Pairing } from './match-names.js';
import type { Argument, Signature } from './signature.js';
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

export interface Binding {
  readonly signature: Signature;
  readonly opens: Opens;
  readonly leaves: readonly Leaf[];
  readonly pairings: Matching;
  /** Other readings of the same names, which only trying the code can rule out. */
  readonly rivals: readonly Matching[];
  /** What `--arg` sets to a constant or an expression. */
  readonly given: ReadonlyMap<string, Given>;
  /** Inputs that `--arg` sets to a number. */
  readonly held: Readonly<Record<string, number>>;
  /** Inputs that reach the code. */
  readonly taken: ReadonlySet<string>;
}

/** Less than any other difference between two names. */
const OTHER_USE_COST = 0.25;

/** Larger than this, a default is no rate or yield. */
const MAX_RATE = 0.2;

/** Inputs under doubtful names that make sense only beside, or only without, another. */
const FITS_BESIDE: Readonly<Record<string, (taken: ReadonlySet<string>) => boolean>> = {
  spot: (taken) => !taken.has('forward'),
  rate: (taken) => !taken.has('discount'),
  dividend: (taken) => taken.has('spot') && taken.has('rate'),
  carry: (taken) => taken.has('spot') && taken.has('rate') && !taken.has('dividend'),
  discount: (taken) => !taken.has('rate'),
};

function opensFor({ needed, optional, prefix }: Offer, set: ReadonlyMap<string, string>): Opens {
  const isKnown = ({ name }: Argument): boolean =>
    set.has(name) ||
    [...needed, ...optional].some((input) => matchName(name, input, prefix)?.strength === 'sure');
  const opens: Opens = (argument) => {
    const known = argument.record?.fields.filter((field) => isKnown(field) || opens(field)) ?? [];
    return !set.has(argument.name) && known.length > (isKnown(argument) ? 1 : 0);
  };
  return opens;
}

function unknownArg(
  name: string,
  value: string,
  { name: title }: Signature,
  leaves: readonly Leaf[],
): Error {
  const isReversed = leaves.some((leaf) => leaf.name === value);
  const hint = isReversed
    ? `your name comes first: --arg ${value}=${name}`
    : `it has ${leaves.map((leaf) => leaf.name).join(', ')}`;
  return new Unusable(`--arg ${name}=${value}: ${title} has no argument ${name}; ${hint}`);
}

/** One input under sure names in a record and outside it: both get it, and they are no rivals. */
function withoutEchoes(pairings: readonly Pairing[], leaves: readonly Leaf[]): Pairing[] {
  const scopeOf = ({ name }: Pairing): unknown => leaves.find((leaf) => leaf.name === name)?.scope;
  const first = pairings.find(({ strength }) => strength === 'sure');
  return pairings.filter(
    (it) => !first || it.strength !== 'sure' || scopeOf(it) === scopeOf(first),
  );
}

function matchNeeded(
  inputs: readonly Input[],
  free: readonly Leaf[],
  { optional, prefix }: Offer,
): Matching[] {
  // Of two doubtful names, the one that could also be something else is left to be that.
  const priced = (pairing: Pairing): Pairing => {
    const hasOtherUse = optional.some((input) => matchName(pairing.name, input, prefix));
    return hasOtherUse ? { ...pairing, cost: pairing.cost + OTHER_USE_COST } : pairing;
  };
  const choices = inputs.map((input) =>
    withoutEchoes(pairingsOf(input, free, prefix), free).map(priced),
  );
  const [best, ...others] = matchings(choices);
  const tied = others.find((other) => costOf(other) === costOf(best));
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
    throw new Unusable(
      `${name} is ambiguous; pass --arg ${name}=${input.id} if it is ${input.meaning}, or --arg '${name}=sqrt(${input.id})' if it is the square root of that`,
    );
  }
  const usesSameNames = (other: Matching): boolean =>
    other.every(({ name, mayBeRoot }) => !mayBeRoot && best.some((it) => it.name === name));
  return [best, ...others.filter(usesSameNames)];
}

const sure = (name: string, input: Input, isArray = false): Pairing => {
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

function matchOptional(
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
      .filter(([, leaf]) => isFree(leaf));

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

/** `args` holds the text of each `--arg`, and `globals` the names in the user's module. */
export function bind(
  declared: Signature,
  offer: Offer,
  args: ReadonlyMap<string, string>,
  globals: readonly string[],
): Binding {
  const inputs = [...offer.needed, ...offer.optional];
  const opens = opensFor(offer, args);
  const known = leavesOf(declared, opens);
  const isExtra = (name: string): boolean => known.every((leaf) => leaf.name !== name);
  const extras = declared.takesAnyKeyword ? [...args.keys()].filter(isExtra) : [];
  const signature = {
    ...declared,
    arguments: [...declared.arguments, ...extras.map((name) => ({ name, isRequired: true }))],
  };
  const leaves = leavesOf(signature, opens);

  const variables = [...inputs.map(({ id }) => id), ...offer.variables];
  const settled: Pairing[] = [];
  const given = new Map<string, Given>();
  const held: Record<string, number> = {};
  for (const [name, text] of args) {
    const leaf = leaves.find((candidate) => candidate.name === name);
    const value = readGiven(text, leaf, variables, globals);
    const meant = inputs.find((input) => matchName(name, input, offer.prefix)?.strength === 'sure');
    const isHeld = meant && value.number !== undefined && meant.fixed === undefined;
    if (isHeld) held[meant.id] = value.number as number;
    if (!leaf && !(isHeld && name === meant.id)) throw unknownArg(name, text, signature, leaves);
    const named = inputs.find(({ id }) => [id, `${id}s`].includes(text.replace(/ies$/, 'ys')));
    if (named) settled.push(sure(name, named, text !== named.id));
    else if (leaf) given.set(name, value);
  }
  const mentioned = [...given.values()].flatMap((value) => value.inputs);
  const taken = new Set([...settled.map(({ input }) => input.id), ...mentioned]);
  const open = leaves.filter(({ name }) => !args.has(name));
  const isSettled = ({ id }: Input): boolean =>
    id in held || settled.some(({ input }) => input.id === id);
  // An input that an expression mentions may go to an argument of its own too, if one is plainly for it.
  const sought = offer.needed.filter((input) => !isSettled(input) && !taken.has(input.id));
  const [best, ...rivals] = matchNeeded(sought, open, offer);
  for (const { input } of best) taken.add(input.id);
  const unsettled = { ...offer, needed: offer.needed.filter((input) => !isSettled(input)) };
  const optional = offer.optional.filter((input) => !isSettled(input));
  const pairings = [...settled, ...matchOptional({ ...unsettled, optional }, open, best, taken)];
  const others = differences(pairings, best);
  return {
    ...{ signature, opens, leaves, pairings, given, held, taken },
    rivals: rivals.map((rival) => [...others, ...rival]),
  };
}

/** Throws unless every required argument has a value and each of `missing` has an argument. */
export function requireComplete(binding: Binding, missing: readonly Input[]): void {
  const { signature, leaves, pairings, given } = binding;
  const unbound = leaves.filter(
    ({ name }) => !given.has(name) && pairings.every((it) => it.name !== name),
  );
  const required = unbound.filter(({ isRequired }) => isRequired).map(({ name }) => name);
  if (missing.length > 0) {
    const candidates = required.length > 0 ? required : unbound.map(({ name }) => name);
    const wanted = missing.map(({ meaning }) => meaning).join(', ');
    const name = candidates.length === 1 ? candidates[0] : 'NAME';
    const flags = missing.map(({ id }) => `--arg ${name}=${id}`).join(' ');
    const among = candidates.length > 1 ? `, where NAME is one of ${candidates.join(', ')}` : '';
    const advice =
      candidates.length > 0
        ? `; if it has, pass ${flags}${among} (a value may be a Python expression)`
        : '';
    throw new Unusable(`${signature.name} seems to have no argument for ${wanted}${advice}`);
  }
  if (required.length === 0) return;
  const flags = required.map((name) => `--arg ${name}=VALUE`).join(' ');
  const [need, them] = required.length > 1 ? ['need values', 'them'] : ['needs a value', 'it'];
  throw new Unusable(`${required.join(', ')} ${need}; give ${them} with ${flags}`);
}
