/** Decides what each argument of a function stands for, by names alone, or says why not. */
import { Unusable } from '../probe/unusable.js';
import { readGiven, type Given } from './given-args.js';
import { leavesOf, type Leaf, type Opens } from './leaves.js';
import { matchNeeded, matchOptional, sure, type Offer } from './match-inputs.js';
import { differences, pairingsOf, type Matching, type Pairing } from './match-names.js';
import type { Argument, RecordShape } from './argument.js';
import type { Signature } from './signature.js';
import { COLUMNS, matchName, type Input } from './vocabulary.js';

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

/** Whether `--arg` can set it. */
export function takesArgument(signature: Signature, name: string): boolean {
  const leaves = [true, false].flatMap((isOpen) => leavesOf(signature, () => isOpen));
  return signature.takesAnyKeyword || leaves.some((leaf) => leaf.name === name);
}

/** A frame is often handed on, so any word of the source that names an input may be a column. */
function withGuessedColumns(
  frame: RecordShape,
  words: readonly string[],
  offer: Offer,
): RecordShape {
  const names = frame.fields.map(({ name }) => name);
  const guessed = [...offer.needed, ...offer.optional].flatMap((input) => {
    const strengthOf = (word: string): unknown => matchName(word, input, offer.prefix)?.strength;
    if (!(input.id in COLUMNS) || names.some((name) => strengthOf(name) === 'sure')) return [];
    return words.find((word) => /^\w+$/.test(word) && strengthOf(word) === 'sure') ?? [];
  });
  const fields = guessed.map((name) => ({ name, isRequired: false }));
  return { ...frame, fields: [...frame.fields, ...fields] };
}

/** A dict of parameters whose keys the source names, but not where they can be tied to it. */
function withGuessedKeys(argument: Argument, { words }: Signature, offer: Offer): Argument {
  if (argument.record?.rows === 'frame') {
    return { ...argument, record: withGuessedColumns(argument.record, words, offer) };
  }
  if (argument.record || !argument.isRequired || !/param/i.test(argument.name)) return argument;
  const isKey = (word: string): boolean =>
    offer.needed.some((input) => input.isParameter && matchName(word, input, offer.prefix));
  const fields = words.filter(isKey).map((name) => ({ name, isRequired: false }));
  return { ...argument, record: { shape: 'dict', fields } };
}

/** Whatever it is called, a date is not the expiry in years, nor a frame the discount factor. */
const takesNoNumber = ({ annotation = '', record }: Leaf): boolean =>
  record?.rows === 'frame' || (/date|timestamp/i.test(annotation) && !/float/.test(annotation));

/** An `--arg` that names no argument may be a further column of a frame, or a further keyword. */
function withExtras(signature: Signature, names: readonly string[]): Signature {
  const extras = names.map((name) => ({ name, isRequired: true }));
  const frame = signature.arguments.find(({ record }) => record?.rows === 'frame');
  if (!frame?.record) {
    return {
      ...signature,
      arguments: [...signature.arguments, ...(signature.takesAnyKeyword ? extras : [])],
    };
  }
  const record = { ...frame.record, fields: [...frame.record.fields, ...extras] };
  return {
    ...signature,
    arguments: signature.arguments.map((it) => (it === frame ? { ...it, record } : it)),
  };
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

/** `args` holds the text of each `--arg`, and `globals` the names in the user's module. */
export function bind(
  described: Signature,
  offer: Offer,
  args: ReadonlyMap<string, string>,
  globals: readonly string[],
): Binding {
  const inputs = [...offer.needed, ...offer.optional];
  const opens = opensFor(offer, args);
  const guessed = (argument: Argument): Argument => withGuessedKeys(argument, described, offer);
  const declared = {
    ...described,
    arguments: described.arguments.map(guessed),
    owner: described.owner && { ...described.owner, fields: described.owner.fields.map(guessed) },
  };
  const known = leavesOf(declared, opens);
  const isExtra = (name: string): boolean => known.every((leaf) => leaf.name !== name);
  const signature = withExtras(declared, [...args.keys()].filter(isExtra));
  const leaves = leavesOf(signature, opens);

  const variables = [...inputs.map(({ id }) => id), ...offer.variables];
  const settled: Pairing[] = [];
  const given = new Map<string, Given>();
  const held: Record<string, number> = {};
  for (const [name, text] of args) {
    const leaf = leaves.find((candidate) => candidate.name === name);
    const value = readGiven(signature.syntax, text, leaf, variables, globals);
    const meant = inputs.find((input) =>
      pairingsOf(input, [...leaves, { name, isRequired: true }], offer.prefix).some(
        (it) => it.name === name && it.strength === 'sure',
      ),
    );
    const isHeld = meant && value.number !== undefined && meant.fixed === undefined;
    if (isHeld) held[meant.id] = value.number as number;
    if (!leaf && !(isHeld && name === meant.id)) throw unknownArg(name, text, signature, leaves);
    const named = inputs.find(({ id }) => [id, `${id}s`].includes(text.replace(/ies$/, 'ys')));
    if (named) settled.push(sure(name, named, text !== named.id));
    else if (leaf) given.set(name, value);
  }
  const mentioned = [...given.values()].flatMap((value) => value.inputs);
  const taken = new Set([...settled.map(({ input }) => input.id), ...mentioned]);
  for (const [field, column] of Object.entries(COLUMNS)) if (taken.has(column)) taken.add(field);
  const open = leaves.filter((leaf) => !args.has(leaf.name) && !takesNoNumber(leaf));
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
