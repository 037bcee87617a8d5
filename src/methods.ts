import { approximations } from './approximations/index.js';
import { invalid } from './core/errors.js';
import type { Method } from './core/method.js';
import { references } from './reference/index.js';

export const methods: readonly Method[] = [...references, ...approximations];

export function getMethod(id: string): Method {
  const method = methods.find((candidate) => candidate.id === id);
  if (method) return method;
  throw invalid('method', id, `must be one of ${methods.map((known) => known.id).join(', ')}`);
}
