/** Why a fit is poor. A cause is named only once a fit without it has turned out clearly better. */
import { getModel } from '../../models/index.js';
import type { MarketSmile, QuoteSet } from '../quotes/types.js';
import { DAYS_PER_YEAR } from '../../core/days.js';
import { suspectedQuotes, without, type Culprits } from './culprits.js';
import { fitExactly } from './exact-fit.js';
import { misfitOf, type Misfit } from './misfit.js';
import { ParameterSpace, type Constraints, type Params } from './parameter-space.js';
import { modelSmile, slicesOf } from './slices.js';
import { guessedStarts } from './starts.js';
import { EXACT, type CalibrationPlan, type PoorFit } from './types.js';

/** A cause takes at least this share off the error, or the second if the fit is then good. */
const LEAST_GAIN = 0.25;
const LEAST_CURE = 0.15;

/** Short expiries and far strikes often spoil a fit together, so each alone need only take this. */
const LEAST_STEP = 0.08;

const MOST_CAUSES = 3;

const MANY_QUOTES = 300;

/** Fewer quotes than this, or than two more than the parameters, would flatter any fit. */
const LEAST_KEPT_SHARE = 0.5;

export interface ScoredFit {
  readonly smiles: readonly MarketSmile[];
  readonly params: Params;
  readonly misfit: Misfit;
}

type Refit = (
  smiles: readonly MarketSmile[],
  from: Params,
  held?: Constraints,
) => ScoredFit | undefined;

const countOf = (smiles: readonly MarketSmile[]): number =>
  smiles.reduce((count, { quotes }) => count + quotes.length, 0);

const bp = (vol: number): string => `${Number((1e4 * vol).toPrecision(3))} bp`;

function refitter(set: QuoteSet, plan: CalibrationPlan): Refit {
  return (smiles, from, held = plan) => {
    const space = new ParameterSpace(plan.model, held);
    const isWeightless = smiles.every(({ quotes }) => quotes.every(({ weight }) => weight === 0));
    if (countOf(smiles) < space.names.length + 2 || isWeightless) return undefined;
    const slices = slicesOf(smiles, set, plan.weighting, plan.model);
    // The culprits may have dragged the old parameters into another basin, above all if they are few.
    const starts = countOf(smiles) > MANY_QUOTES ? [from] : [from, guessedStarts(space, slices)[0]];
    const params = fitExactly(plan.formula, slices, space, starts)?.params;
    if (!params) return undefined;
    const fitted = slices.map((slice) => modelSmile(plan.formula, params, slice).vols);
    return { smiles, params, misfit: misfitOf(smiles, slices, fitted) };
  };
}

const isClearlyBetter = (scored: ScoredFit, before: ScoredFit, gain = LEAST_GAIN): boolean =>
  scored.misfit.size < (1 - gain) * before.misfit.size;

/** Leaves out one group after another, each time the one that gains most for the quotes it costs. */
function blameQuotes(
  first: ScoredFit,
  refit: Refit,
  daysPerYear: number,
): { scored: ScoredFit; causes: Culprits[] } {
  const least = LEAST_KEPT_SHARE * countOf(first.smiles);
  let found = { scored: first, causes: [] as Culprits[] };
  for (let round = 0; round < MOST_CAUSES && found.scored.misfit.beside; round++) {
    const { scored: before, causes } = found;
    const options = suspectedQuotes(before.misfit.misses, daysPerYear).flatMap((culprits) => {
      const kept = without(before.smiles, culprits);
      const scored = countOf(kept) >= least ? refit(kept, before.params) : undefined;
      if (!scored || !isClearlyBetter(scored, before, LEAST_STEP)) return [];
      // Advice that is one flag is worth more than a list of rows to delete.
      const price = culprits.flag ? 1 : 1.5;
      return [{ scored, culprits, cost: (price * scored.misfit.size) / countOf(kept) }];
    });
    const [best] = options.sort((a, b) => a.cost - b.cost);
    if (!best) break;
    const { flag } = best.culprits;
    const earlier = causes.filter((cause) => !flag || cause.flag?.[0] !== flag[0]);
    found = { scored: best.scored, causes: [...earlier, best.culprits] };
  }
  const gain = found.scored.misfit.beside ? LEAST_GAIN : LEAST_CURE;
  return isClearlyBetter(found.scored, first, gain) ? found : { scored: first, causes: [] };
}

function outcome({ misfit }: ScoredFit): string {
  return `the RMSE is about ${bp(misfit.rmse)}${misfit.beside ? ', which is still poor' : ''}`;
}

type PoorFitCause = Pick<PoorFit, 'cause' | 'flags' | 'rmseAfter'>;

function causeOf(
  own: ScoredFit,
  exact: ScoredFit | undefined,
  set: QuoteSet,
  plan: CalibrationPlan,
): PoorFitCause {
  if (plan.method !== EXACT && exact && isClearlyBetter(exact, own)) {
    const cause = `${plan.method} reads only a few of the quotes. With --method ${EXACT} ${outcome(exact)}`;
    return { cause, flags: ['--method', EXACT], rmseAfter: exact.misfit.rmse };
  }
  const first = exact ?? own;
  const refit = refitter(set, plan);
  const held = [...Object.keys(plan.fixed ?? {}), ...Object.keys(plan.bounds ?? {})];
  const freed = held.length > 0 ? refit(first.smiles, first.params, {}) : undefined;
  const { scored, causes } = blameQuotes(first, refit, plan.daysPerYear ?? DAYS_PER_YEAR);
  if (freed && isClearlyBetter(freed, first) && (causes.length === 0 || !freed.misfit.beside)) {
    const cause = `what was asked of ${held.join(', ')}. Without --fix and --bound ${outcome(freed)}`;
    return { cause, flags: [], rmseAfter: freed.misfit.rmse };
  }
  const { title, flatVol } = getModel(plan.model);
  if (flatVol && scored.misfit.beside) {
    const cause = `the model, as ${title} has one vol for every strike and expiry. Fit one that has a smile`;
    return { cause, flags: [], rmseAfter: null };
  }
  if (causes.length === 0) {
    const cause = `the shape of the quotes as a whole, as no few of them explain it. Check how the file was read; if that is right, ${title} does not suit them`;
    return { cause, flags: [], rmseAfter: null };
  }
  const flags = causes.flatMap(({ flag }) => (flag ? flag.map(String) : []));
  const steps = [
    flags.length > 0 && flags.join(' '),
    causes.some(({ flag }) => !flag) && 'the stray quotes taken out of the file',
  ];
  const count = countOf(first.smiles);
  const who = causes.map(({ description }) => description).join(' and ');
  const doubt = scored.misfit.beside ? `, so ${title} may not suit these quotes` : '';
  const cause = `${who}, ${count - countOf(scored.smiles)} of the ${count} quotes. With ${steps.filter(Boolean).join(' and ')} ${outcome(scored)}${doubt}`;
  return { cause, flags, rmseAfter: scored.misfit.rmse };
}

/** Null for a good fit. `exact` is the least-squares fit, which `own` is unless a recipe was asked for. */
export function poorFitOf(
  own: ScoredFit,
  exact: ScoredFit | undefined,
  set: QuoteSet,
  plan: CalibrationPlan,
): PoorFit | null {
  const { beside, size, rmse, medianVol, medianSpread } = own.misfit;
  if (!beside) return null;
  const error = plan.weighting === 'equal' ? `RMSE of ${bp(rmse)}` : `weighted RMSE of ${bp(size)}`;
  const comparison =
    beside === 'vols'
      ? `${Math.round((100 * size) / medianVol)}% of the typical vol`
      : `${Number((size / medianSpread).toPrecision(2))} times the typical bid-ask spread`;
  const symptom = `the ${error} is ${comparison}`;
  return { beside, symptom, ...causeOf(own, exact, set, plan) };
}
