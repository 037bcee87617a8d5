/** Which known formula a piece of code is. Each claim about the code may need to know. */
import { DOUBLE_PRECISION, roundingOf } from '../../core/implementation.js';
import type { Approximation } from '../../core/method.js';
import type { VolType } from '../../core/quoting.js';
import { getModel } from '../../models/index.js';
import type { Regime } from '../regime.js';
import { Comparer, HARMLESS } from './comparer.js';
import { optionAt, ordinaryCase } from './options.js';
import { Survey } from './survey.js';
import { knownVersions, versionsOf, type Version } from './versions.js';

/** What the code is said to be. */
export interface Named {
  readonly formula: Approximation;
  readonly volType: VolType;
}

export interface Identity {
  readonly survey: Survey;
  /** The named formula if the code equals it, or else any other that it equals. */
  readonly version?: Version;
}

/** With answers this coarse, agreement would not tell a formula from its slips. */
export function isTooCoarse({ comparer, regime }: Survey): boolean {
  const { params, forward, expiry } = optionAt(regime.model, ordinaryCase(regime));
  const vol = getModel(regime.model).typicalVol(params, forward, expiry);
  return roundingOf(comparer.code.precision, vol) > HARMLESS.gap;
}

export function surveyOf(
  code: Approximation,
  { volType }: Named,
  regime: Regime,
  seed: number,
  runs?: number,
): Survey {
  return new Survey(new Comparer(code, volType), regime, seed, runs);
}

export function identityIn(survey: Survey, { formula, volType }: Named): Identity {
  if (isTooCoarse(survey)) return { survey };
  const others = knownVersions(formula.model, volType).filter(
    (version) => version.formula.id !== formula.id,
  );
  return {
    survey,
    version: [...versionsOf(formula, volType), ...others].find((version) => survey.equals(version)),
  };
}

/** Our own copy of a version, to be judged in the code's place. */
export function copyOf({ formula, smile }: Version): Approximation {
  return { ...formula, precision: DOUBLE_PRECISION, smile };
}
