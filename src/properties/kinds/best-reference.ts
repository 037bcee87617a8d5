import type { Reference } from '../../core/method.js';
import type { ModelName } from '../../core/models.js';
import { references } from '../../reference/index.js';

/** The most accurate engine for these parameters, or ranges of them. Only the 2-D solvers take SABR mean reversion. */
export function bestReference(
  model: ModelName,
  params: Readonly<Record<string, unknown>>,
): Reference {
  const id = model === 'sabr' && params.kappa ? 'sabr-adi' : `${model}-fourier`;
  const engine = references.find((candidate) => candidate.id === id);
  if (!engine) throw new Error(`the engine ${id} is not registered`);
  return engine;
}
