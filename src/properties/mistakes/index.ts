/** Each model's own mistakes: those of the methods that it is usually priced by. */
import type { Model, ModelName } from '../../core/model.js';
import type { Fitter } from '../examiner/role.js';
import type { OptionMistake } from '../roles/misreadings.js';
import type { OptionBatch } from '../roles/option-batch.js';
import { cosineMistakes } from './cosines.js';
import { driftMistakes, ITO_DRIFT, JUMP_DRIFT, VARIANCE_GAMMA_DRIFT } from './drifts.js';
import { eulerMistakes } from './euler.js';
import { batesAsCoded, hestonAsCoded, hestonEuler } from './heston.js';
import { seriesMistakes } from './poisson-series.js';
import { asCoded, integralMistakes, type TransformModel } from './transform.js';

type Family = (batch: OptionBatch, fitter: Fitter<OptionMistake>) => Iterable<OptionMistake>;

interface OwnMistakes {
  /** Of any code, of code with no noise, and of simulations. */
  readonly any?: readonly Family[];
  readonly exact?: readonly Family[];
  readonly simulated?: readonly Family[];
  /** Where its transform is usually coded with pitfalls of its own. */
  readonly transform?: TransformModel;
}

const OWN: Partial<Record<ModelName, OwnMistakes>> = {
  heston: { transform: hestonAsCoded, simulated: [eulerMistakes(hestonEuler)] },
  bates: { transform: batesAsCoded, any: [driftMistakes(JUMP_DRIFT)] },
  merton: { any: [driftMistakes(JUMP_DRIFT), driftMistakes(ITO_DRIFT)], exact: [seriesMistakes] },
  'variance-gamma': { any: [driftMistakes(VARIANCE_GAMMA_DRIFT)] },
  'black-scholes': { any: [driftMistakes(ITO_DRIFT)] },
};

/** Mistakes pool their settings by their method, so each model's are made once. */
const byTransform = new Map<Model, readonly Family[]>();

function transformMistakes(model: Model): readonly Family[] {
  const coded = OWN[model.id]?.transform ?? asCoded(model);
  const families =
    byTransform.get(model) ?? (coded ? [integralMistakes(coded), cosineMistakes(coded)] : []);
  byTransform.set(model, families);
  return families;
}

/** A model that has a transform gets the mistakes of Fourier methods with no entry here. */
export function* methodMistakes(
  model: Model,
  isSimulated: boolean,
  batch: OptionBatch,
  fitter: Fitter<OptionMistake>,
): Generator<OptionMistake> {
  const { any = [], exact = [], simulated = [] } = OWN[model.id] ?? {};
  for (const family of [
    ...any,
    ...(isSimulated ? simulated : [...exact, ...transformMistakes(model)]),
  ])
    yield* family(batch, fitter);
}
