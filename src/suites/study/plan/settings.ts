/** How large a study is. Light, since start-up loads it. */
import type { StudySettings } from '../study-result.js';

/** The tolerances are a tenth of the tightest trust limit or less, and as tight as is cheap. */
const QUICK: StudySettings = {
  draws: { heston: 64, sabr: 24, ou: 8 },
  expiries: 6,
  strikes: 9,
  tolerances: { heston: 1e-10, sabr: 1e-5, ou: 1e-5 },
};

const THOROUGH: StudySettings = {
  ...QUICK,
  draws: { heston: 512, sabr: 128, ou: 48 },
  tolerances: { heston: 1e-11, sabr: 1e-6, ou: 1e-6 },
};

export interface StudySize {
  readonly thorough?: boolean;
  /** These two apply to every model. */
  readonly draws?: number;
  readonly tolerance?: number;
  readonly expiries?: number;
  readonly strikes?: number;
}

export function settingsOf(size: StudySize): StudySettings {
  const base = size.thorough ? THOROUGH : QUICK;
  const forAll = (x?: number): StudySettings['draws'] | undefined =>
    x === undefined ? undefined : { heston: x, sabr: x, ou: x };
  return {
    draws: forAll(size.draws) ?? base.draws,
    expiries: size.expiries ?? base.expiries,
    strikes: size.strikes ?? base.strikes,
    tolerances: forAll(size.tolerance) ?? base.tolerances,
  };
}
