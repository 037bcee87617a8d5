/** Refuses a binding that leaves something out, and names the `--arg` that would complete it. */
import { Unusable } from '../probe/unusable.js';
import type { Binding } from './bind.js';
import type { Input } from './vocabulary.js';

function adviceFor(missing: readonly Input[], candidates: readonly string[]): string {
  const ids = missing.map(({ id }) => id);
  if (candidates.length === 0) return '';
  if (candidates.length === 1 && ids.length > 1) {
    const [name] = candidates;
    return `; if ${name} holds them, write it in Python, as in --arg '${name}=[${ids.join(', ')}]'`;
  }
  const name = candidates.length === 1 ? candidates[0] : 'NAME';
  const among = candidates.length > 1 ? `, where NAME is one of ${candidates.join(', ')}` : '';
  const flags = ids.map((id) => `--arg ${name}=${id}`).join(' ');
  return `; if it has, pass ${flags}${among} (a value may be a Python expression)`;
}

/** Throws if a required argument has no value, or there are `missing` inputs. */
export function requireComplete(binding: Binding, missing: readonly Input[]): void {
  const { signature, leaves, pairings, given } = binding;
  const free = leaves.filter(({ name }) => !given.has(name));
  const unbound = free.filter(({ name }) => pairings.every((it) => it.name !== name));
  const required = unbound.filter(({ isRequired }) => isRequired);
  if (missing.length > 0) {
    const candidates = [required, unbound, free].find(({ length }) => length > 0) ?? [];
    const advice = adviceFor(
      missing,
      candidates.map(({ name }) => name),
    );
    const wanted = missing.map(({ meaning }) => meaning).join(', ');
    throw new Unusable(`${signature.name} seems to have no argument for ${wanted}${advice}`);
  }
  if (required.length === 0) return;
  const names = required.map(({ name }) => name);
  const flags = names.map((name) => `--arg ${name}=VALUE`).join(' ');
  const [need, them] = names.length > 1 ? ['need values', 'them'] : ['needs a value', 'it'];
  throw new Unusable(`${names.join(', ')} ${need}; give ${them} with ${flags}`);
}
