/** Adds a config's entries to a catalog, where they are like any built-in one. */
import { InputError, invalid } from '../../core/errors.js';
import { getModel, type ModelName } from '../../models/index.js';
import type { Offered } from '../../properties/targets.js';
import type { Entry, Surroundings } from '../../subjects/entry.js';
import { findTarget } from '../../subjects/target.js';
import type { Catalog, LateClaims } from '../catalog.js';
import { calibratorEntry } from './config-calibrator.js';
import { claimsOf } from './config-claims.js';
import { approximationEntry, pricerEntry, type ConfigMethod } from './config-methods.js';
import { regimeOf } from './config-regime.js';
import { parseConfig } from './config-schema.js';
import { targetClaims } from './target-claims.js';

type WithId = { readonly id: string };

function requireNew(id: string, taken: readonly WithId[], hint = 'choose another'): void {
  if (taken.some((entry) => entry.id === id)) throw invalid('id', id, `is already taken; ${hint}`);
}

type Named = WithId & { readonly model: ModelName };

/**
 * Models with no formulas are newer than configs, which may already use their engines' and regimes'
 * ids for an older model. The config's entry then takes the place of ours.
 */
function displacedBy(own: readonly Named[]): (builtIn: Named) => boolean {
  const ids = new Set(own.filter(({ model }) => getModel(model).inUse).map(({ id }) => id));
  return ({ id, model }) => ids.has(id) && !getModel(model).inUse;
}

/** `where` names the config in errors. Without a `timeLimit`, its functions may run for ever. */
export function extendCatalog(
  base: Catalog,
  data: unknown,
  where: string,
  timeLimit?: number,
  folder?: string,
): Catalog {
  const config = parseConfig(data, where);
  const { approximations = [], pricers = [], calibrators = [], regimes = [] } = config;
  const isDisplaced = displacedBy([...approximations, ...pricers, ...calibrators]);
  const isDisplacedRegime = displacedBy(regimes);
  const displaced = base.methods.filter(isDisplaced).map(({ id }) => id);
  const catalog = {
    ...base,
    methods: base.methods.filter((method) => !isDisplaced(method)),
    calibrators: [...base.calibrators],
    claims: base.claims.filter(({ method }) => !displaced.includes(method)),
    regimes: base.regimes.filter((regime) => !isDisplacedRegime(regime)),
  };
  function addEach<T>(
    list: string,
    entries: readonly T[] = [],
    add: (entry: T, place: string) => void,
  ): void {
    entries.forEach((entry, index) => {
      const place = `${where}: ${list}[${index}]`;
      try {
        add(entry, place);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        throw new InputError(`${place}: ${error.message}`);
      }
    });
  }

  addEach('regimes', regimes, (regime) => {
    requireNew(regime.id, catalog.regimes);
    catalog.regimes.push(regimeOf(regime));
  });
  const entries = new Map<string, Entry>();
  const starts: LateClaims[] = [];
  const late: LateClaims[] = [];
  const around = (place: string): Surroundings => ({
    methods: base.methods,
    timeLimit,
    folder,
    place,
  });
  function register(id: string, entry: Entry, isProbed: boolean): void {
    requireNew(id, [...catalog.methods, ...catalog.calibrators]);
    entries.set(id, entry);
    // Code that cannot start is bad input, to be refused before its claims fail one by one.
    const offer = (): Offered => (entry.reach(), { claims: [], exams: [] });
    const isClaimed = config.claims?.some(({ method }) => method === id);
    if (isProbed && isClaimed) starts.push({ id, method: id, offer });
  }
  function addMethod({ method, entry, isProbed }: ConfigMethod): void {
    register(method.id, entry, isProbed);
    catalog.methods.push(method);
  }
  addEach('approximations', approximations, (each, place) =>
    addMethod(approximationEntry(each, around(place))),
  );
  addEach('pricers', pricers, (each, place) => addMethod(pricerEntry(each, around(place))));
  addEach('calibrators', calibrators, (each, place) => {
    const { calibrator, entry } = calibratorEntry(each, around(place));
    register(each.id, entry, !each.calibrate);
    catalog.calibrators.push(calibrator);
  });
  addEach('claims', config.claims, (each) => {
    const hint = 'give the claim a name of its own';
    const target = each.kind === 'same-as' && findTarget(catalog.methods, each.as, 'as');
    if (target && target.role !== 'formula') {
      const claims = targetClaims(catalog, each, target, entries.get(each.method));
      requireNew(claims.id, late, hint);
      return void late.push(claims);
    }
    for (const claim of claimsOf(catalog, each, timeLimit)) {
      requireNew(claim.id, catalog.claims, hint);
      catalog.claims.push(claim);
    }
  });
  return { ...catalog, late: [...starts, ...late] };
}
