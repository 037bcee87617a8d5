/** A calibrator from the config, made to keep the built-in ones' contract. */
import type { Calibrator, GridPoint } from '../../core/calibrator.js';
import { invalid } from '../../core/errors.js';
import { FITS_PARAMETERS } from '../../core/implementation.js';
import { getModel } from '../../models/index.js';
import { entryOf, type Entry, type Surroundings } from '../../subjects/entry.js';
import { callerInThread, functionCode, thrownReason } from '../../subjects/function-code.js';
import { calibratorOf, ordinaryGrid, type Reached } from '../../subjects/implementations.js';
import { withBuiltInValues } from '../../subjects/probe/probe-fit.js';
import { modelTarget } from '../../subjects/target.js';
import { timeGuard } from '../../subjects/time-limit.js';
import type { CalibratorEntry } from './config-types.js';

function isGridPoint(point: GridPoint | undefined): boolean {
  return !!point && Number.isFinite(point.logMoneyness + point.expiry) && point.expiry > 0;
}

function checkedGrid(config: CalibratorEntry, scale: number): readonly GridPoint[] {
  let grid: readonly GridPoint[];
  try {
    grid = config.grid ? config.grid(scale) : ordinaryGrid(config.model, scale);
  } catch (error) {
    throw invalid('calibrator', config.id, `grid(${scale}): ${thrownReason(error)}`);
  }
  if (Array.isArray(grid) && grid.length > 0 && grid.every(isGridPoint)) return grid;
  const rule = 'must be an array of { logMoneyness, expiry } with each expiry above 0';
  throw invalid(`${config.id} grid(${scale})`, grid, rule);
}

export function calibratorEntry(
  config: CalibratorEntry,
  around: Surroundings,
): { calibrator: Calibrator; entry: Entry } {
  const { id, model, title = id, canHold = [] } = config;
  const { required, optional } = getModel(model);
  for (const name of canHold) {
    if (required.includes(name) || optional.includes(name)) continue;
    throw invalid('canHold', name, `must be one of ${required.join(', ')}`);
  }
  const calibrate = config.calibrate?.bind(config);
  const probed = entryOf(
    title,
    modelTarget(id, 'calibrator', model),
    config,
    { calibrate },
    around,
  );
  const guard = timeGuard(id, around.timeLimit);
  // A function may work only on its own grid, so it is not tried on ours.
  const stated = { ...probed.stated, canHold };
  const direct = calibrate && {
    code: functionCode(callerInThread(calibrate, guard), stated),
    declaration: stated,
    seed: 1,
  };
  let examined: Reached | undefined;
  const reachDirectly = (own: Reached): Reached =>
    (examined ??= {
      ...own,
      declaration: withBuiltInValues(own.code, stated, model, around.methods),
    });
  const entry = direct ? { stated, reach: () => reachDirectly(direct) } : probed;
  const calibrator: Calibrator = {
    ...FITS_PARAMETERS,
    ...{ kind: 'calibrator', id, model, title, canHold },
    grid(scale) {
      const input = (): object => ({ scale });
      return guard(input, () => checkedGrid(config, scale));
    },
    calibrate: (quotes, options) =>
      calibratorOf(direct ?? entry.reach()).calibrate(quotes, options),
  };
  return { calibrator, entry };
}
