import type { Calibrator } from '../core/calibrator.js';
import type { Answer } from '../core/implementation.js';
import type {
  Method,
  Reference,
  ReferenceOptions,
  ReferenceSmile,
  Smile,
  SmileOptions,
  SmileRequest,
} from '../core/method.js';
import type { AnyParams } from '../models/index.js';
import type { PaperId } from '../core/papers.js';
import type { Pricer, VolSolver } from '../core/pricer.js';
import type { Bias, Example } from './examiner/assessment.js';
import type { Observation, Tally } from './examiner/compare.js';
import type { Case, Regime } from './regime.js';

export type Verdict = 'holds' | 'fails' | 'inconclusive';

export type ClaimKind =
  | 'order'
  | 'identity'
  | 'symmetry'
  | 'calibration'
  | 'published'
  | 'slip'
  | 'law'
  | 'agreement'
  | 'accuracy'
  /** That code is the formula it is named for. It says nothing of the formula's accuracy. */
  | 'conformance'
  | 'budget';

/** Why a printed form fails: the paper, our scan of it, either of those, or loose wording. */
export interface SlipOrigin {
  readonly likely: 'paper' | 'scan' | 'either' | 'wording';
  readonly why: string;
}

/** What a claim says, apart from how it is judged. All of it is stored in the results. */
export interface ClaimInfo {
  /** `method/what`, as in `hagan/order-at-the-money`. Baselines and saved failures depend on it. */
  readonly id: string;
  /** The id of the method or calibrator that the claim is about. */
  readonly method: string;
  readonly kind: ClaimKind;
  readonly paper?: PaperId;
  /** Where it is stated, as in "Proposition 2.2". */
  readonly source: string;
  readonly statement: string;
  readonly expected: 'holds' | 'fails';
  readonly cause?: SlipOrigin;
  readonly statedOrder?: number;
  /** Statistical claims: the chance that a right engine fails it in one run. */
  readonly falseAlarmRate?: number;
}

export interface Claim extends ClaimInfo {
  readonly regime: Regime;
  /** Cases to draw by default. A regime with no intervals is judged once. */
  readonly runs: number;
  /** Cases to draw in a thorough run. Default: several times `runs`. */
  readonly thoroughRuns?: number | (() => number);
  /** With a smaller share of its cases resolved, it is inconclusive. Default a half. */
  readonly resolvedShare?: number;
  /**
   * What it asks of its implementation, all through the context: it is then offered to any code
   * that answers these. Unset for a claim that reaches into smilecheck's own code.
   */
  readonly needs?: readonly Answer[];
  /** Claims with the same key need the same reference prices, and are cheapest in one thread. */
  readonly sharesPricesWith?: string;
  /** After the random cases, climb from the worst ones to the worst point in the regime. */
  readonly climb?: ClimbEffort;
  /** Judged in place of random cases: those that cover the regime, or the rows of a table. */
  plan?(seed: number, runs: number): readonly Case[];
  /** Whether a saved failure is judged again. Default: if it lies in the regime. */
  admits?(point: Case): boolean;
  /** False if its failures are explained in another way than by shrinking. */
  readonly isShrunk?: boolean;
  /** The examiner judges its cases one by one, in turn with those of the code's other claims. */
  readonly isExamined?: boolean;
  /** Its cases hold every pair of classes of the inputs, and so reach into the markets. */
  readonly coversPairs?: boolean;
  /** Its cases test what the code remembers, so nothing else may be asked of it meanwhile. */
  readonly isAlone?: boolean;
  judge(point: Case, context: JudgeContext): Outcome;
  /** Tests of all the cases together. Each counts as one more case. */
  pool?(trials: readonly JudgedCase[]): Outcome[];
}

export interface ClimbEffort {
  /** Corners of the regime to try, at most. */
  readonly corners: number;
  /** How many of the worst cases to climb from, and how many steps each climb may take. */
  readonly starts: number;
  readonly evaluations: number;
}

export const FULL_CLIMB: ClimbEffort = { corners: 128, starts: 3, evaluations: 400 };

/** Anything that a claim can be about. */
export type Implementation = Method | Calibrator | Pricer | VolSolver;

export function canAnswer({ answers }: Pick<Implementation, 'answers'>, { needs }: Claim): boolean {
  return needs?.every((need) => answers.includes(need)) ?? false;
}

export interface JudgeContext {
  /** The run's seed, for simulations. */
  readonly seed: number;
  /** What the claim is about, or the user's code in its place. */
  readonly implementation: Implementation;
  /** Its vols, by default of the kind that its model is quoted in. A missing vol fails the case. */
  vols(params: AnyParams, request: SmileRequest, options?: SmileOptions): Float64Array;
  /** As `vols`, for claims that deal with missing vols themselves. */
  smile(params: AnyParams, request: SmileRequest, options?: SmileOptions): Smile;
  /** Prices with an engine, counting its work. Repeated requests are answered from a cache. */
  reference<Params, Options extends ReferenceOptions>(
    engine: Reference<Params, Options>,
    params: Params,
    request: SmileRequest,
    options?: Options,
  ): ReferenceSmile;
  /** Counts work that does not pass through the calls above. */
  addWork(unit: string, amount: number): void;
}

/** How far a case is from what the claim says. It fails when `value` exceeds `limit` + `noise`. */
export interface Measure {
  /** As in "vol error". */
  readonly name: string;
  readonly value: number;
  readonly limit: number;
  /** How much of `value` the reference's error bar and rounding could explain. */
  readonly noise: number;
}

/** Errors against a shrinking step, for a log-log plot. */
export interface Ladder {
  /** As in "expiry (years)". */
  readonly stepName: string;
  readonly errorName: string;
  readonly steps: readonly number[];
  /** Signed. */
  readonly errors: readonly number[];
  readonly noise: readonly number[];
}

/** Numbers to show side by side, such as published against reproduced. */
export interface EvidenceTable {
  readonly caption: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (string | number | null)[])[];
}

/** One case's result. Every number in it must be finite, since it is stored as JSON. */
export interface Outcome {
  /** `unresolved`: the reference's noise is too large to tell. */
  readonly status: 'pass' | 'fail' | 'unresolved';
  /** Expected against observed, in one line. */
  readonly detail: string;
  readonly measure?: Measure;
  readonly observedOrder?: number;
  readonly ladder?: Ladder;
  readonly table?: EvidenceTable;
  /** For a case that stands for several options. */
  readonly options?: Tally;
  /** Fields that narrow the case to its worst part. They are added to it. */
  readonly narrowed?: Case;
  /** The worst answer, in the code's own units. */
  readonly example?: Example;
  readonly bias?: Bias;
  /** There was nothing to ask, so it is not counted. */
  readonly isVoid?: boolean;
  /** For the claim's `pool`, and for explaining its failures. They are not stored. */
  readonly observations?: readonly Observation[];
}

export interface JudgedCase extends Outcome {
  readonly case: Case;
}
