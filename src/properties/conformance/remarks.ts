/** What is worth knowing about code that is a formula, and is not held against it. */
import { differs, isMissing, sizeOf, type Gap } from './comparer.js';
import { moneynessUnit, optionAt } from './options.js';
import type { CaseGap, Survey } from './survey.js';
import type { Version } from './versions.js';
import { digits, inBasisPoints, optionText } from './wording.js';

/** Nearer the money than is judged, down to a strike that is the forward but for its rounding. */
const TOO_NEAR = [1e-7, 1e-9, 1e-11, 1e-13, 1e-15];

const NEAR_SMILES = 4;

function nextToTheMoney(
  { comparer, regime, smiles }: Survey,
  version: Version,
): string | undefined {
  const gapsAt = (k: number): Gap[] =>
    smiles.slice(0, NEAR_SMILES).map((smile) => {
      const unit = moneynessUnit(regime.model, optionAt(regime.model, { ...smile, moneyness: 0 }));
      return comparer.gapAt(version, { ...smile, moneyness: k * unit });
    });
  const reach = TOO_NEAR.find((k) => gapsAt(k).some(differs));
  if (reach === undefined) return undefined;
  const gaps = TOO_NEAR.flatMap(gapsAt).filter(differs);
  const outcome = gaps.some(isMissing)
    ? 'can have no value'
    : `is up to ${inBasisPoints(Math.max(...gaps.map(sizeOf)))} off`;
  return `For strikes within ${reach} of the money, as a rounded forward can be, your code ${outcome}. No strike that near is judged.`;
}

function lostDigits(gaps: readonly CaseGap[]): string | undefined {
  const rounded = gaps.filter(differs).sort((a, b) => sizeOf(b) - sizeOf(a));
  if (rounded.length === 0) return undefined;
  const [worst] = rounded;
  return `Rounding in your code exceeds the tolerance at ${rounded.length} of the options, by up to ${inBasisPoints(sizeOf(worst))}, at ${optionText(worst.option)}.`;
}

function extraValues(gaps: readonly CaseGap[], version: Version): string | undefined {
  const extra = gaps.filter(({ theirs, ours }) => Number.isNaN(ours) && !Number.isNaN(theirs));
  if (extra.length === 0) return undefined;
  const [{ theirs, option }] = extra;
  const [reason] = version.smile(option.params, { ...option, strikes: [option.strike] }).reasons;
  return `Your code gives a vol at ${extra.length} options where the formula has none, such as ${digits(theirs)} at ${optionText(option)}: ${reason}.`;
}

/** For code that `survey` found equal to `version`. */
export function remarksOn(survey: Survey, version: Version): string[] {
  const gaps = survey.gaps(version);
  return [lostDigits(gaps), nextToTheMoney(survey, version), extraValues(gaps, version)].filter(
    (line) => line !== undefined,
  );
}
