/** Everything a command can name: the built-in entries, then those of the user's config. */
import { calibrators } from '../approximations/index.js';
import type { Calibrator } from '../core/calibrator.js';
import { invalid } from '../core/errors.js';
import type { Method } from '../core/method.js';
import { methods } from '../methods.js';
import type { Claim, Implementation } from '../properties/claim.js';
import { claims, figures } from '../properties/claims/index.js';
import type { FigureSet } from '../properties/figures.js';
import type { Regime } from '../properties/regime.js';
import type { Offered } from '../properties/targets.js';
import { regimes } from '../properties/regimes/index.js';

export interface CatalogClaim extends Claim {
  /** Makes the code that it is about, where that is not the catalog's entry for `method`. */
  about?(): Implementation;
}

/** Claims about a config's code that are known only once it has been run. */
export interface LateClaims {
  readonly id: string;
  readonly method: string;
  offer(): Offered;
}

export interface Catalog {
  readonly methods: readonly Method[];
  readonly calibrators: readonly Calibrator[];
  readonly claims: readonly Claim[];
  readonly regimes: readonly Regime[];
  readonly figures: readonly FigureSet[];
  readonly late?: readonly LateClaims[];
  /** The config file that was read, if any. */
  readonly configPath?: string;
}

export const builtInCatalog: Catalog = { methods, calibrators, claims, regimes, figures };

/** The entry with this id, or an error that lists the ids there are: a model's own, if it names one. */
export function findById<T extends { readonly id: string; readonly model?: string }>(
  field: string,
  entries: readonly T[],
  id: string,
): T {
  const entry = entries.find((candidate) => candidate.id === id);
  if (entry) return entry;
  const own = entries.filter(({ model }) => model === id);
  const [lead, known] = own.length > 0 ? ['is a model, and must', own] : ['must', entries];
  throw invalid(field, id, `${lead} be one of ${known.map((each) => each.id).join(', ')}`);
}

export function findMethod(catalog: Catalog, id: string): Method {
  return findById('method', catalog.methods, id);
}

export function findCalibrator(catalog: Catalog, id: string): Calibrator {
  return findById('calibrator', catalog.calibrators, id);
}

export function findRegime(catalog: Catalog, id: string): Regime {
  return findById('regime', catalog.regimes, id);
}
