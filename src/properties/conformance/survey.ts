/** Code compared with formulas over a whole regime. */
import type { Case, Regime } from '../regime.js';
import { differs, FINEST, isJudged, sizeOf, type Comparer, type Gap } from './comparer.js';
import { drawMoneyness, optionAt, strikeFields } from './options.js';
import type { Version } from './versions.js';

/** Agreement proves too little where the formula has a value at a smaller share of the options. */
const LEAST_JUDGED = 0.1;

/** Scatter at more of the options than this is noise in the code, not digits lost in a corner. */
const MOST_ROUNDED = 0.1;

export interface CaseGap extends Gap {
  readonly point: Case;
}

export interface Distance {
  readonly version: Version;
  /** The mean number of digits by which the code misses the tolerance. */
  readonly digits: number;
}

/** A gross difference, and a value on one side only, count as this many digits. */
const MOST_DIGITS = 5;

function digitsOf(gap: Gap): number {
  if (Number.isNaN(gap.theirs) && Number.isNaN(gap.ours)) return 0;
  // Not in multiples of what is allowed, which would favour a formula that is allowed more.
  const digits = Math.log10(Math.max(sizeOf(gap) / (FINEST * Math.max(1, gap.ours)), 1));
  return digits < MOST_DIGITS ? digits : MOST_DIGITS;
}

/** Another formula is preferred to the first only when it is this much nearer. */
const CLEARLY_NEARER = 0.6;

/** Enough smiles to rank formulas, of which some take a millisecond each. */
const RANKING_SMILES = 60;

export class Survey {
  constructor(
    readonly comparer: Comparer,
    readonly regime: Regime,
    readonly smiles: readonly Case[],
  ) {}

  /** At each strike of a smile, or at the one that the case names. */
  gapsAt(version: Version, smile: Case): CaseGap[] {
    const { regime } = this;
    const points = drawMoneyness(regime, smile).map((k) => ({
      ...smile,
      ...strikeFields(regime, smile, k),
    }));
    const options = points.map((point) => optionAt(regime.model, point));
    const request = { ...options[0], strikes: options.map(({ strike }) => strike) };
    return this.comparer
      .smileGaps(version, options[0].params, request)
      .map((gap, i) => ({ ...gap, point: points[i] }));
  }

  gaps(version: Version, count = Infinity): CaseGap[] {
    return this.smiles.slice(0, count).flatMap((smile) => this.gapsAt(version, smile));
  }

  /** It stops at the first real difference, so a wrong guess costs little. */
  equals(version: Version): boolean {
    const { comparer } = this;
    let [asked, judged, rounded] = [0, 0, 0];
    for (const smile of this.smiles) {
      const gaps = this.gapsAt(version, smile);
      const apart = gaps.filter(differs).sort((a, b) => b.severity - a.severity);
      if (!apart.every((gap) => comparer.isHarmless(version, gap))) return false;
      asked += gaps.length;
      judged += gaps.filter(isJudged).length;
      rounded += apart.filter((gap) => !comparer.isNextToTheMoney(gap)).length;
    }
    return judged >= LEAST_JUDGED * asked && rounded <= MOST_ROUNDED * judged;
  }

  /** The nearest first; of equals, the earlier. */
  rank(versions: readonly Version[]): Distance[] {
    const distances = versions.map((version) => {
      const gaps = this.gaps(version, RANKING_SMILES);
      return { version, digits: gaps.reduce((sum, gap) => sum + digitsOf(gap), 0) / gaps.length };
    });
    return distances.sort((a, b) => a.digits - b.digits);
  }

  /** A slip in one formula can bring it by chance a little nearer to another. */
  nearest([first, ...others]: readonly Version[]): Version {
    const ranked = this.rank([first, ...others]);
    const { digits } = ranked.find(({ version }) => version === first) ?? ranked[0];
    return ranked[0].digits < CLEARLY_NEARER * digits ? ranked[0].version : first;
  }
}
