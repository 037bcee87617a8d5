/** All that a calibrator is held to when its owner says only which model it fits. */
import type { Calibrator } from '../../core/calibrator.js';
import { invalid } from '../../core/errors.js';
import { linear, type Case, type Edge, type Ranges } from '../../core/model.js';
import { getModel } from '../../models/index.js';
import { boxOf, overlay } from '../box.js';
import type { Claim } from '../claim.js';
import { accuracyClaim, pairPlan, pairsClaim } from '../examiner/claims.js';
import { toleranceOf } from '../examiner/compare.js';
import type { Exam } from '../examiner/role.js';
import { Space, type Area } from '../examiner/space.js';
import { calibratorRole, type CalibratorTerms } from './calibrator.js';
import { coverageScope, FULL_COVERAGE, type ExamSettings } from './settings.js';

/** Calibrators are slow. */
const RUNS = { first: 4, market: 1, carry: 2 };

/** With more parameters than this at their ends, a search from a fixed start may rightly be lost. */
const MOST_EDGES = 2;

const RATES: Ranges = { rate: linear(-0.01, 0.08), dividend: linear(-0.01, 0.05) };

/** The carry is never near zero here, so the forwards of a surface lie well apart. */
const CARRY: Edge = {
  name: 'carry',
  title: 'rates, and a forward for each expiry',
  ranges: {},
  with: { rate: linear(0.04, 0.08), dividend: linear(0.005, 0.02) },
};

/** Each is a field of the case, at 1. */
const MANNERS = {
  shuffled: 'quotes in any order',
  ragged: 'uneven strikes, and a different number at each expiry',
};

export function calibratorExam(calibrator: Calibrator, settings: ExamSettings): Exam {
  const { id, precision, canHold, mustHold = [], builtIn = {}, fitsOneExpiry } = calibrator;
  const model = getModel(calibrator.model);
  const own = boxOf(settings, model.id);
  const foreign = model.optional.find((name) => own[name]);
  if (foreign) {
    throw invalid(
      foreign in (settings.ranges ?? {}) ? '--range' : '--regime',
      foreign,
      'is no input or result of a calibrator',
    );
  }
  const tolerance = toleranceOf(settings);
  const isSurface = model.fitting?.scope === 'surface' && !fitsOneExpiry;
  const told = canHold.filter(
    (name) => model.parameters[name].usuallyHeld || mustHold.includes(name),
  );
  const terms: CalibratorTerms = { id, model, precision, isSurface, own, told, ...tolerance };

  // The strikes, and a surface's expiries, are spread over their ranges and not drawn from them.
  const isDrawn = ([name]: [string, unknown]): boolean =>
    name !== 'deviations' && !(isSurface && name === 'expiry');
  const drawn = <Fields extends Ranges>(fields: Fields): Fields =>
    Object.fromEntries(Object.entries(fields).filter(isDrawn)) as Fields;
  const { ordinary = {}, usual, markets = [], constraint } = model.fitting?.trials ?? {};
  const plain: Case = {
    shuffled: 0,
    ragged: 0,
    rate: 0,
    dividend: 0,
    ...model.ordinary,
    ...ordinary,
  };
  const domain = {
    ...{ model: model.id, ordinary: drawn(plain), constraint, edges: [], reach: RATES },
    usual: drawn({
      ...model.usual,
      ...usual,
      ...(ordinary.forward && { forward: ordinary.forward }),
      rate: 0,
      dividend: 0,
    }),
    manners: Object.keys(MANNERS),
    everyday: {},
    markets: [
      ...markets.map((market) => ({
        ...market,
        ranges: drawn(market.ranges),
        with: drawn(market.with ?? {}),
      })),
      CARRY,
    ],
  };
  const space = new Space(domain, {
    own: drawn(own),
    regime: settings.regime,
    held: overlay(model.id, {}, builtIn),
  });
  const role = calibratorRole(terms, space);

  const formula = model.fitting?.formula;
  const statement = `Repriced, its fits are within ${tolerance.basisPoints} bp of their quotes' ${model.quoting.volName}s${formula ? `, plus what a fit of the ${formula} formula leaves` : ''}`;
  const inArea = (area: Area, runs: number, manner: Case = {}): Claim =>
    accuracyClaim(
      role,
      area,
      { statement: `${statement}: ${area.regime.title}.`, runs },
      (point) => [{ ...manner, ...point }],
    );
  const takesRates = !('rate' in builtIn && 'dividend' in builtIn);
  const areas = space.markets.filter(({ name }) => takesRates || name !== CARRY.name);
  const claims = [
    inArea(space.own ?? { name: 'ordinary', regime: space.everyday }, RUNS.first),
    ...areas.map((area) => inArea(area, area.name === CARRY.name ? RUNS.carry : RUNS.market)),
    ...Object.entries(MANNERS).map(([manner, title]) =>
      inArea({ name: `${manner}-quotes`, regime: { ...space.everyday, title } }, RUNS.market, {
        [manner]: 1,
      }),
    ),
    pairsClaim(role, 'pairs', statement, pairPlan(space, { passes: 1, mostEdges: MOST_EDGES })),
  ];
  const scope: Exam['scope'] = {
    ...{
      role: 'calibrator',
      model: model.id,
      volType: model.quoting.volType,
      formula,
      sampling: 'none',
      told,
      ...tolerance,
    },
    ...coverageScope({ precision, coverage: { ...FULL_COVERAGE, held: builtIn } }, space),
    ...(model.fitting?.scope === 'surface' && !isSurface && { isOneExpiry: true }),
  };
  return { id, claims, roles: [role], scope };
}
