/** A calibrator from the config, made to keep the built-in ones' contract. */
import type { Calibration, Calibrator, GridPoint } from '../../core/calibrator.js';
import { invalid, messageOf, showValue } from '../../core/errors.js';
import { FITS_PARAMETERS } from '../../core/implementation.js';
import { getModel, pickParams, type AnyParams, type ModelName } from '../../models/index.js';
import type { Guard } from '../../subjects/time-limit.js';
import { thrownReason } from '../../subjects/vol-function.js';
import type { CalibratorConfig } from './config-types.js';

function noSolution(reason: string): Calibration {
  return { solutions: [], identified: {}, reason };
}

function calibrationOf(model: ModelName, returned: unknown): Calibration {
  const solutions: AnyParams[] = [];
  let reason = 'it returned no solution';
  for (const candidate of [returned].flat()) {
    try {
      const params = pickParams(model, candidate as AnyParams);
      getModel(model).validate(params);
      solutions.push(params);
    } catch (error) {
      const isRecord = typeof candidate === 'object' && candidate !== null;
      const flaw = isRecord ? messageOf(error) : `${showValue(candidate)} is no set of parameters`;
      reason = `its answer is not valid: ${flaw}`;
    }
  }
  return solutions.length > 0 ? { solutions, identified: {} } : noSolution(reason);
}

function isGridPoint(point: GridPoint | undefined): boolean {
  return !!point && Number.isFinite(point.logMoneyness + point.expiry) && point.expiry > 0;
}

function checkedGrid(config: CalibratorConfig, scale: number): readonly GridPoint[] {
  let grid: readonly GridPoint[];
  try {
    grid = config.grid(scale);
  } catch (error) {
    throw invalid('calibrator', config.id, `grid(${scale}): ${thrownReason(error)}`);
  }
  if (Array.isArray(grid) && grid.length > 0 && grid.every(isGridPoint)) return grid;
  const rule = 'must be an array of { logMoneyness, expiry } with each expiry above 0';
  throw invalid(`${config.id} grid(${scale})`, grid, rule);
}

export function calibratorOf(config: CalibratorConfig, guard: Guard): Calibrator {
  const { id, model, title = id, canHold = [] } = config;
  const { required, optional } = getModel(model);
  for (const name of canHold) {
    if (required.includes(name) || optional.includes(name)) continue;
    throw invalid('canHold', name, `must be one of ${required.join(', ')}`);
  }
  return {
    ...FITS_PARAMETERS,
    ...{ kind: 'calibrator', id, model, title, canHold },
    grid(scale) {
      const input = (): object => ({ scale });
      return guard(input, () => checkedGrid(config, scale));
    },
    calibrate(quotes, { held = {} } = {}) {
      const input = (): object => ({ quotes, held });
      return guard(input, () => {
        try {
          return calibrationOf(model, config.calibrate(quotes, held));
        } catch (error) {
          return noSolution(thrownReason(error));
        }
      });
    },
  };
}
