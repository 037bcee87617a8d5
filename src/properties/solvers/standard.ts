/** What an implied-vol solver is held to. */
import fc from 'fast-check';
import { invalid } from '../../core/errors.js';
import type { Precision } from '../../core/implementation.js';
import type { Ranges } from '../../core/model.js';
import type { Coverage } from '../../core/pricer.js';
import { quotingOf, type Quoting, type VolType } from '../../core/quoting.js';
import { getModel } from '../../models/index.js';
import { endsOf } from '../../core/ranges.js';
import { overlay } from '../box.js';
import { roundTo } from '../locate.js';
import { toleranceOf, type PricerSettings, type Tolerance } from '../pricers/standard.js';
import { applyShift, regimeArbitrary, type Regime } from '../regime.js';

export interface SolverFacts {
  /** Claims are named `id/...`. */
  readonly id: string;
  readonly volType: VolType;
  readonly precision: Precision;
  readonly coverage: Coverage;
}

export interface SolverStandard extends SolverFacts, Tolerance {
  readonly quoting: Quoting;
  /** The user's own ranges. */
  readonly own: Ranges;
  /** No case may leave it: those, and the inputs that the code holds fixed. */
  readonly box: Ranges;
}

const OPTION_FIELDS = ['expiry', 'deviations', 'rate', 'dividend'];
const SAMPLED_CASES = 200;

/** A model's regime says which options matter, and by its parameters which vols. */
function optionsOf(regime: Regime, changes: Ranges, quoting: Quoting): Ranges {
  const model = getModel(regime.model);
  if (model.quoting.floor < quoting.floor) {
    throw invalid('--regime', regime.id, `is quoted in ${model.quoting.volName}s`);
  }
  const ranges = { expiry: model.usual.expiry, ...overlay(model.id, regime.ranges, changes) };
  const points = fc
    .sample(regimeArbitrary({ ...regime, ranges }), { seed: 0, numRuns: SAMPLED_CASES })
    .map(applyShift);
  const span = (values: number[]): Ranges[string] => ({
    min: roundTo(Math.min(...values), 2),
    max: roundTo(Math.max(...values), 2),
  });
  const power = quoting.unitPower - model.quoting.unitPower;
  const vols = points.map(
    (at) => model.typicalVol(at, at.forward, at.expiry) * at.forward ** power,
  );
  return {
    ...Object.fromEntries(Object.entries(ranges).filter(([name]) => OPTION_FIELDS.includes(name))),
    forward: span(points.map(({ forward }) => forward)),
    vol: span(vols),
  };
}

function requireUsable(ranges: Ranges, { floor }: Quoting): void {
  for (const [name, least] of Object.entries({ vol: 0, expiry: 0, forward: floor })) {
    const { min } = endsOf(ranges[name] ?? Infinity);
    if (!(min > least)) throw invalid(`--range ${name}`, min, `must be above ${least}`);
  }
}

export function solverStandard(facts: SolverFacts, settings: PricerSettings): SolverStandard {
  const { id, volType, precision, coverage } = facts;
  const { regime, ranges = {} } = settings;
  const quoting = quotingOf(volType);
  const own = regime ? optionsOf(regime, ranges, quoting) : ranges;
  requireUsable(own, quoting);
  const box = { ...own, ...coverage.held };
  return { id, volType, precision, coverage, quoting, own, box, ...toleranceOf(settings) };
}

export function toleranceText({ basisPoints, priceShare, quoting }: SolverStandard): string {
  return `within ${basisPoints} bp of the ${quoting.volName} or reprice within ${priceShare} of the forward`;
}
