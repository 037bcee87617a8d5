/** Where a solver is judged: ordinary options and their edges, less what lies outside its box. */
import { linear, log, type Case, type Edge, type Ranges } from '../../core/model.js';
import type { VolType } from '../../core/quoting.js';
import { models } from '../../models/index.js';
import { nearestIn } from '../../core/ranges.js';
import { confine } from '../box.js';
import type { Area } from '../pricers/regimes.js';
import { DAYS_PER_YEAR } from '../../core/days.js';
import { wholeDays } from '../pricers/sheet.js';
import type { Regime } from '../regime.js';
import type { SolverStandard } from './standard.js';

interface Market {
  readonly ordinary: Case;
  readonly usual: Ranges;
  readonly edges: readonly Edge[];
}

const MARKETS: Readonly<Record<VolType, Market>> = {
  black: {
    ordinary: { forward: 100, vol: 0.25 },
    usual: { forward: 100, vol: log(0.08, 0.6) },
    edges: [
      { name: 'low-vol', title: 'vols of 1.5% to 8%', ranges: { vol: log(0.015, 0.08) } },
      { name: 'high-vol', title: 'vols of 60% to 250%', ranges: { vol: log(0.6, 2.5) } },
      { name: 'small-prices', title: 'forwards of 0.01 to 1', ranges: { forward: log(0.01, 1) } },
      {
        name: 'large-prices',
        title: 'forwards in the thousands and up',
        ranges: { forward: log(1e3, 1e5) },
      },
    ],
  },
  normal: {
    ordinary: { forward: 0.03, vol: 0.008 },
    usual: { forward: linear(0.01, 0.06), vol: log(0.003, 0.02) },
    edges: [
      { name: 'low-vol', title: 'vols of 5 to 30 bp', ranges: { vol: log(5e-4, 0.003) } },
      {
        name: 'negative-forward',
        title: 'negative forwards',
        ranges: { forward: linear(-0.02, -0.001) },
      },
      { name: 'zero-forward', title: 'a forward of 0', ranges: { forward: 0 } },
      {
        name: 'large-prices',
        title: 'forwards and vols in the tens and hundreds',
        ranges: { forward: linear(50, 500), vol: log(10, 150) },
      },
    ],
  },
};

const DAY = 1 / DAYS_PER_YEAR;
const OPTIONS: Ranges = { expiry: log(0.08, 2), rate: 0, dividend: 0, deviations: linear(-2, 2) };

/** Beyond five deviations a time value is under the default price tolerance. */
const COMMON_EDGES: readonly Edge[] = [
  { name: 'ordinary', title: 'ordinary options', ranges: {} },
  { name: 'at-the-money', title: 'exactly at the money', ranges: { deviations: 0 } },
  { name: 'low-strikes', title: 'far low strikes', ranges: { deviations: linear(-5, -2) } },
  { name: 'high-strikes', title: 'far high strikes', ranges: { deviations: linear(2, 5) } },
  { name: 'short-expiry', title: 'a day to a month', ranges: { expiry: log(DAY, 30 * DAY) } },
  { name: 'long-expiry', title: '2 to 30 years', ranges: { expiry: log(2, 30) } },
  { name: 'rates', title: 'non-zero rates', ranges: { rate: linear(0.005, 0.1) } },
  { name: 'negative-rates', title: 'negative rates', ranges: { rate: linear(-0.02, -0.001) } },
  {
    name: 'dividends',
    title: 'dividends',
    ranges: { dividend: linear(0.005, 0.08) },
    with: { rate: linear(0, 0.08) },
  },
];

/** A solver has no model, and a regime must name one: any that is quoted in the same vol will do. */
export function solverRegime(
  { id, quoting }: SolverStandard,
  name: string,
  title: string,
  ranges: Ranges,
): Regime {
  const [model] = models.filter((candidate) => candidate.quoting === quoting);
  return { id: `${id}-${name}`, title, model: model.id, ranges };
}

export function solverAreas(standard: SolverStandard): { areas: Area[]; skipped: string[] } {
  const { usual, edges } = MARKETS[standard.volType];
  const hasOwn = Object.keys(standard.own).length > 0;
  const own: Edge[] = hasOwn
    ? [{ name: 'your-regime', title: 'your ranges', ranges: {}, with: standard.own }]
    : [];
  const [areas, skipped]: [Area[], string[]] = [[], []];
  for (const { name, title, ranges, with: also } of [...own, ...COMMON_EDGES, ...edges]) {
    const whole = solverRegime(standard, name, title, { ...usual, ...OPTIONS, ...also, ...ranges });
    const regime = confine(whole, standard.box, Object.keys(ranges));
    if (regime) areas.push({ name, regime });
    else skipped.push(title);
  }
  return { areas, skipped };
}

/** In the order that `locate` wants: later fields explain more. */
export function ordinaryOption({ volType, coverage, box }: SolverStandard): Case {
  const put = Number(!coverage.options.includes('call'));
  const { forward, vol } = MARKETS[volType].ordinary;
  const plain = { put, forward, rate: 0, dividend: 0, vol, expiry: 1, deviations: 0 };
  const point = Object.fromEntries(
    Object.entries(plain).map(([name, value]) => [name, nearestIn(box[name], value)]),
  );
  return { ...point, expiry: wholeDays(point.expiry, box.expiry) };
}
