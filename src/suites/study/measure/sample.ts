/** A study's plan and raw measurements: what workers return, and checkpoints and shards store. */
import { z } from 'zod';
import { regimeSchema } from '../../results/claim-schema.js';
import { getModel } from '../../../models/index.js';

const numbers = z.array(z.number());
const index = z.number().int().nonnegative();

/** Files of the first release have none: their vols are Black's. */
export const volTypeSchema = z.enum(['black', 'normal']).optional();

/** One parameter set, priced at every pair of `expiries` and `deviations`: a unit of work. */
const surfaceSchema = z.object({
  params: z.record(z.string(), z.number()),
  forward: z.number(),
  shift: z.number().optional(),
  /** The values of the regime's `drawn` ranges. */
  drawn: numbers,
  expiries: numbers,
  deviations: numbers,
});

const plannedMethodSchema = z.object({
  id: z.string(),
  title: z.string(),
  /** The end of a pipeline that prices CSV rows with it. */
  pricer: z.string(),
  source: z.enum(['built-in', 'config', 'subject']),
  /** A simulation: its noise would pass for arbitrage, and drown its Greeks. */
  isRandom: z.boolean().optional(),
  /** For an any-order series, the weights to cut it at; otherwise empty. */
  weights: numbers,
});

const regimePlanSchema = z.object({
  regime: regimeSchema,
  volType: volTypeSchema,
  /** Those of the accurate ranges, rising. Default: the limits for Black vols. */
  limitsBp: numbers.optional(),
  /** Every expiry asked for is a whole number of days. */
  wholeDays: z.boolean().optional(),
  /** The names of the ranges that are drawn from. */
  drawn: z.array(z.string()),
  reference: z.object({
    id: z.string(),
    tolerance: z.number(),
    workUnit: z.string(),
    pricer: z.string(),
  }),
  methods: z.array(plannedMethodSchema),
  uniform: z.array(surfaceSchema),
  edge: z.array(surfaceSchema),
  fresh: z.array(surfaceSchema),
});

/** Each option's error and the error bar of that, in delta and in shares of the smile's largest vega. */
const gapsSchema = z.array(z.tuple([z.number(), z.number()]));
const hedgeGapsSchema = z.object({ delta: gapsSchema, vega: gapsSchema });

/** Lists run over a surface's points, row by row. A vol of 0 stands for none. */
const methodSampleSchema = z.object({
  vols: numbers,
  /** Why vols are missing, in the order of their points. */
  reasons: z.array(z.string()),
  /** The points that allow each arbitrage. */
  butterfly: z.array(index),
  calendar: z.array(index),
  /** `vols` at each planned weight. */
  byWeight: z.array(numbers),
  hedges: hedgeGapsSchema.optional(),
  fault: z.string().optional(),
  /** The fault is only that it had stopped answering before. */
  abandoned: z.boolean().optional(),
});

export const sampleSchema = z.object({
  /** The surface's place among all those of the plan. */
  job: index,
  strikes: numbers,
  referenceVols: numbers,
  referenceErrors: numbers,
  work: z.number().nonnegative(),
  /** In the order of the regime's methods. */
  methods: z.array(methodSampleSchema),
});

export const studyPartSchema = z.object({
  /** Of the plan and the user's files: equal in all the shards of a run. */
  digest: z.string(),
  plans: z.array(regimePlanSchema),
  samples: z.array(sampleSchema),
});

export type Surface = z.infer<typeof surfaceSchema>;
export type PlannedMethod = z.infer<typeof plannedMethodSchema>;
export type RegimePlan = z.infer<typeof regimePlanSchema>;
export type MethodSample = z.infer<typeof methodSampleSchema>;
export type HedgeGaps = z.infer<typeof hedgeGapsSchema>;
export type Sample = z.infer<typeof sampleSchema>;

/** In the order of a regime's jobs. */
export const SURFACE_KINDS = ['uniform', 'edge', 'fresh'] as const;

export function surfacesOf(plan: RegimePlan): Surface[] {
  return SURFACE_KINDS.flatMap((kind) => plan[kind]);
}

/** Whether it sets our engines beside each other, as the model has no formula. */
export function hasOnlyEngines({ regime, methods }: RegimePlan): boolean {
  return !getModel(regime.model).inUse && methods.every(({ source }) => source === 'built-in');
}
