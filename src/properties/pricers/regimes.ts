/** Where a pricer is judged: the model's markets and edges, less what lies outside its box. */
import type { Edge, Ranges } from '../../core/model.js';
import { getModel } from '../../models/index.js';
import { endsOf } from '../../core/ranges.js';
import { confine, overlay } from '../box.js';
import type { Regime } from '../regime.js';
import { studyRegimes } from '../regimes/study.js';
import { DAYS_PER_YEAR } from '../../core/days.js';
import type { Standard } from './standard.js';

const DAY = 1 / DAYS_PER_YEAR;
const WEEK = 7 * DAY;

/** The edges that every model has. */
const COMMON_EDGES: readonly Edge[] = [
  { name: 'one-day', title: 'one day to expiry', ranges: { expiry: DAY } },
  { name: 'thirty-years', title: '10 to 30 years', ranges: { expiry: { min: 10, max: 30 } } },
  ...[
    {
      name: 'low-strikes',
      title: 'far low strikes',
      ranges: { deviations: { min: -24, max: -3 } },
    },
    {
      name: 'high-strikes',
      title: 'far high strikes',
      ranges: { deviations: { min: 3, max: 24 } },
    },
  ].map((edge) => ({ ...edge, with: { expiry: { min: WEEK, max: 1, scale: 'log' } } as const })),
  {
    name: 'rates',
    title: 'interest rates of up to 10%',
    ranges: { rate: { min: 0.005, max: 0.1 } },
  },
  {
    name: 'negative-rates',
    title: 'a negative interest rate',
    ranges: { rate: { min: -0.02, max: -0.001 } },
  },
  {
    name: 'dividends',
    title: 'dividends',
    ranges: { dividend: { min: 0.005, max: 0.08 } },
    with: { rate: { min: 0, max: 0.08 } },
  },
];

/** A simulation's standard error holds only near the money. */
const SIMULATED_STRIKES = { deviations: { min: -1.2, max: 1.2 } };

/** Of the forward: rounding this large is a tenth of a basis point of vol at one month. */
const HARMLESS_ROUNDING = 1e-6;

/** Rounding this large hides about ten. */
const BEARABLE_ROUNDING = 1e-4;

export interface Area {
  /** The claim's name. */
  readonly name: string;
  readonly regime: Regime;
}

/** Prices with few decimals are asked for at a level where the decimals lost do not matter. */
function atClearLevel(standard: Standard, regime: Regime): Regime | undefined {
  const { absolute } = standard.precision;
  if (standard.returns !== 'price' || absolute === 0 || 'forward' in standard.box) return regime;
  const { ranges, model } = regime;
  const { rescale, ordinary, required } = getModel(model);
  const params = Object.fromEntries(required.map((name) => [name, ordinary[name] ?? 1]));
  const moved = rescale(params, 2);
  if (required.some((name) => name in ranges && moved[name] !== params[name])) return regime;
  if (typeof ranges.forward !== 'number') {
    return confine(regime, { forward: { min: absolute / BEARABLE_ROUNDING, max: Infinity } }, [
      'forward',
    ]);
  }
  const level = 10 ** Math.ceil(Math.log10(absolute / HARMLESS_ROUNDING));
  return { ...regime, ranges: { ...ranges, forward: Math.max(ranges.forward, level) } };
}

/** A regime as a pricer sees it: with a price level, rates and strikes. Undefined if out of reach. */
export function reachable(
  standard: Standard,
  regime: Regime,
  about: readonly string[],
): Regime | undefined {
  const { usual } = getModel(standard.model);
  const defaults = {
    forward: usual.forward,
    expiry: usual.expiry,
    rate: 0,
    dividend: 0,
    deviations: { min: -2, max: 2 },
  };
  const whole = { ...regime, ranges: { ...defaults, ...regime.ranges } };
  const inBox = confine(whole, standard.box, about);
  const isSimulated = standard.sampling !== 'none';
  const near = inBox && isSimulated ? confine(inBox, SIMULATED_STRIKES, ['deviations']) : inBox;
  return near && atClearLevel(standard, near);
}

/** The user's regime if they named one, or else the model's usual box; with some ranges changed. */
export function baseWith(standard: Standard, title: string, changes: Ranges): Regime {
  const { model, regime } = standard;
  const ranges = overlay(model, regime?.ranges ?? getModel(model).usual, changes);
  return { id: `${model}-usual`, ...regime, title, model, ranges };
}

function edgeArea(standard: Standard, edge: Edge): Area | string {
  const base = baseWith(standard, edge.title, { ...edge.with, ...edge.ranges });
  const id = `${standard.model}-edge-${edge.name}`;
  const regime = reachable(standard, { ...base, id }, Object.keys(edge.ranges));
  return regime ? { name: `edge-${edge.name}`, regime } : edge.title;
}

function marketAreas(standard: Standard): (Area | string)[] {
  const { model, box, coverage } = standard;
  // A market is still that market without an input that the code holds fixed.
  const about = Object.keys(box).filter((name) => !(name in coverage.held));
  return studyRegimes
    .filter((regime) => regime.model === model && !regime.paper && !('shift' in regime.ranges))
    .map((market) => {
      const title = market.title.replace(`${getModel(model).title}, `, '');
      const regime = reachable(
        standard,
        { ...market, title },
        about.filter((name) => name in market.ranges),
      );
      return regime ? { name: market.id.replace(`${model}-`, 'market-'), regime } : title;
    });
}

/** The user's whole box, which may reach where no market or edge does. */
function ownArea(standard: Standard): Area[] {
  const { box, coverage, regime: named } = standard;
  if (Object.keys(box).every((name) => name in coverage.held) && !named) return [];
  const regime = reachable(standard, baseWith(standard, named?.title ?? 'your ranges', box), []);
  return regime ? [{ name: 'your-regime', regime }] : [];
}

/** The areas to judge, and the titles of those that are out of reach. */
export function areasOf(standard: Standard): { own: Area[]; areas: Area[]; skipped: string[] } {
  const edges = [...getModel(standard.model).edges, ...COMMON_EDGES];
  const all = [
    ...(standard.regime ? [] : marketAreas(standard)),
    ...edges.map((edge) => edgeArea(standard, edge)),
  ];
  return {
    own: ownArea(standard),
    areas: all.filter((area) => typeof area !== 'string'),
    skipped: all.filter((area) => typeof area === 'string'),
  };
}

export function isFixed(range: Ranges[string]): boolean {
  const { min, max } = endsOf(range);
  return min === max;
}
