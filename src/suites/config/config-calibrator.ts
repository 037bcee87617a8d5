/** A calibrator from the config, made to keep the built-in ones' contract. */
import type { Calibrator, GridPoint } from '../../core/calibrator.js';
import { invalid } from '../../core/errors.js';
import { FITS_PARAMETERS } from '../../core/implementation.js';
import { getModel } from '../../models/index.js';
import type { Guard } from '../../subjects/time-limit.js';
import { callerInThread, thrownReason } from '../../subjects/function-code.js';
import { readCalibration } from '../../subjects/read-params.js';
import type { CalibratorConfig } from './config-types.js';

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
  const call = callerInThread(config.calibrate.bind(config), guard);
  return {
    ...FITS_PARAMETERS,
    ...{ kind: 'calibrator', id, model, title, canHold },
    grid(scale) {
      const input = (): object => ({ scale });
      return guard(input, () => checkedGrid(config, scale));
    },
    calibrate(quotes, { held = {} } = {}) {
      const [returned] = call([{ args: [quotes, held] }], { input: { quotes, held } });
      return readCalibration(model, returned, held);
    },
  };
}
