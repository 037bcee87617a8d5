/** Which rows of a table lie in the box that `--regime` and `--range` set. */
import { quotingOf } from '../../core/quoting.js';
import { getModel } from '../../models/index.js';
import type { Trade } from '../../subjects/table/trades.js';
import type { Target } from '../../subjects/target.js';
import { endsOf } from '../../core/ranges.js';
import { overlay } from '../box.js';
import { DAYS_PER_YEAR } from '../../core/days.js';
import { intrinsicValue } from '../pricers/sheet.js';
import type { Case } from '../regime.js';
import type { TargetSettings } from '../targets.js';

/** `cases` rounds expiries to days, and strikes and spots to a few digits. Its rows must stay in. */
const SLACK: Readonly<Record<string, number>> = { expiry: 1 / DAYS_PER_YEAR, deviations: 0.05 };
const RELATIVE_SLACK = 1e-3;

function caseOf({ model, volType }: Target, { params, request, price }: Trade): Case {
  const { forward, expiry, rate, dividend, strikes } = request;
  const point = { ...(params as Case), forward, expiry, rate, dividend };
  if (!model) {
    // The true vol, or a wrong answer would put its own row out of the box.
    const quoting = quotingOf(volType);
    const contract = { strike: strikes[0], option: request.option, deviations: 0 };
    const timeValue = Number(price) / request.discount - intrinsicValue(forward, contract);
    const vol = quoting.impliedVol(forward, strikes[0], expiry, timeValue);
    return {
      ...point,
      vol,
      deviations: quoting.moneyness(forward, strikes[0]) / (vol * Math.sqrt(expiry)),
    };
  }
  const { typicalVol, quoting, standIns = [] } = getModel(model);
  const deviation = typicalVol(params, forward, expiry) * Math.sqrt(expiry);
  // A parameter is proportional to its stand-in.
  const stoodIn = standIns.map(({ name, replaces, value }) => {
    return [name, Number(params[replaces]) / value({ ...point, [name]: 1 })];
  });
  const deviations = quoting.moneyness(forward, strikes[0]) / deviation;
  return { ...point, ...Object.fromEntries(stoodIn), deviations };
}

export function isInBox(target: Target, row: Trade, { regime, ranges }: TargetSettings): boolean {
  if (!regime && !ranges) return true;
  // A regime's forward is only a choice of units.
  const own = Object.entries(regime?.ranges ?? {}).filter(([name]) => name !== 'forward');
  const box = target.model
    ? overlay(target.model, Object.fromEntries(own), ranges ?? {})
    : { ...Object.fromEntries(own), ...ranges };
  const point = caseOf(target, row);
  const isInRanges = Object.entries(box).every(([name, range]) => {
    const { min, max } = endsOf(range);
    const slack = SLACK[name] ?? RELATIVE_SLACK * Math.abs(point[name]);
    return !(point[name] < min - slack || point[name] > max + slack);
  });
  return isInRanges && (!target.model || (regime?.constraint?.holds(point) ?? true));
}
