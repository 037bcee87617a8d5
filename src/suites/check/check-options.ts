import type { Claim, JudgedCase } from '../../properties/claim.js';
import type { Case } from '../../properties/regime.js';
import type { Shard } from '../shard.js';
import type { SubjectSpec } from '../../subjects/subject-spec.js';
import type { SubjectOptions } from '../../subjects/subject.js';
import type { SavedFailure } from './saved-failures.js';
import type { TargetFlags } from './target-flags.js';
import type { Variation } from './vary.js';

export interface CheckOptions extends SubjectOptions, TargetFlags {
  readonly seed: number;
  readonly workers: number;
  /** Default: every method. */
  readonly methods?: readonly string[];
  /** Claim ids. Default: all the claims of those methods. */
  readonly claims?: readonly string[];
  /** Cases for each claim. Default: the claim's own number. */
  readonly runs?: number;
  /** Without `runs`, draw several times each claim's own number. */
  readonly thorough?: boolean;
  /** Judge this case alone. */
  readonly only?: Case;
  /** Size the check to about this much time, or to this many of its planned cases. */
  readonly seconds?: number;
  readonly first?: number;
  readonly vary?: Variation;
  /** What fails the run. Default `edges`: any failure. */
  readonly failOn?: 'edges' | 'markets';
  /** Ends the check of a user's code early, with what is known by then. */
  readonly interruption?: Promise<undefined>;
  /** Hear when a check that has a verdict to give can be interrupted, and when it no longer can. */
  onStart?(): Promise<undefined>;
  onEnd?(): void;
  readonly shard?: Shard;
  readonly subject?: SubjectSpec;
  readonly failures?: readonly SavedFailure[];
  /** Claims done and in all, and the share of the planned cases that is done. */
  onProgress?(done: number, total: number, share: number): void;
  /** Hears of an unexpected failure as soon as it is met. */
  onFailure?(claim: string, failure: Pick<JudgedCase, 'detail' | 'example'>): void;
  /** The cases are done, and their failures are about to be explained. */
  onFollowUp?(): void;
}

const THOROUGH_FACTOR = 5;

/** Undefined for the claim's own number. A statistical claim's false-alarm rate rests on that. */
export function runsFor(claim: Claim, { runs, thorough }: CheckOptions): number | undefined {
  const { thoroughRuns } = claim;
  if (thorough && thoroughRuns) {
    return runs ?? (typeof thoroughRuns === 'number' ? thoroughRuns : thoroughRuns());
  }
  const scaled = thorough && claim.falseAlarmRate === undefined;
  return runs ?? (scaled ? THOROUGH_FACTOR * claim.runs : undefined);
}
