import { InputError } from '../../core/errors.js';
import { surfacesOf, type RegimePlan, type Sample, type Surface } from './measure/sample.js';
import type { StudyResult } from './study-result.js';
import { summariseStudy } from './summary/summarise.js';

function fits(sample: Sample, plan: RegimePlan, surface: Surface): boolean {
  const { strikes, referenceVols, referenceErrors, methods } = sample;
  const lists = [strikes, referenceVols, referenceErrors, ...methods.map(({ vols }) => vols)];
  const points = surface.expiries.length * surface.deviations.length;
  return methods.length === plan.methods.length && lists.every(({ length }) => length === points);
}

/** The study that one run would have given. Refuses shards that are not exactly its parts. */
export function mergeStudy(shards: readonly StudyResult[]): StudyResult {
  const [{ seed, settings, part }] = shards;
  if (!part || shards.some((shard) => shard.part?.digest !== part.digest)) {
    throw new InputError(
      "mismatched shards: their studies differ in methods, regimes, size or the user's files",
    );
  }
  const samples = shards.flatMap((shard) => shard.part?.samples ?? []);
  samples.sort((a, b) => a.job - b.job);
  const jobs = part.plans.flatMap((plan) => surfacesOf(plan).map((surface) => ({ plan, surface })));
  const complete = jobs.every(({ plan, surface }, job) => {
    return samples[job]?.job === job && fits(samples[job], plan, surface);
  });
  if (!complete || samples.length !== jobs.length) {
    throw new InputError(
      `mismatched shards: they must hold each of the study's ${jobs.length} draws, whole and once`,
    );
  }
  return { seed, settings, regimes: summariseStudy(part.plans, samples) };
}
