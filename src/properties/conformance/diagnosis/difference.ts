/** A difference between code and a formula, as something that can be probed. */
import { locate, type Located } from '../../locate.js';
import { completeCase, intervalsOf, type Case, type Interval, type Regime } from '../../regime.js';
import { nearestIn } from '../../../core/ranges.js';
import { differs, type Gap } from '../comparer.js';
import { moneynessRange, ordinaryCase, strikeFields } from '../options.js';
import type { CaseGap, Survey } from '../survey.js';
import type { Version } from '../versions.js';

const BISECTIONS = 12;

export class Difference {
  readonly regime: Regime;
  readonly ordinary: Case;
  /** The inputs that vary, the strike last. */
  readonly axes: readonly (readonly [field: string, range: Interval])[];
  /** At every option of the survey. */
  readonly gaps: readonly CaseGap[];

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
    this.gaps = survey.gaps(version);
  }

  at(point: Case): Gap {
    return this.survey.comparer.gapAt(this.version, point);
  }

  /** The plainest case that is like this one, and the inputs that it needs. */
  simplest(from: Case, isLike: (gap: Gap) => boolean = differs): Located {
    const { regime } = this;
    const { point, onsets } = locate(from, {
      ordinary: Object.fromEntries(this.axes.map(([field]) => [field, this.ordinary[field]])),
      steps: BISECTIONS,
      snap: (field, value) => nearestIn(regime.ranges[field], value),
      severity: (trial) => {
        const gap = this.at(trial);
        return isLike(gap) ? gap.severity : 0;
      },
    });
    const complete = completeCase(regime.model, point);
    return { point: { ...complete, ...strikeFields(regime, complete, point.moneyness) }, onsets };
  }
}
