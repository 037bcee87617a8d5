/** Settles, by trying it, how to read a function that takes no strike. */
import type { Method } from '../../core/method.js';
import { nearestIn } from '../../core/ranges.js';
import type { Declaration } from '../declaration.js';
import { observe } from '../probe/observe.js';
import { distanceFromTruth } from '../probe/rough-truth.js';
import { sampleOf, type Sample } from '../probe/samples.js';
import { Unusable } from '../probe/unusable.js';
import type { Exchange } from '../process/line.js';
import { findPaths, possibleGrids, requirePaths } from './extraction.js';
import type { Extraction, Sketch } from './extraction.js';
import { boundCode, surveyOf, type Plan } from './plan.js';

/** Near a forward of 1, a level and a multiple of the spot look the same. */
const CLEAR_LEVEL = 16;

/** Enough to tell a multiple of the spot from one of the forward. */
const TELLING_RATE = 0.08;

/** Values further from the model's than this many times their size are no prices at all. */
const MAX_GRID_ERROR = 3;

const ACROSS_THE_MONEY = [-0.7, 0, 0.7];

function survey(
  exchange: Exchange,
  plan: Plan,
  declaration: Declaration,
): { readonly sample: Sample; readonly sketches: readonly Sketch[] } {
  const usual = sampleOf(declaration, { deviations: [0] });
  const isNearOne = Math.abs(Math.log(usual.request.forward)) < 1;
  const sample = isNearOne ? sampleOf(declaration, { deviations: [0], level: CLEAR_LEVEL }) : usual;
  const returned = surveyOf(exchange, plan, declaration, sample);
  if ('reason' in returned) {
    throw new Unusable(`has no value for ordinary options: ${returned.reason}`);
  }
  return { sample, sketches: returned.value as Sketch[] };
}

/** `remedy` says how to get many paths from a function that simulates one. */
export function settlePaths(
  exchange: Exchange,
  plan: Plan,
  declaration: Declaration,
  remedy = 'return a list of many',
): Extraction {
  const { sketches, sample } = survey(exchange, plan, declaration);
  return requirePaths(sketches, sample, remedy);
}

/** Undefined if it returns no grid. */
export function settleGrid(
  exchange: Exchange,
  plan: Plan,
  stated: Declaration,
  methods: readonly Method[],
): Extraction | undefined {
  const { sketches, sample } = survey(exchange, plan, stated);
  const held = { rate: nearestIn(stated.ranges.rate, TELLING_RATE), ...stated.coverage.held };
  const declaration = { ...stated, coverage: { ...stated.coverage, held } };
  const errorOf = (extraction: Extraction): number => {
    const code = boundCode(exchange, { ...plan, extraction, snaps: true }, declaration);
    const { sample: wanted, values } = observe(code, declaration, { deviations: ACROSS_THE_MONEY });
    const strikes = code.gridStrikes?.(wanted) ?? [];
    if (!strikes.every(Number.isFinite)) return Infinity;
    const errors = (['call', 'put'] as const).map((option) => {
      const onGrid = { ...wanted, request: { ...wanted.request, strikes, option } };
      return distanceFromTruth(declaration, { sample: onGrid, values }, methods) || Infinity;
    });
    return Math.min(...errors);
  };
  const [best] = possibleGrids(sketches, sample)
    .map((extraction) => ({ extraction, error: errorOf(extraction) }))
    .filter(({ error }) => error < MAX_GRID_ERROR)
    .sort((a, b) => a.error - b.error);
  if (best || !findPaths(sketches, sample)) return best?.extraction;
  throw new Unusable('it takes no strike, and returns simulated paths; pass --returns paths');
}
