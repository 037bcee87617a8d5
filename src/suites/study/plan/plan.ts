/** What a study will price, settled before any work so that workers and shards cannot change it. */
import { InputError, invalid } from '../../../core/errors.js';
import type { Method } from '../../../core/method.js';
import type { VolType } from '../../../core/quoting.js';
import { models, type ModelName } from '../../../models/index.js';
import { summariseRegime } from '../../../properties/claim-result.js';
import { bestReference, referencesFor } from '../../../reference/best-reference.js';
import type { Regime } from '../../../properties/regime.js';
import { studyRegimes } from '../../../properties/regimes/study.js';
import { builtInCatalog, findMethod, findRegime, type Catalog } from '../../catalog.js';
import { shellCommand } from '../../shell-command.js';
import type { Declaration } from '../../../subjects/declaration.js';
import { drawnIntervals, drawSurfaces } from './draws.js';
import { surfacesOf, type PlannedMethod, type RegimePlan } from '../measure/sample.js';
import type { StudySettings } from '../study-result.js';
import { SUBJECT_ID } from '../wording.js';
import { answeredVol, withinCoverage } from './users-code.js';
import { BLACK_LIMITS_BP, scaled, volScale, volTypeOf } from './vol-unit.js';

export interface StudyScope {
  readonly seed: number;
  readonly settings: StudySettings;
  /** Set when the user chose the settings' draws. */
  readonly draws?: number;
  /** Set when the user chose the settings' tolerances, which are then in the vol measured. */
  readonly tolerance?: number;
  /** Default: the vol that the user's code answers, or else each regime's own. */
  readonly volType?: VolType;
  /** Ids. Default: every approximation, and an engine of each model that has none. */
  readonly methods?: readonly string[];
  /** Ids, or regimes made from flags. Default: the study regimes and those of the config. */
  readonly regimes?: readonly (string | Regime)[];
  /** The user's code. It is studied beside the formula that it claims to be, if any. */
  readonly code?: Declaration;
}

/** An engine that is studied for want of a formula is dear, and its errors vary little. */
const FEWER_DRAWS = 12;

const SERIES_WEIGHTS = [2, 4, 6, 8, 10];

/** Every vol is kept until the end, so that quantiles are exact. Seven formulas need about 1 GiB for this many. */
const MAX_POINTS = 1_500_000;

/** Of the best engine, which stands in where it has none. */
function quickestRival(model: ModelName): Method {
  const [best, ...rivals] = referencesFor(model);
  return rivals.sort((a, b) => a.cost - b.cost).at(0) ?? best;
}

function selectMethods(catalog: Catalog, { methods = [], code }: StudyScope): Method[] {
  const ids = new Set([...methods, ...(code?.target.role === 'formula' ? [code.target.id] : [])]);
  if (ids.size > 0 || code) return [...ids].map((id) => findMethod(catalog, id));
  const formulas = catalog.methods.filter(({ kind }) => kind === 'approximation');
  const engines = models
    .filter(({ id }) => !formulas.some(({ model }) => model === id))
    .map(({ id }) => quickestRival(id))
    .filter((engine) => catalog.methods.includes(engine));
  return [...formulas, ...engines];
}

function selectRegimes(catalog: Catalog, scope: StudyScope, methods: Method[]): Regime[] {
  const studied = [...methods, ...(scope.code ? [scope.code.target] : [])];
  const served = (regime: Regime): boolean => studied.some(({ model }) => model === regime.model);
  if (!scope.regimes?.length) {
    const own = catalog.regimes.filter((regime) => !builtInCatalog.regimes.includes(regime));
    const usual = studyRegimes.filter((regime) => catalog.regimes.includes(regime));
    return [...usual, ...own].filter(served);
  }
  const regimes = [...new Set(scope.regimes)].map((regime) => {
    return typeof regime === 'string' ? findRegime(catalog, regime) : regime;
  });
  const idle = regimes.find((regime) => !served(regime));
  if (idle) throw invalid('regime', idle.id, `none of the methods given is for ${idle.model}`);
  const named = [...(scope.methods ?? []), scope.code?.target.id];
  for (const { id, model } of studied.filter((method) => named.includes(method.id))) {
    if (regimes.some((regime) => regime.model === model)) continue;
    throw invalid('method', id, `none of the regimes given is for ${model}`);
  }
  return regimes;
}

type PricerOf = (id: string, ...flags: string[]) => string;

function plannedMethod({ configPath }: Catalog, method: Method, pricerOf: PricerOf): PlannedMethod {
  const { id, title } = method;
  const weights = method.accepts?.includes('weight') ? SERIES_WEIGHTS : [];
  return builtInCatalog.methods.includes(method) || configPath === undefined
    ? { id, title, weights, source: 'built-in', pricer: pricerOf(id) }
    : { id, title, weights, source: 'config', pricer: pricerOf(id, '--config', configPath) };
}

function planRegime(
  catalog: Catalog,
  scope: StudyScope,
  given: Regime,
  methods: readonly Method[],
): RegimePlan {
  const { seed, settings } = scope;
  const code = scope.code?.target.model === given.model ? scope.code : undefined;
  const regime = code ? withinCoverage(given, code) : given;
  const own = methods.filter(({ model }) => model === regime.model);
  const volType = volTypeOf(regime, scope.volType ?? (code && answeredVol(code)));
  const scale = volScale(regime, volType);
  const volFlags = volType === 'black' ? [] : ['--vol-type', volType];
  const pricerOf: PricerOf = (id, ...flags) =>
    shellCommand(['price', '--method', id, ...volFlags, ...flags, '-']);

  const { id, workUnit } = bestReference(regime.model, regime.ranges);
  const tolerance = scope.tolerance ?? scaled(settings.tolerances[regime.model], scale);
  const pricer = pricerOf(id, '--tolerance', String(tolerance));
  const planned = own.map((method) => plannedMethod(catalog, method, pricerOf));
  if (code) {
    // `price` takes no such code, so its points are priced with the reference.
    planned.push({
      id: SUBJECT_ID,
      title: code.title,
      weights: [],
      source: 'subject',
      pricer,
      ...(code.isRandom && { isRandom: true }),
    });
  }
  // An engine that takes dates can price only whole days.
  const wholeDays = code?.target.role === 'pricer';
  const isStandIn =
    !code && !scope.methods?.length && own.every(({ kind }) => kind === 'reference');
  const count =
    scope.draws ?? Math.ceil(settings.draws[regime.model] / (isStandIn ? FEWER_DRAWS : 1));
  const layout = { ...settings, count, wholeDays };
  return {
    regime: summariseRegime(regime),
    volType,
    limitsBp: BLACK_LIMITS_BP.map((limit) => scaled(limit, scale)),
    ...(wholeDays && { wholeDays }),
    drawn: drawnIntervals(regime).map(([name]) => name),
    reference: { id, tolerance, workUnit, pricer },
    methods: planned,
    ...drawSurfaces(regime, layout, seed),
  };
}

export function planStudy(catalog: Catalog, scope: StudyScope): RegimePlan[] {
  const methods = selectMethods(catalog, scope);
  let points = 0;
  return selectRegimes(catalog, scope, methods).map((regime) => {
    const plan = planRegime(catalog, scope, regime, methods);
    for (const { expiries, deviations } of surfacesOf(plan)) {
      points += expiries.length * deviations.length;
    }
    if (points <= MAX_POINTS) return plan;
    throw new InputError(
      `a study may hold ${MAX_POINTS} points and this one has more: lower --draws, --expiries or --strikes, or study fewer regimes at a time`,
    );
  });
}
