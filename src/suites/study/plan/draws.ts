/** Where a study looks: its grid, and its three kinds of parameter draw. */
import seedrandom from 'seedrandom';
import { invalid } from '../../../core/errors.js';
import { getModel, pickParams } from '../../../models/index.js';
import {
  completeCase,
  intervalsOf,
  satisfiesConstraint,
  valueAt,
  type Case,
  type Interval,
  type Regime,
} from '../../../properties/regime.js';
import { DAYS_PER_YEAR } from '../../../core/days.js';
import type { Surface } from '../measure/sample.js';

type Random = () => number;
export type Grid = Pick<Surface, 'expiries' | 'deviations'>;

export interface Layout {
  /** Of uniform draws. There are half as many each of the other two kinds. */
  readonly count: number;
  /** The grid's rows and columns. */
  readonly expiries: number;
  readonly strikes: number;
  readonly wholeDays: boolean;
}

const GRID_FIELDS = ['expiry', 'deviations'];
const DEFAULT_EXPIRIES: Interval = { min: 7 / 365, max: 2, scale: 'log' };
const DEFAULT_DEVIATIONS: Interval = { min: -2, max: 2 };
const MAX_REJECTIONS = 10_000;

/** The ranges that are drawn from, as opposed to those that the grid spans. */
export function drawnIntervals(regime: Regime): [string, Interval][] {
  return intervalsOf(regime).filter(
    ([name, { min, max }]) => min < max && !GRID_FIELDS.includes(name),
  );
}

function nodes(range: number | Interval, count: number): number[] {
  if (typeof range === 'number') return [range];
  return [...new Set(Array.from({ length: count }, (_, i) => valueAt(range, i / (count - 1))))];
}

function inDays(expiries: number[], { wholeDays }: Layout): number[] {
  if (!wholeDays) return expiries;
  const days = expiries.map((expiry) => Math.max(Math.round(expiry * DAYS_PER_YEAR), 1));
  return [...new Set(days)].map((count) => count / DAYS_PER_YEAR);
}

function gridOf({ ranges }: Regime, layout: Layout): Grid {
  return {
    expiries: inDays(nodes(ranges.expiry ?? DEFAULT_EXPIRIES, layout.expiries), layout),
    // Adding 0 turns a rounded -0 into the 0 that JSON would store.
    deviations: nodes(ranges.deviations ?? DEFAULT_DEVIATIONS, layout.strikes).map((x) => x + 0),
  };
}

function shuffled(count: number, random: Random): number[] {
  return Array.from({ length: count }, (_, index) => ({ index, key: random() }))
    .sort((a, b) => a.key - b.key)
    .map(({ index }) => index);
}

/** Latin hypercubes, so that even a few draws cover each parameter's range evenly. */
function* stratified(dimensions: number, count: number, random: Random): Generator<number[]> {
  for (;;) {
    const strata = Array.from({ length: dimensions }, () => shuffled(count, random));
    for (let i = 0; i < count; i++) yield strata.map((order) => (order[i] + random()) / count);
  }
}

/** Each corner followed by its opposite, then points on the edges, where errors tend to peak. */
function* outermost(dimensions: number, random: Random): Generator<number[]> {
  for (const bits of shuffled(2 ** (dimensions - 1), random)) {
    const corner = Array.from({ length: dimensions }, (_, i) => (bits >> i) & 1);
    yield corner;
    yield corner.map((end) => 1 - end);
  }
  for (;;) {
    const free = Math.floor(random() * dimensions);
    yield Array.from({ length: dimensions }, (_, i) => (i === free ? random() : +(random() < 0.5)));
  }
}

function caseAt(regime: Regime, fractions: readonly number[]): Case {
  const fixed = Object.entries(regime.ranges).map(([name, range]) => {
    return [name, typeof range === 'number' ? range : range.min];
  });
  const drawn = drawnIntervals(regime).map(([name, interval], i) => {
    return [name, valueAt(interval, fractions[i]) + 0];
  });
  return completeCase(regime.model, Object.fromEntries([...fixed, ...drawn]));
}

/** Up to `count` cases: fewer if the constraint rejects nearly all. */
function casesFrom(regime: Regime, source: Iterator<number[]>, count: number): Case[] {
  const cases: Case[] = [];
  for (let rejections = 0; cases.length < count && rejections < MAX_REJECTIONS;) {
    const point = caseAt(regime, source.next().value);
    rejections = satisfiesConstraint(regime, point) ? 0 : rejections + 1;
    if (rejections === 0) cases.push(point);
  }
  return cases;
}

/** A random point in each gap between neighbours. */
function between(values: readonly number[], random: Random): number[] {
  if (values.length === 1) return [...values];
  return values.slice(1).map((max, i) => valueAt({ min: values[i], max }, random()) + 0);
}

export interface Draws {
  readonly uniform: Surface[];
  readonly edge: Surface[];
  /** Kept out of every statistic, to confirm accurate ranges. Every other one is off the grid. */
  readonly fresh: Surface[];
}

export function drawSurfaces(regime: Regime, layout: Layout, seed: number): Draws {
  const { count } = layout;
  const grid = gridOf(regime, layout);
  const stream = (name: string): Random => seedrandom(`${seed}:${regime.id}:${name}`);
  const intervals = drawnIntervals(regime);
  const { length: dimensions } = intervals;
  const half = Math.ceil(count / 2);
  const surfaceOf = (point: Case, on: Grid): Surface => {
    const params = pickParams(regime.model, point) as Record<string, number>;
    getModel(regime.model).validate(params);
    const drawn = intervals.map(([name]) => point[name]);
    const { forward, shift } = point;
    return { params, forward, ...(shift && { shift }), drawn, ...on };
  };
  const uniformCases = (name: string, n: number): Case[] =>
    casesFrom(regime, stratified(dimensions, n, stream(name)), n);

  // With nothing to draw, one sweep says all, and only fresh points off the grid are new.
  const uniform = uniformCases('uniform', dimensions === 0 ? 1 : count);
  if (uniform.length === 0) {
    const rule = `its constraint (${regime.constraint?.text}) must hold somewhere in its ranges`;
    throw invalid('regime', regime.id, rule);
  }
  const edge =
    dimensions === 0 ? [] : casesFrom(regime, outermost(dimensions, stream('edge')), half);
  const random = stream('fresh grid');
  const offGrid = (): Grid => ({
    expiries: inDays(between(grid.expiries, random), layout),
    deviations: between(grid.deviations, random),
  });
  return {
    uniform: uniform.map((point) => surfaceOf(point, grid)),
    edge: edge.map((point) => surfaceOf(point, grid)),
    fresh: uniformCases('fresh', half).map((point, i) => {
      return surfaceOf(point, i % 2 === 1 && dimensions > 0 ? grid : offGrid());
    }),
  };
}
