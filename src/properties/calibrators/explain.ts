/** From a failed fit to a plainer one and to where the failure starts, in few calls. */
import type { Case } from '../../core/model.js';
import { SubjectFault } from '../../core/subject-fault.js';
import { nearestIn } from '../../core/ranges.js';
import type { Explanation, JudgeContext, JudgedCase } from '../claim.js';
import type { Finding } from '../finding.js';
import { locate } from '../locate.js';
import { conditionOf } from '../pricers/describe.js';
import { applyShift, completeCase } from '../regime.js';
import { causeOf, suspectOf } from './causes.js';
import { exampleOf, outcomeOf, plotOf } from './describe.js';
import { ordinaryFit, type FitArea, type FitStandard } from './standard.js';
import { trialOf, type Trial } from './trial.js';

const ONSET_STEPS = 3;

function explainFit(
  standard: FitStandard,
  area: FitArea,
  failing: JudgedCase,
  context: JudgeContext,
): Explanation | undefined {
  const { model, own, regime } = standard;
  const tried = new Map<string, Trial | undefined>();
  const at = (point: Case): Trial | undefined => {
    const key = JSON.stringify(point);
    const isInside = regime?.constraint?.holds(completeCase(model.id, point)) ?? true;
    if (isInside && !tried.has(key)) tried.set(key, trialOf(standard, applyShift(point), context));
    return tried.get(key);
  };
  const severity = (point: Case): number => at(point)?.severity ?? 0;
  const worst = trialOf(standard, applyShift(failing.case), context, failing.samples);
  if (!worst || worst.severity <= 1) return undefined;

  const ordinary = ordinaryFit(standard);
  const cause = causeOf(standard, worst, at(ordinary));
  const explained = (
    point: Case,
    example: Trial,
    place: Pick<Finding, 'conditions' | 'where'>,
  ): Explanation => ({
    counterexample: {
      ...outcomeOf(standard, example),
      samples: undefined,
      case: completeCase(model.id, point),
    },
    finding: {
      ...place,
      example: exampleOf(standard, example),
      worst: exampleOf(standard, worst),
      ...(cause ? { cause } : { suspect: suspectOf(standard, example) }),
      plots: [plotOf(standard, example)],
    },
  });
  if (severity(ordinary) > 1)
    return explained(ordinary, at(ordinary) ?? worst, {
      conditions: [],
      where:
        Object.keys(own).length > 0 ? 'even for the plainest quotes in your ranges' : undefined,
    });

  const telling = area.about.filter((name) => name in ordinary);
  const plainer = {
    ...ordinary,
    ...Object.fromEntries(telling.map((name) => [name, failing.case[name]])),
  };
  if (cause || severity(plainer) <= 1) {
    const where = cause
      ? 'in a way that does not depend on the market'
      : 'for some quotes, in no simple pattern';
    return explained(failing.case, worst, { conditions: [], where });
  }
  const snap = (field: string, value: number): number => nearestIn(own[field], value);
  const { point, onsets } = locate(plainer, { ordinary, severity, snap, steps: ONSET_STEPS });
  return explained(point, at(point) ?? worst, { conditions: onsets.map(conditionOf).reverse() });
}

export function explain(
  standard: FitStandard,
  area: FitArea,
  failing: JudgedCase,
  context: JudgeContext,
): Explanation | undefined {
  try {
    return explainFit(standard, area, failing, context);
  } catch (error) {
    // Code that hangs or dies on the way keeps the failure that was already found.
    if (error instanceof SubjectFault) return undefined;
    throw error;
  }
}
