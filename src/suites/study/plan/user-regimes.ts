/** The regimes that `study` is asked for by flags: named ones, changed ones, new ones and fitted ones. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { invalid } from '../../../core/errors.js';
import type { ModelName } from '../../../models/index.js';
import { overlay } from '../../../properties/box.js';
import type { Interval, Regime } from '../../../properties/regime.js';
import { studyRegimes } from '../../../properties/regimes/study.js';
import { readCalibration } from '../../calibration-file.js';
import { findRegime, type Catalog } from '../../catalog.js';
import { parseRange } from '../../parse-range.js';
import { regimeOf } from '../../config/config-regime.js';

export interface RegimeFlags {
  readonly regime?: readonly string[];
  readonly model?: ModelName;
  /** Each `name=x`, `name=min:max` or `name=min:max:log`. */
  readonly range?: readonly string[];
  readonly calibration?: string;
}

function withRanges(base: Regime, ranges: Regime['ranges']): Regime {
  return regimeOf({ ...base, ranges: overlay(base.model, base.ranges, ranges) });
}

/** One regime a fit, over the expiries that it was fitted to. */
function fittedRegimes(path: string): Regime[] {
  const inFolder = join(path, 'calibration.json');
  const { model, fits } = readCalibration(existsSync(inFolder) ? inFolder : path);
  const regimes = fits.flatMap(({ label, params, forward, minExpiry, maxExpiry }, i) => {
    const expiry: Interval = { min: minExpiry, max: maxExpiry, scale: 'log' };
    const title = `Calibrated: ${label}`;
    const ranges = { ...params, forward, expiry };
    return params ? regimeOf({ id: `calibrated-${i + 1}`, title, model, ranges }) : [];
  });
  if (regimes.length === 0) throw invalid('--calibration', path, 'holds no fit with parameters');
  return regimes;
}

/** Empty when the flags leave the choice to the study. */
export function regimesFromFlags(catalog: Catalog, flags: RegimeFlags): Regime[] {
  const { model, regime: ids = [], range = [], calibration } = flags;
  const ranges = Object.fromEntries(range.map(parseRange));
  const bases = [
    ...[...new Set(ids)].map((id) => findRegime(catalog, id)),
    ...(calibration === undefined ? [] : fittedRegimes(calibration)),
  ];
  const stranger = bases.find((base) => model !== undefined && base.model !== model);
  if (stranger)
    throw invalid('--model', model, `the regime ${stranger.id} is for ${stranger.model}`);
  if (range.length === 0) {
    return bases.length > 0 ? bases : studyRegimes.filter((regime) => regime.model === model);
  }
  if (bases.length > 0) {
    const note = range.join(', ');
    return bases.map((base) =>
      withRanges(
        { ...base, id: `${base.id}-custom`, title: `${base.title}, with ${note}` },
        ranges,
      ),
    );
  }
  if (model === undefined)
    throw invalid('--model', model, 'a new regime needs it; or change one named by --regime');
  return [regimeOf({ id: 'custom', title: 'Your regime', model, ranges })];
}
