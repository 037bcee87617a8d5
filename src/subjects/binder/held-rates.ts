/** The values that code stands for where it cannot be told an input. */
import { endsOf, isFixed } from '../../core/ranges.js';
import type { Declaration } from '../declaration.js';
import { globalFor } from './advice.js';
import type { Binding } from './bind.js';
import { DIVIDEND, RATE, type Input } from './vocabulary.js';

/** The one value that the user's box leaves an input. */
export function fixedIn({ ranges }: Declaration, id: string): number | undefined {
  const range = ranges[id];
  return range !== undefined && isFixed(range) ? endsOf(range).min : undefined;
}

/** Each is held by `--arg`, by `--range`, by a global that the code reads, or else at zero. */
export function heldRates(
  binding: Binding,
  stated: Declaration,
  lacks: { readonly rate: boolean; readonly dividend: boolean },
): Record<string, number> {
  const entryOf = (input: Input, isLacking: boolean): [string, number][] => {
    const { id } = input;
    if (id in binding.held) return [[id, binding.held[id]]];
    return isLacking ? [[id, fixedIn(stated, id) ?? globalFor(binding.signature, input) ?? 0]] : [];
  };
  return Object.fromEntries([...entryOf(RATE, lacks.rate), ...entryOf(DIVIDEND, lacks.dividend)]);
}
