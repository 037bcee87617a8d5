/** Which models can be fitted, and which one takes over where another cannot price the quotes. */
import { invalid } from '../../core/errors.js';
import type { Fitting } from '../../core/fitting.js';
import type { Case } from '../../core/model.js';
import { getModel, models, type Model, type ModelName } from '../../models/index.js';
import type { QuoteSet } from '../quotes/types.js';

export const fittedModels: readonly Model[] = models.filter(({ fitting }) => fitting);

export function fittingOf(model: ModelName): Fitting {
  const fitting = fittedModels.find(({ id }) => id === model)?.fitting;
  if (fitting) return fitting;
  throw invalid('model', model, `must be one of ${fittedModels.map(({ id }) => id).join(', ')}`);
}

export function lowestLevel({ smiles }: Pick<QuoteSet, 'smiles'>): number {
  return smiles.reduce(
    (lowest, { forward, quotes }) => Math.min(lowest, forward, quotes[0].strike),
    Infinity,
  );
}

/** The model, if any, that continues this one below its floor. */
export function continuationOf(model: ModelName): Model | undefined {
  return fittedModels.find(({ fitting }) => fitting?.continues?.model === model);
}

/** The model to fit in place of one that was asked for with no shift, and that needs one. */
export function standInFor(model: ModelName, fixed: Case, set: QuoteSet): Model | undefined {
  const other = continuationOf(model);
  const held = Object.entries(other?.fitting?.continues?.fixed ?? {});
  const isNeeded = set.shift === 0 && lowestLevel(set) <= getModel(model).quoting.floor;
  const suits = set.volType === other?.quoting.volType;
  return isNeeded && suits && held.every(([name, value]) => fixed[name] === value)
    ? other
    : undefined;
}
