/** How large a study is. Light, since start-up loads it. */
import type { Model, StudyEffort } from '../../../core/model.js';
import { models } from '../../../models/index.js';
import type { StudySettings } from '../study-result.js';

/** The tolerances are a tenth and a hundredth of the tightest limit. */
const USUAL_EFFORT: Required<StudyEffort> = {
  draws: { quick: 24, thorough: 128 },
  tolerance: { quick: 1e-5, thorough: 1e-6 },
};

/** A pricer may take a thousand times as long as a formula. */
const PRICER_DRAWS = { quick: 8, thorough: 48 };

/** With no formulas to map, a model has an engine studied, whose errors are tiny. */
const BESIDE_AN_ENGINE = { tolerance: { quick: 1e-10, thorough: 1e-11 } };

export const effortOf = ({ study, inUse }: Model): Required<StudyEffort> => ({
  ...USUAL_EFFORT,
  ...(!inUse && BESIDE_AN_ENGINE),
  ...study,
});

export interface StudySize {
  readonly thorough?: boolean;
  /** These two apply to every model. */
  readonly draws?: number;
  readonly tolerance?: number;
  readonly expiries?: number;
  readonly strikes?: number;
}

export function settingsOf(size: StudySize, ofPricer = false): StudySettings {
  const setting = size.thorough ? 'thorough' : 'quick';
  const draws = size.draws ?? (ofPricer ? PRICER_DRAWS[setting] : undefined);
  const byModel = (name: keyof StudyEffort, given?: number): Record<string, number> =>
    Object.fromEntries(models.map((model) => [model.id, given ?? effortOf(model)[name][setting]]));
  return {
    draws: byModel('draws', draws),
    expiries: size.expiries ?? 6,
    strikes: size.strikes ?? 9,
    tolerances: byModel('tolerance', size.tolerance),
  };
}
