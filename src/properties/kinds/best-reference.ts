import type { Reference } from '../../core/method.js';
import type { AnyParams, ModelName } from '../../core/models.js';
import { references } from '../../reference/index.js';

/** The most accurate engine for these parameters. Only the 2-D solvers take SABR mean reversion. */
export function bestReference(model: ModelName, params: AnyParams): Reference {
  const id = model === 'sabr' && params.kappa ? 'sabr-adi' : `${model}-fourier`;
  const engine = references.find((candidate) => candidate.id === id);
  if (!engine) throw new Error(`the engine ${id} is not registered`);
  return engine;
}
