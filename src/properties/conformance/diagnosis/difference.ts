/** A difference between code and a formula, as something that can be probed. */
import { getModel } from '../../../models/index.js';
import { spread } from '../../../numerics/statistics.js';
import { intervalsOf, type Case, type Interval, type Regime } from '../../regime.js';
import { isApart, type Gap } from '../comparer.js';
import { moneynessRange, ordinaryCase } from '../options.js';
import type { CaseGap, Survey } from '../survey.js';
import type { Version } from '../versions.js';

/** Testing for rounding takes several calls, so only this many differences are sorted. */
const SORTED_GAPS = 240;

export class Difference {
  readonly regime: Regime;
  readonly ordinary: Case;
  /** The inputs that vary, the strike last. */
  readonly axes: readonly (readonly [field: string, range: Interval])[];
  /** A sample of the differences that scatter as the inputs move, and of those that do not. */
  readonly rounding: readonly CaseGap[];
  readonly real: readonly CaseGap[];
  /** The share of the options with a value that have a real difference. */
  readonly share: number;

  constructor(
    readonly survey: Survey,
    readonly version: Version,
  ) {
    this.regime = survey.regime;
    this.ordinary = ordinaryCase(this.regime);
    this.axes = [
      ...intervalsOf(this.regime).filter(([name]) => name !== 'moneyness' && name !== 'deviations'),
      ['moneyness', moneynessRange(this.regime, this.ordinary)],
    ];
    const valued = survey.gaps(version).filter(({ severity }) => Number.isFinite(severity));
    const apart = valued.filter(isApart);
    const sample = spread(apart, SORTED_GAPS);
    this.rounding = sample.filter((gap) => survey.comparer.isRounding(version, gap));
    this.real = sample.filter((gap) => !this.rounding.includes(gap));
    this.share = (apart.length * this.real.length) / sample.length / valued.length || 0;
  }

  at(point: Case): Gap {
    return this.survey.comparer.gapAt(this.version, point);
  }

  symbolOf(field: string): string {
    if (field !== 'moneyness') return field;
    return getModel(this.regime.model).quoting.unitPower === 0 ? 'ln(K/F)' : '(K - F)';
  }
}
