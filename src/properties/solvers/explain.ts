/** From a price that a solver inverts wrongly to a round one, and to where the failure starts. */
import type { Case } from '../../core/model.js';
import { nearestIn } from '../../core/ranges.js';
import type { Explanation, JudgeContext } from '../claim.js';
import type { Plot } from '../finding.js';
import { locate, type Search } from '../locate.js';
import { conditionOf } from '../pricers/describe.js';
import { roundExpiries } from '../pricers/search.js';
import { wholeDays } from '../pricers/sheet.js';
import { ordinaryOption } from './areas.js';
import { diagnose } from './causes.js';
import { exampleOf, invert, outcomeOf, type Inversion } from './compare.js';
import { questionAt } from './questions.js';
import type { SolverStandard } from './standard.js';

const ONSET_STEPS = 9;
const PLOTTED = Array.from({ length: 17 }, (_, i) => i / 2 - 4);

/** A diverged answer would flatten the rest of a plot. */
const MOST_PLOTTED_RATIO = 10;

export function plotOf({ quoting }: SolverStandard, seen: readonly Inversion[]): Plot {
  const sorted = seen.toSorted((a, b) => a.contract.strike - b.contract.strike);
  return {
    ...{ title: 'The example at other strikes', xLabel: 'strike', yLabel: quoting.volName },
    x: sorted.map(({ contract }) => contract.strike),
    theirs: sorted.map(({ answer, vol }) =>
      typeof answer !== 'string' && Math.abs(answer) < MOST_PLOTTED_RATIO * vol ? answer : null,
    ),
    truth: sorted.map(({ vol }) => vol),
  };
}

export function explain(
  standard: SolverStandard,
  failing: Case,
  context: JudgeContext,
): Explanation | undefined {
  const { box } = standard;
  const across = (point: Case, distances: readonly number[]): Inversion[] => {
    const inBox = new Set(distances.map((deviations) => nearestIn(box.deviations, deviations)));
    const questions = [...inBox].map((deviations) =>
      questionAt(standard, { ...point, deviations }),
    );
    return invert(standard, questions, context);
  };
  const at = (point: Case): Inversion | undefined => across(point, [point.deviations])[0];
  const search: Search = {
    ordinary: ordinaryOption(standard),
    steps: ONSET_STEPS,
    severity: (point) => at(point)?.severity ?? 0,
    snap(field, value) {
      if (field === 'put') return Math.round(value);
      return field === 'expiry' ? wholeDays(value, box.expiry) : nearestIn(box[field], value);
    },
    rounder: (field, value) => (field === 'expiry' ? roundExpiries(value) : undefined),
  };
  const { point, onsets } = locate(failing, search);
  const [example, worst] = [at(point), at(failing)];
  if (!example || !worst || example.severity <= 1) return undefined;

  const smile = across(point, [...PLOTTED, point.deviations]);
  const failures = [example, worst, ...smile].filter(({ severity }) => severity > 1);
  return {
    counterexample: { ...outcomeOf(standard, [example]), case: point },
    finding: {
      conditions: onsets.map(conditionOf).reverse(),
      example: exampleOf(standard, example),
      worst: exampleOf(standard, worst),
      ...diagnose(standard, failures),
      plots: [plotOf(standard, smile)],
    },
  };
}
