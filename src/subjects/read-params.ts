/** Finds a model's parameters in whatever a user's calibrator returned. */
import type { Calibration } from '../core/calibrator.js';
import { messageOf, showValue } from '../core/errors.js';
import { getModel, pickParams, type AnyParams, type ModelName } from '../models/index.js';
import type { Returned } from './code.js';
import { isRecord } from './read-value.js';

function noSolution(reason: string): Calibration {
  return { solutions: [], identified: {}, reason };
}

/** Parameters that were given need not be given back. */
export function readCalibration(
  model: ModelName,
  returned: Returned,
  held: AnyParams,
): Calibration {
  if ('reason' in returned) return noSolution(returned.reason);
  const solutions: AnyParams[] = [];
  let flaw: string | undefined;
  for (const candidate of [returned.value].flat()) {
    if (!isRecord(candidate)) {
      flaw = `${showValue(candidate)} is no set of parameters`;
      continue;
    }
    try {
      const params = pickParams(model, { ...held, ...(candidate as AnyParams) });
      getModel(model).validate(params);
      solutions.push(params);
    } catch (error) {
      flaw = messageOf(error);
    }
  }
  if (solutions.length > 0) return { solutions, identified: {} };
  return noSolution(flaw ? `its answer is not valid: ${flaw}` : 'it returned no solution');
}
