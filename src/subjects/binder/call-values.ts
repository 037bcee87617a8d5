/** From a binding to the expression for each argument, and to what the user is told of it. */
import type { Binding } from './bind.js';
import { callOf, type Leaf } from './leaves.js';
import type { Matching, Pairing } from './match-names.js';
import { literal, type Expression } from './argument.js';
import type { Syntax } from './syntax.js';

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

/** `list` is the maker of its entries. `isFlipped` turns it from the way that its source suggests. */
export function arrayOf(
  binding: Binding,
  pairing: Pairing,
  { text, maker: list }: Expression,
  isFlipped = false,
): Expression {
  const { syntax } = binding.signature;
  const leaf = leafOf(binding, pairing);
  const row = { text, maker: syntax.make.array(list, leaf) };
  return (leaf.isColumn ?? false) === isFlipped ? row : (syntax.transposed?.(row) ?? row);
}

export const inputNamed = ({ make }: Syntax, id: string): Expression => ({
  text: id,
  maker: make.input(id),
});

export function scalarOf(syntax: Syntax, { input: { id, fixed } }: Pairing): Expression {
  if (fixed !== undefined) return { text: String(fixed), maker: syntax.make.real(fixed) };
  if (id === 'generator') return { text: 'a seeded generator', maker: syntax.make.generator };
  return inputNamed(syntax, id);
}

export function bySpelling({ make }: Syntax, call: Expression, put: Expression): Expression {
  if (call.maker === put.maker) return call;
  return { text: `${call.text} or ${put.text}`, maker: make.byOption(call.maker, put.maker) };
}

export function boundCall(
  binding: Binding,
  valueOf: (pairing: Pairing) => Expression,
  pairings: Matching = binding.pairings,
): Expression {
  const { signature, opens } = binding;
  const values = new Map(pairings.map((pairing) => [pairing.name, valueOf(pairing)]));
  for (const [name, { spelling, ...value }] of binding.given) {
    values.set(name, spelling ? bySpelling(signature.syntax, spelling.call, spelling.put) : value);
  }
  return {
    text: callOf(signature, values, opens, 'text'),
    maker: callOf(signature, values, opens, 'maker'),
  };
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
