/** The laws of a model's engines, and where they are tried, as far as the model's own file says. */
import type { Reference } from '../../../core/method.js';
import { log, type Case, type Model } from '../../../core/model.js';
import { hullOf } from '../../../core/ranges.js';
import { referencesFor } from '../../../reference/best-reference.js';
import type { Regime } from '../../regime.js';
import { variantOf } from '../../regimes/claim-regimes.js';
import type { EngineUnderTest, Law } from './engine-law.js';
import { flatLimit, scaleInvariance, skewSign, translationInvariance } from './model-laws.js';
import { noArbitrageLaws } from './no-arbitrage.js';

/** With the quickest engine. Dearer ones get fewer. */
const RUNS = { most: 24, least: 3 };

/** From a rate to an index, so that an engine that forgets the forward is caught. */
const POSITIVE_FORWARDS = log(0.02, 5000);

/** A coarse engine's grid cannot resolve a density that is still sharp, and says so by its bars. */
const COARSE_FROM = 1e-9;
const SMOOTH_EXPIRIES = log(1, 3);

/** A model gives such a value in place of a zero that users' code would refuse. Ours must not. */
const NEARLY_ZERO = 1e-6;

function regimeOf({ id, title, usual, markets, quoting, agreed }: Model): Regime {
  return {
    id: `${id}-markets`,
    title: `${title}, across its markets`,
    model: id,
    ranges: {
      ...hullOf([usual, ...markets.map(({ ranges }) => ranges)]),
      ...(quoting.floor === 0 && { forward: POSITIVE_FORWARDS }),
    },
    ...(agreed && { constraint: agreed }),
  };
}

const withExactZeros = (values: Case): Case =>
  Object.fromEntries(
    Object.entries(values).map(([name, value]) => [name, value < NEARLY_ZERO ? 0 : value]),
  );

function lawsOf({ skew, constantVol, quoting }: Model): Law[] {
  return [
    ...noArbitrageLaws,
    scaleInvariance,
    ...(quoting.floor === 0 ? [] : [translationInvariance]),
    ...(skew ? [skewSign] : []),
    ...(constantVol ? [flatLimit(withExactZeros(constantVol))] : []),
  ];
}

/** `own` are the laws that its file cannot state. Simulations have laws of their own. */
export function derivedSuites(
  model: Model,
  own: readonly Law[] = [],
): [EngineUnderTest, readonly Law[]][] {
  const wide = regimeOf(model);
  const smooth = variantOf(wide, 'long', 'from a year on', { expiry: SMOOTH_EXPIRIES });
  const engines = referencesFor(model.id).filter(({ accepts }) => !accepts?.includes('seed'));
  const underTest = (engine: Reference): EngineUnderTest => {
    const runs = Math.max(Math.round(RUNS.most / engine.cost), RUNS.least);
    const regime = engine.bestTolerance < COARSE_FROM ? wide : smooth;
    return { engine, regime, runs, tolerance: engine.defaultTolerance };
  };
  return engines.map((engine) => [underTest(engine), [...lawsOf(model), ...own]]);
}
