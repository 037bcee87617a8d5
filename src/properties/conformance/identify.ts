/** Names the formula that unknown code is, from its values alone. */
import { InputError } from '../../core/errors.js';
import { BASIS_POINT } from '../../core/implementation.js';
import type { Approximation } from '../../core/method.js';
import { quotingOf, type VolType } from '../../core/quoting.js';
import { getModel } from '../../models/index.js';
import type { Claim } from '../claim.js';
import type { Fault } from '../examiner/assessment.js';
import { behaviourOf, type Behaviour } from './behaviour.js';
import { Comparer, differs, isMissing, sizeOf } from './comparer.js';
import { Difference } from './diagnosis/difference.js';
import { termFitsOf } from './diagnosis/term-fit.js';
import { followUpSurvey } from './follow-up.js';
import { isTooCoarse, misread, volTypeOf } from './identity.js';
import { drawSmiles, rangeInUse } from './options.js';
import { remarksOn } from './remarks.js';
import { Survey } from './survey.js';
import { knownVersions, type Version } from './versions.js';

export interface Identification extends Behaviour {
  /** The formulas that it equals, or equals but for lost digits, missing values or a small corner. */
  readonly matches: readonly string[];
  readonly nearest: {
    readonly id: string;
    /** The largest difference at any option where both have a value. */
    readonly basisPoints: number;
    /** The formula and its form, in words. */
    readonly name: string;
    readonly volType: VolType;
    readonly options: number;
    /** Those at which it differs beyond the tolerance, or has no value. */
    readonly differing: number;
    /** It would pass the conformance claim. */
    readonly conforms: boolean;
  };
  readonly precision: string;
  /** Where it departs from the nearest formula. */
  readonly faults: readonly Fault[];
  /** What else is worth knowing. */
  readonly remarks: readonly string[];
}

/** Code is still a formula if no more than this share of its values differ by more than rounding. */
const CORNER = 0.08;

/** And if it has a value at this share of the options. */
const LEAST_VALUED = 0.5;

/** A slip can bring code nearer to a sibling of its formula, so this many are searched for one. */
const SIBLINGS = 3;

function isMostly(survey: Survey, version: Version): boolean {
  const gaps = survey.gaps(version);
  const agreeing = gaps.filter(({ severity }) => severity <= 1).length;
  const judged = agreeing + gaps.filter(differs).length;
  return (
    agreeing > 0 &&
    agreeing >= LEAST_VALUED * judged &&
    new Difference(survey, version).share <= CORNER
  );
}

export function recognise(survey: Survey): {
  matched: Version[];
  nearest: Version;
  conforms: boolean;
} {
  const known = knownVersions(survey.regime.model, survey.comparer.volType);
  const equal = known.filter((version) => survey.equals(version));
  if (equal.length > 0)
    return { matched: equal, nearest: equal[0], conforms: !isTooCoarse(survey) };
  const ranked = survey
    .rank(known)
    .slice(0, SIBLINGS)
    .map(({ version }) => version);
  const explained = ranked.find(
    (version) => termFitsOf(new Difference(survey, version)).length > 0,
  );
  const nearest = explained ?? ranked[0];
  return { matched: isMostly(survey, nearest) ? [nearest] : [], nearest, conforms: false };
}

/** `claims` are the catalog's: they supply the limits and symmetries to try. */
export function identify(
  given: Approximation,
  claims: readonly Claim[],
  seed: number,
): Identification {
  const regime = rangeInUse(given.model);
  const smiles = drawSmiles(regime, seed);
  const declared = volTypeOf(given) ?? getModel(given.model).quoting.volType;
  const stated = new Survey(new Comparer(given, declared), regime, smiles);
  const reread = misread(stated);
  const survey = reread ? new Survey(reread.survey.comparer, regime, smiles) : stated;
  const { code, volType } = survey.comparer;
  const { matched, nearest, conforms } = recognise(survey);
  const gaps = survey.gaps(nearest).filter(({ severity }) => !Number.isNaN(severity));
  const sizes = gaps.filter((gap) => !isMissing(gap)).map(sizeOf);
  if (sizes.length === 0) {
    throw new InputError(
      `your code gave no ${quotingOf(volType).volName} at any option: ${gaps[0]?.reason}`,
    );
  }
  const isEqual = matched.length > 0 && survey.equals(nearest);
  const filed = {
    claim: `${nearest.formula.id}/conformance`,
    method: nearest.formula.id,
    seed,
    seeksLimits: false,
  };
  const followed = isEqual ? undefined : followUpSurvey(new Difference(survey, nearest), filed);
  return {
    matches: [...new Set(matched.map(({ formula }) => formula.id))],
    nearest: {
      id: nearest.formula.id,
      basisPoints: Math.max(...sizes) / BASIS_POINT,
      ...{ name: nearest.name, volType, conforms },
      options: gaps.length + (followed?.added.judged ?? 0),
      differing: gaps.filter(differs).length + (followed?.added.failed ?? 0),
    },
    precision: (code.pricePrecision ?? code.precision).description,
    faults: followed?.findings.faults ?? [],
    remarks: [...(reread ? [reread.advice] : []), ...(isEqual ? remarksOn(survey, nearest) : [])],
    ...behaviourOf(code, volType, nearest.formula, claims, seed),
  };
}
