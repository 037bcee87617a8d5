/** Each model's own mistakes: those of the methods that it is usually priced by. */
import type { ModelName } from '../../core/model.js';
import type { Fitter } from '../examiner/role.js';
import type { OptionMistake } from '../roles/misreadings.js';
import type { OptionBatch } from '../roles/option-batch.js';
import { cosineMistakes } from './cosines.js';
import { eulerMistakes } from './euler.js';
import { hestonEuler, hestonTransform } from './heston.js';
import { integralMistakes } from './transform.js';

type Family = (batch: OptionBatch, fitter: Fitter<OptionMistake>) => Iterable<OptionMistake>;

const FAMILIES: Partial<Record<ModelName, Record<'exact' | 'simulated', readonly Family[]>>> = {
  heston: {
    exact: [integralMistakes(hestonTransform), cosineMistakes(hestonTransform)],
    simulated: [eulerMistakes(hestonEuler)],
  },
};

export function* methodMistakes(
  model: ModelName,
  isSimulated: boolean,
  batch: OptionBatch,
  fitter: Fitter<OptionMistake>,
): Generator<OptionMistake> {
  for (const family of FAMILIES[model]?.[isSimulated ? 'simulated' : 'exact'] ?? [])
    yield* family(batch, fitter);
}
