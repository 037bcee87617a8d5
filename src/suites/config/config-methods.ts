/** A config's formulas and pricers, as methods like the built-in ones. */
import type { Approximation } from '../../core/method.js';
import { entryOf, type Entry, type Surroundings } from '../../subjects/entry.js';
import { formulaOf } from '../../subjects/implementations.js';
import { modelTarget } from '../../subjects/target.js';
import { formulaInThread, type VolFunction } from '../../subjects/vol-function.js';
import type { ApproximationEntry, PricerConfig } from './config-types.js';

export interface ConfigMethod {
  readonly method: Approximation;
  readonly entry: Entry;
  /** It runs in a process, or returns more than a vol, so it is tried before it is used. */
  readonly isProbed: boolean;
}

/** Listing it, or pricing with some other method, must not start it. */
function startedLate(
  info: Pick<Approximation, 'id' | 'model' | 'title' | 'tex'>,
  entry: Entry,
): Approximation {
  let formula: Approximation | undefined;
  const started = (): Approximation => (formula ??= formulaOf(entry.reach()));
  return {
    ...{ ...info, kind: 'approximation', answers: entry.stated.answers },
    get precision() {
      return started().precision;
    },
    smile: (params, request, options) => started().smile(params, request, options),
  };
}

export function approximationEntry(config: ApproximationEntry, around: Surroundings): ConfigMethod {
  const { id, model, title = id, tex, vol } = config;
  const entry = entryOf(title, modelTarget(id, 'formula', model), config, { vol }, around);
  const info = { id, model, title, tex };
  if (!vol || config.returns) return { method: startedLate(info, entry), entry, isProbed: true };
  return {
    method: formulaInThread(info, vol as VolFunction, around.timeLimit),
    entry,
    isProbed: false,
  };
}

export function pricerEntry(config: PricerConfig, around: Surroundings): ConfigMethod {
  const { id, model, title = id, price, returns = 'price' } = config;
  const entry = entryOf(
    title,
    modelTarget(id, 'pricer', model),
    { ...config, returns },
    { price },
    around,
  );
  return { method: startedLate({ id, model, title }, entry), entry, isProbed: true };
}
