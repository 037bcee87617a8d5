/** Confining a regime to a box that the user, or what their code can take, has set. */
import fc from 'fast-check';
import { InputError } from '../core/errors.js';
import type { Ranges } from '../core/model.js';
import { endsOf, type Range } from '../core/ranges.js';
import { getModel, type ModelName } from '../models/index.js';
import { regimeArbitrary, type Regime } from './regime.js';

function overlap(own: Range, limit: Range): Range | undefined {
  const [a, b] = [endsOf(own), endsOf(limit)];
  const [min, max] = [Math.max(a.min, b.min), Math.min(a.max, b.max)];
  if (min > max) return undefined;
  return min === max ? min : { ...a, min, max };
}

/** `changes` laid over `base`. A parameter and its stand-in are one field, given either way. */
export function overlay(model: ModelName, base: Ranges, changes: Ranges): Ranges {
  const displaced = (getModel(model).standIns ?? []).flatMap(({ name, replaces }) =>
    name in changes || replaces in changes ? [name, replaces] : [],
  );
  const kept = Object.entries(base).filter(
    ([name]) => name in changes || !displaced.includes(name),
  );
  return { ...Object.fromEntries(kept), ...changes };
}

function hasCases(regime: Regime): boolean {
  try {
    fc.sample(regimeArbitrary(regime), { seed: 0, numRuns: 20 });
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/**
 * The part of a regime that lies in the box. Where the two do not meet, a field takes the box's
 * range, unless it is one of those that the regime is `about`: then there is no such part.
 */
export function confine(regime: Regime, box: Ranges, about: readonly string[]): Regime | undefined {
  const common: Record<string, Range> = {};
  for (const [name, limit] of Object.entries(box)) {
    const shared = name in regime.ranges ? overlap(regime.ranges[name], limit) : limit;
    if (shared === undefined && about.includes(name)) return undefined;
    common[name] = shared ?? limit;
  }
  const confined = { ...regime, ranges: overlay(regime.model, regime.ranges, common) };
  if (about.some((name) => !(name in confined.ranges))) return undefined;
  return !regime.constraint || hasCases(confined) ? confined : undefined;
}

/** What `--regime` and `--range` confine a check to. A solver has no model, and so no regime's box. */
export function boxOf(
  { regime, ranges = {} }: { readonly regime?: Regime; readonly ranges?: Ranges },
  model?: ModelName,
): Ranges {
  return model ? overlay(model, regime?.ranges ?? {}, ranges) : ranges;
}
