/** A judged claim as it is stored. */
import { z } from 'zod';
import { modelNames } from '../../models/index.js';
import type { ClaimResult } from '../../properties/claim-result.js';
import { biasSchema, exampleSchema } from '../../properties/examiner/assessment.js';
import { findingSchema, type Finding } from './released-findings.js';

export interface StoredClaim extends ClaimResult {
  /** A shell command that judges the shrunk case again, or the whole claim if no case failed. */
  readonly replay: string;
  /** How many saved failures were judged before the random cases. */
  readonly replayed?: number;
  /** The user's config declares it, whatever method it is about. */
  readonly fromConfig?: boolean;
  /** Only in files of version 0.2. */
  readonly finding?: Finding;
}

export const modelSchema = z.enum(modelNames);
export const paperIdSchema = z.string();
export const caseSchema = z.record(z.string(), z.number());

const count = z.number().int().nonnegative();
const numbers = z.array(z.number());

export const intervalSchema = z.object({
  min: z.number(),
  max: z.number(),
  scale: z.enum(['linear', 'log']).optional(),
});

export const regimeSchema = z.object({
  id: z.string(),
  title: z.string(),
  model: modelSchema,
  ranges: z.record(z.string(), z.union([z.number(), intervalSchema])),
  constraint: z.string().optional(),
});

const measureSchema = z.object({
  name: z.string(),
  value: z.number(),
  limit: z.number(),
  noise: z.number(),
});

const ladderSchema = z.object({
  stepName: z.string(),
  errorName: z.string(),
  steps: numbers,
  errors: numbers,
  noise: numbers,
});

const tableSchema = z.object({
  caption: z.string(),
  columns: z.array(z.string()),
  rows: z.array(z.array(z.union([z.string(), z.number(), z.null()]))),
});

const tallySchema = z.object({
  judged: count,
  failed: count,
  unresolved: count.optional(),
  worstBasisPoints: z.number().optional(),
});

const judgedCaseSchema = z.object({
  status: z.enum(['pass', 'fail', 'unresolved']),
  detail: z.string(),
  case: caseSchema,
  measure: measureSchema.optional(),
  observedOrder: z.number().optional(),
  ladder: ladderSchema.optional(),
  table: tableSchema.optional(),
  example: exampleSchema.optional(),
  bias: biasSchema.optional(),
  options: tallySchema.optional(),
});

export const storedClaimSchema: z.ZodType<StoredClaim> = z.object({
  id: z.string(),
  method: z.string(),
  kind: z.enum([
    'order',
    'identity',
    'symmetry',
    'calibration',
    'published',
    'slip',
    'law',
    'agreement',
    'accuracy',
    'conformance',
    'budget',
  ]),
  paper: paperIdSchema.optional(),
  source: z.string(),
  statement: z.string(),
  verdict: z.enum(['holds', 'fails', 'inconclusive']),
  expected: z.enum(['holds', 'fails']),
  cause: z
    .object({ likely: z.enum(['paper', 'scan', 'either', 'wording']), why: z.string() })
    .optional(),
  summary: z.string(),
  waiver: z.string().optional(),
  remarks: z.array(z.string()).optional(),
  fault: z.string().optional(),
  statedOrder: z.number().optional(),
  observedOrder: z.number().optional(),
  falseAlarmRate: z.number().optional(),
  regime: regimeSchema,
  cases: z.object({ passed: count, failed: count, unresolved: count }),
  worst: judgedCaseSchema.optional(),
  counterexample: judgedCaseSchema.optional(),
  finding: findingSchema.optional(),
  options: tallySchema.optional(),
  work: z.record(z.string(), z.number().nonnegative()),
  replay: z.string(),
  replayed: count.optional(),
  fromConfig: z.boolean().optional(),
});
