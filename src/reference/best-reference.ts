import type { Reference } from '../core/method.js';
import type { ModelName } from '../models/index.js';
import { references } from './index.js';

/** A model's engines that take these parameters, or ranges of them, the most accurate first. */
export function referencesFor(model: ModelName, params: object = {}): Reference[] {
  const given = Object.entries(params).flatMap(([name, value]) => (value ? [name] : []));
  return references
    .filter((engine) => engine.model === model)
    .filter(({ lacks = [] }) => !lacks.some((name) => given.includes(name)))
    .sort((a, b) => a.rank - b.rank);
}

export function bestReference(model: ModelName, params: object = {}): Reference {
  const [engine] = referencesFor(model, params);
  if (!engine) throw new Error(`no reference is registered for ${model}`);
  return engine;
}
