/** From a whole study's samples to its results: the same, however the samples were come by. */
import { joined, quantile, pointErrorsOf, sizeOf, type Measured } from './point-errors.js';
import { recommend } from './recommend.js';
import { surfacesOf, type RegimePlan, type Sample } from '../measure/sample.js';
import type { MethodStudy, RegimeStudy } from '../study-result.js';
import { comparedIn, nothingCompared } from '../wording.js';
import { summariseMethod } from './summarise-method.js';

function referenceOf(
  { reference }: RegimePlan,
  swept: readonly Measured[],
  all: readonly Measured[],
): RegimeStudy['reference'] {
  // The reference read against itself shows nothing but its noise.
  const points = joined(
    swept.map(({ sample }, i) => pointErrorsOf(sample, sample.referenceVols, i)),
  );
  const priced = points.filter(({ bp }) => bp < Infinity);
  const amount = all.reduce((sum, { sample }) => sum + sample.work, 0);
  return {
    method: reference.id,
    tolerance: reference.tolerance,
    noiseBp: sizeOf(quantile(priced, 0.5))?.noiseBp ?? null,
    missing: points.length - priced.length,
    work: { unit: reference.workUnit, amount },
  };
}

function summariseRegime(plan: RegimePlan, samples: readonly Sample[]): RegimeStudy {
  const all = surfacesOf(plan).map((surface, i) => ({ surface, sample: samples[i] }));
  const swept = all.slice(0, all.length - plan.fresh.length);
  const [grid] = plan.uniform;
  const drawsByMethod = plan.methods.map((_, index) =>
    all.map((measured, draw) => {
      const own = measured.sample.methods[index];
      return { ...measured, own, points: pointErrorsOf(measured.sample, own.vols, draw) };
    }),
  );
  const candidates = plan.methods.map(({ id }, index) => ({
    method: id,
    byDraw: drawsByMethod[index].slice(0, plan.uniform.length).map(({ points }) => points),
  }));
  const { ranking, ...advice } = recommend(grid, candidates, plan);
  const place = ({ method }: MethodStudy): number => [...ranking, method].indexOf(method);
  const study: RegimeStudy = {
    ...plan.regime,
    volType: plan.volType ?? 'black',
    expiries: grid.expiries,
    deviations: grid.deviations,
    draws: swept.map(({ surface: { params, forward, shift } }) => ({
      params,
      forward,
      ...(shift && { shift }),
    })),
    uniformDraws: plan.uniform.length,
    points: swept.length * grid.expiries.length * grid.deviations.length,
    reference: referenceOf(plan, swept, all),
    methods: drawsByMethod
      .map((draws, index) => summariseMethod(plan, index, draws))
      .sort((a, b) => place(a) - place(b)),
    ...advice,
  };
  if (comparedIn(study).length > 0) return study;
  return {
    ...study,
    recommendation: { overall: null, byExpiry: [], text: nothingCompared(study) },
  };
}

/** `samples` holds every job of the plans, in order. */
export function summariseStudy(
  plans: readonly RegimePlan[],
  samples: readonly Sample[],
): RegimeStudy[] {
  let next = 0;
  return plans.map((plan) => {
    const first = next;
    next += surfacesOf(plan).length;
    return summariseRegime(plan, samples.slice(first, next));
  });
}
