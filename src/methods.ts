import { approximations } from './approximations/index.js';
import { invalid } from './core/errors.js';
import type { Method } from './core/method.js';
import type * as named from './named-methods.js';
import { references } from './reference/index.js';

type CamelCase<Id> = Id extends `${infer Head}-${infer Rest}`
  ? `${Head}${Capitalize<CamelCase<Rest>>}`
  : Id;
type MethodWithId<Id> =
  CamelCase<Id> extends keyof typeof named ? (typeof named)[CamelCase<Id>] : Method;

export const methods: readonly Method[] = [...references, ...approximations];

/** Given a literal id, the result has that method's own parameters and options. */
export function getMethod<Id extends string>(id: Id): MethodWithId<Id> {
  const method = methods.find((candidate) => candidate.id === id);
  if (method) return method as MethodWithId<Id>;
  throw invalid('method', id, `must be one of ${methods.map((known) => known.id).join(', ')}`);
}
