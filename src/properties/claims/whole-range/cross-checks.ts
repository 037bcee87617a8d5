/** A model's engines check each other, over all that its file calls an edge and in its corners. */
import type { Reference } from '../../../core/method.js';
import { linear, log, type Constraint, type Model, type Ranges } from '../../../core/model.js';
import { hullOf } from '../../../core/ranges.js';
import { referencesFor } from '../../../reference/best-reference.js';
import type { Claim } from '../../claim.js';
import type { Regime } from '../../regime.js';
import { variantOf } from '../../regimes/claim-regimes.js';
import { loosened } from './dialled.js';
import { engineSource } from './sources.js';
import { AN_HOUR, wholeRangeClaim, type WholeRangeSpec } from './whole-range.js';

/** A part of the range that even draws would seldom reach. */
export interface RangeCorner extends Pick<WholeRangeSpec, 'centre'> {
  /** Ends the claim's name. */
  readonly name: string;
  readonly title: string;
  readonly ranges: Ranges;
  readonly constraint?: Constraint;
  /** How many times their usual cost the engines have here. Default 1. */
  readonly dearer?: number;
}

/** What a model may add to its file. */
export interface WiderRange {
  readonly ranges?: Ranges;
  readonly constraint?: Constraint;
  readonly corners?: readonly RangeCorner[];
}

/** Past this total variance, prices near the money cannot be told from their bound. */
const MOST_VARIANCE = 50;

/** A claim's runs are its budget over its engines' cost, within these limits. */
const RUNS = { budget: 100, least: 2, most: 12 };
const THOROUGH_RUNS = { budget: 10_000, least: 20, most: 400 };

function runsAt(cost: number, { budget, least, most }: typeof RUNS): number {
  return Math.min(Math.max(Math.round(budget / cost), least), most);
}

function allOf(...given: readonly (Constraint | undefined)[]): Constraint {
  const constraints = given.filter((constraint) => constraint !== undefined);
  return {
    text: constraints.map(({ text }) => text).join(' and '),
    holds: (point) => constraints.every(({ holds }) => holds(point)),
  };
}

function wholeRegime(model: Model, wider: WiderRange): Regime {
  const { id, title, usual, markets, edges, required, agreed, typicalVol } = model;
  const hull = hullOf([usual, ...[...markets, ...edges].map(({ ranges }) => ranges)]);
  return {
    id: `${id}-whole`,
    title: `${title}, an hour to 50 years`,
    model: id,
    ranges: {
      ...Object.fromEntries(required.map((name) => [name, hull[name]])),
      ...wider.ranges,
      forward: log(1e-3, 1e5),
      expiry: log(AN_HOUR, 50),
      deviations: log(0.5, 30),
      looseness: linear(0, 1),
    },
    constraint: allOf(agreed, wider.constraint, {
      text: `total variance < ${MOST_VARIANCE}`,
      holds: (point) =>
        typicalVol(point, point.forward, point.expiry) ** 2 * point.expiry < MOST_VARIANCE,
    }),
  };
}

/**
 * The best engine prices smiles, at any tolerance, against the second. Each other engine is held
 * against the best at its finest, where a Fourier engine prices every strike alone. Only the first
 * two go into the corners, where lesser engines take long and say little.
 */
export function crossChecks(model: Model, wider: WiderRange = {}): Claim[] {
  const [best, ...others] = referencesFor(model.id);
  if (others.length === 0) return [];
  const whole = wholeRegime(model, wider);
  const claimsIn = (name: string, regime: Regime, corner?: RangeCorner): Claim[] => {
    const claim = (engine: Reference, other: Reference, strikesPerSide: number): Claim => {
      const cost = (engine.cost + other.cost) * (corner?.dearer ?? 1);
      return wholeRangeClaim({
        engine,
        name,
        regime,
        own: loosened(engine),
        against: engineSource(other, { tolerance: other.bestTolerance }),
        strikesPerSide,
        centre: corner?.centre,
        runs: runsAt(cost, RUNS),
        thoroughRuns: runsAt(cost, THOROUGH_RUNS),
      });
    };
    const checked = corner ? others.slice(0, 1) : others;
    return [claim(best, others[0], 3), ...checked.map((engine) => claim(engine, best, 1))];
  };
  return [
    ...claimsIn('whole-range', whole),
    ...(wider.corners ?? []).flatMap((corner) => {
      const { name, title, ranges, constraint } = corner;
      const regime = variantOf(whole, name, title, ranges, allOf(whole.constraint, constraint));
      return claimsIn(`whole-range-${name}`, regime, corner);
    }),
  ];
}
