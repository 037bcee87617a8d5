/** Adds a config's entries to a catalog, where they are like any built-in one. */
import { InputError, invalid } from '../../core/errors.js';
import type { Catalog } from '../catalog.js';
import { timeGuard } from '../../subjects/time-limit.js';
import { formulaInThread, type VolFunction } from '../../subjects/vol-function.js';
import { calibratorOf } from './config-calibrator.js';
import { claimsOf } from './config-claims.js';
import { regimeOf } from './config-regime.js';
import { parseConfig } from './config-schema.js';

type WithId = { readonly id: string };

function requireNew(id: string, taken: readonly WithId[], hint = 'choose another'): void {
  if (taken.some((entry) => entry.id === id)) throw invalid('id', id, `is already taken; ${hint}`);
}

/** `where` names the config in errors. Without a `timeLimit`, its functions may run for ever. */
export function extendCatalog(
  base: Catalog,
  data: unknown,
  where: string,
  timeLimit?: number,
): Catalog {
  const config = parseConfig(data, where);
  const catalog = {
    ...base,
    methods: [...base.methods],
    calibrators: [...base.calibrators],
    claims: [...base.claims],
    regimes: [...base.regimes],
  };
  function addEach<T>(list: string, entries: readonly T[] = [], add: (entry: T) => void): void {
    entries.forEach((entry, index) => {
      try {
        add(entry);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        throw new InputError(`${where}: ${list}[${index}]: ${error.message}`);
      }
    });
  }

  addEach('regimes', config.regimes, (regime) => {
    requireNew(regime.id, catalog.regimes);
    catalog.regimes.push(regimeOf(regime));
  });
  addEach('approximations', config.approximations, ({ id, model, title = id, tex, vol }) => {
    requireNew(id, [...catalog.methods, ...catalog.calibrators]);
    catalog.methods.push(formulaInThread({ id, model, title, tex }, vol as VolFunction, timeLimit));
  });
  addEach('calibrators', config.calibrators, (calibrator) => {
    requireNew(calibrator.id, [...catalog.methods, ...catalog.calibrators]);
    catalog.calibrators.push(calibratorOf(calibrator, timeGuard(calibrator.id, timeLimit)));
  });
  addEach('claims', config.claims, (entry) => {
    for (const claim of claimsOf(catalog, entry, timeLimit)) {
      requireNew(claim.id, catalog.claims, 'give the claim a name of its own');
      catalog.claims.push(claim);
    }
  });
  return catalog;
}
