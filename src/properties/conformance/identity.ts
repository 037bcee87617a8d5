/** Which known formula a piece of code is. Each claim about the code may need to know. */
import { DOUBLE_PRECISION, roundingOf, volAnswer } from '../../core/implementation.js';
import type { Approximation } from '../../core/method.js';
import { quotingOf, type VolType } from '../../core/quoting.js';
import { getModel } from '../../models/index.js';
import type { Regime } from '../regime.js';
import { Comparer, HARMLESS } from './comparer.js';
import { drawSmiles, optionAt, ordinaryCase } from './options.js';
import { Survey } from './survey.js';
import { knownVersions, versionsOf, type Version } from './versions.js';

/** What the code is said to be. */
export interface ClaimedAs {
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
  { volType }: ClaimedAs,
  regime: Regime,
  seed: number,
  runs?: number,
): Survey {
  return new Survey(new Comparer(code, volType), regime, drawSmiles(regime, seed, runs));
}

export function identityIn(survey: Survey, { formula, volType }: ClaimedAs): Identity {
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

/** The kind of vol that code gives, its model's own if it gives both. Undefined for prices alone. */
export function volTypeOf({
  model,
  answers,
}: Pick<Approximation, 'model' | 'answers'>): VolType | undefined {
  const types = [getModel(model).quoting.volType, 'black', 'normal'] as const;
  return types.find((type) => answers.includes(volAnswer(type)));
}

/** A few smiles tell one kind of vol from the other. */
const MISREAD_SMILES = 40;

/** Set if the code's numbers are a known formula's when they are read as the other kind of vol. */
export function misread({
  comparer,
  regime,
  smiles,
}: Survey): { survey: Survey; advice: string } | undefined {
  const { code, volType } = comparer;
  const other = volType === 'black' ? 'normal' : 'black';
  if (code.pricePrecision || getModel(code.model).quoting.floor < quotingOf(other).floor)
    return undefined;
  const asOther: Approximation = {
    ...code,
    precision: code.precision,
    smile: (params, request) => code.smile(params, request, { volType }),
  };
  const survey = new Survey(new Comparer(asOther, other), regime, smiles.slice(0, MISREAD_SMILES));
  const version = knownVersions(code.model, other).find((known) => survey.equals(known));
  const remedy = other === 'normal' ? 'add --returns normal-vol' : 'leave out --returns';
  return (
    version && {
      survey,
      advice: `Its numbers are ${version.name}, not a ${quotingOf(volType).volName}: ${remedy}.`,
    }
  );
}
