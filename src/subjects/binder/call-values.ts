/** From a binding to the expression for each argument, and to what the user is told of it. */
import type { Binding } from './bind.js';
import { callOf, type Leaf } from './leaves.js';
import type { Matching, Pairing } from './match-names.js';
import { literal, variableOf, type Expression } from './signature.js';

export function leafOf({ leaves }: Binding, { name }: Pairing): Leaf {
  return leaves.find((leaf) => leaf.name === name) as Leaf;
}

/** By its name, its annotation or its use. An annotation that also allows a float is no sign. */
export function wantsArray(binding: Binding, pairing: Pairing): boolean {
  const { annotation = '', isIterated } = leafOf(binding, pairing);
  const isAnnotated = /array|list|sequence|iterable|series/i.test(annotation);
  return (
    pairing.isArray ||
    isIterated === true ||
    (isAnnotated && !/(^|\| |Union\[)float\b|\| float/.test(annotation))
  );
}

/** `list` is a Python expression. It becomes a numpy array unless the annotation asks for a list. */
export function arrayOf(binding: Binding, pairing: Pairing, text: string, list = text): Expression {
  const isList = /^[^|]*\blist\b/i.test(leafOf(binding, pairing).annotation ?? '');
  return { text, maker: isList ? list : `_array(${list})` };
}

export function scalarOf({ input: { id, fixed } }: Pairing): Expression {
  if (fixed !== undefined) return { text: String(fixed), maker: `float(${fixed})` };
  if (id === 'generator') return { text: 'a seeded generator', maker: '_generator(seed)' };
  return { text: id, maker: variableOf(id) };
}

export function bySpelling(call: Expression, put: Expression): Expression {
  if (call.maker === put.maker) return call;
  const maker = `(${call.maker} if option == "call" else ${put.maker})`;
  return { text: `${call.text} or ${put.text}`, maker };
}

export function boundCall(
  binding: Binding,
  valueOf: (pairing: Pairing) => Expression,
  pairings: Matching = binding.pairings,
): Expression {
  const values = new Map(pairings.map((pairing) => [pairing.name, valueOf(pairing)]));
  for (const [name, { spelling, ...value }] of binding.given) {
    values.set(name, spelling ? bySpelling(spelling.call, spelling.put) : value);
  }
  return callOf(binding.signature, values, binding.opens);
}

/** The call, then every default that it leaves alone: none is used unseen. */
export function bindingNotes({ leaves, pairings, given }: Binding, call: Expression): string[] {
  const unset = leaves.filter(
    ({ name }) => !given.has(name) && pairings.every((pairing) => pairing.name !== name),
  );
  const left = unset
    .filter(({ isPerQuote }) => !isPerQuote)
    .map(({ name, default: value = literal('its default') }) => `${name}=${value.text}`);
  const absent = unset.filter(({ isPerQuote }) => isPerQuote).map(({ name }) => name);
  return [
    `called as ${call.text}`,
    ...(left.length > 0 ? [`left at ${left.join(', ')}`] : []),
    ...(absent.length > 0
      ? [`its quotes lack ${absent.join(', ')}; --arg ${absent[0]}=EXPRESSION adds a column`]
      : []),
  ];
}
