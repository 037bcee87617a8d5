/** results.json: everything a run found. Every report is rebuilt from it alone. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { RETURN_KINDS } from '../../subjects/subject-spec.js';
import { endedAsExpected } from '../../properties/claim-result.js';
import { assessmentSchema } from '../../properties/examiner/assessment.js';
import { writeAtomically } from '../atomic-write.js';
import { benchResultSchema } from '../bench/bench-result.js';
import { figuresSchema } from '../../properties/figures.js';
import { readStored } from '../stored-file.js';
import { studyResultSchema } from '../study/study-result.js';
import { modelSchema, paperIdSchema, storedClaimSchema } from './claim-schema.js';
import { scopeSchema } from './released-findings.js';

export type { StoredClaim } from './claim-schema.js';

export const RESULTS_VERSION = 1;

const positiveInteger = z.number().int().positive();

const methodSummarySchema = z.object({
  id: z.string(),
  kind: z.enum(['reference', 'approximation', 'calibrator']),
  model: modelSchema,
  title: z.string(),
  paper: paperIdSchema.optional(),
  /** One display line per entry. */
  tex: z.array(z.string()).optional(),
  /** False for what the user's config declares. */
  builtIn: z.boolean(),
});

const paperSchema = z.object({
  id: z.string().optional(),
  shortName: z.string(),
  authors: z.string(),
  title: z.string(),
  year: z.number(),
  secondHand: z.boolean().optional(),
});

const checkSettingsSchema = z.object({
  /** Set when `--runs` replaced each claim's own number of cases. */
  runs: positiveInteger.optional(),
  thorough: z.boolean().optional(),
  /** Set when `--case` replaced the random cases. */
  case: z.record(z.string(), z.number()).optional(),
  /** The user's code, as the flags named it. */
  subject: z
    .object({
      as: z.string(),
      kind: z.enum(['module', 'command', 'table']),
      source: z.string(),
      returns: z.enum(RETURN_KINDS).optional(),
      noRates: z.boolean().optional(),
      volsInPercent: z.boolean().optional(),
      args: z.array(z.string()).readonly().optional(),
      python: z.string().optional(),
    })
    .optional(),
  /** Set when the check stopped after this many of its planned cases. `--first` replays it. */
  first: positiveInteger.optional(),
  /** The code's own setting that was varied. The check is of its last value. */
  vary: z.object({ name: z.string(), values: z.array(z.number()).readonly() }).optional(),
  failOn: z.enum(['edges', 'markets']).optional(),
  /** Only in files of version 0.2. */
  scope: scopeSchema.optional(),
  /** The flags that confined the check or set its tolerance. */
  target: z
    .object({
      regime: z.string().optional(),
      range: z.array(z.string()).readonly().optional(),
      variant: z.boolean().optional(),
      bp: z.number().optional(),
      priceTolerance: z.number().optional(),
    })
    .optional(),
  /** Shards only: the whole run's claims in order, and a digest of what defines them. */
  plan: z.object({ claims: z.array(z.string()), digest: z.string() }).optional(),
});

const changeSchema = z.object({
  section: z.enum(['claims', 'study', 'bench']),
  /** The claim, study entry or benchmark. */
  id: z.string(),
  /** True if it fails the gate. */
  regression: z.boolean(),
  /** What moved and by how much, in one line. */
  message: z.string(),
});

const comparisonSchema = z.object({
  /** The baseline's path. */
  baseline: z.string(),
  /** False if any change is a regression. */
  passed: z.boolean(),
  /** Regressions first. */
  changes: z.array(changeSchema),
  /** What could not be compared, and why. */
  notes: z.array(z.string()),
});

const resultsSchema = z.object({
  formatVersion: z.literal(RESULTS_VERSION),
  seed: z.number().int(),
  /** ISO 8601. */
  createdAt: z.string(),
  /** The command that made this file. */
  command: z.string(),
  /** Wall time of the run. */
  seconds: z.number().nonnegative(),
  /** Of smilecheck, node and the libraries that decide the draws. */
  versions: z.record(z.string(), z.string()),
  machine: z.object({
    platform: z.string(),
    arch: z.string(),
    cpu: z.string(),
    cores: positiveInteger,
  }),
  shard: z.object({ index: positiveInteger, count: positiveInteger }).optional(),
  methods: z.array(methodSummarySchema),
  /** By paper id. */
  papers: z.record(z.string(), paperSchema),
  /** Present when claims were judged. */
  check: checkSettingsSchema.optional(),
  claims: z.array(storedClaimSchema),
  /** One for each piece of a user's code. */
  assessments: z.array(assessmentSchema).optional(),
  figures: figuresSchema.optional(),
  study: studyResultSchema.optional(),
  bench: benchResultSchema.optional(),
  comparison: comparisonSchema.optional(),
});

export type Results = z.infer<typeof resultsSchema>;
export type MethodSummary = z.infer<typeof methodSummarySchema>;
export type CheckSettings = z.infer<typeof checkSettingsSchema>;
export type Change = z.infer<typeof changeSchema>;
export type Comparison = z.infer<typeof comparisonSchema>;

/** What the suites contribute to a results file. */
export type Sections = Partial<
  Pick<Results, 'check' | 'claims' | 'assessments' | 'figures' | 'study' | 'bench'>
>;

const FORMAT = { name: 'results file', version: RESULTS_VERSION, schema: resultsSchema };

/** `path` is the file, or the folder that a suite wrote it to. */
export function readResults(path: string): Results {
  const inFolder = join(path, 'results.json');
  return readStored(FORMAT, existsSync(inFolder) ? inFolder : path);
}

export function resultsJson(results: Results): string {
  return `${JSON.stringify(results)}\n`;
}

export function writeResults(path: string, results: Results): void {
  writeAtomically(path, resultsJson(results));
}

/** The study's entries whose formula gave no usable answer, by `method/regime`. */
export function studyFaults({ study }: Results): { id: string; fault: string }[] {
  return (study?.regimes ?? []).flatMap((regime) =>
    regime.methods.flatMap(({ method, fault }) =>
      fault ? { id: `${method}/${regime.id}`, fault } : [],
    ),
  );
}

/** Every claim ended as expected, every formula answered, and nothing regressed from the baseline. */
export function runPassed(results: Results): boolean {
  const { claims, comparison } = results;
  return (
    claims.every(endedAsExpected) &&
    !results.assessments?.some(({ grade }) => grade === 'undecided') &&
    studyFaults(results).length === 0 &&
    comparison?.passed !== false
  );
}
