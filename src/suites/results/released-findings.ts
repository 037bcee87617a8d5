/** Version 0.2 stored its verdicts as finished sentences. They are read, and never written. */
import { z } from 'zod';

const exampleSchema = z.object({
  /** As in "call, spot 100, strike 110, 7 days, v0 0.04, ...". */
  inputs: z.string(),
  /** As in "yours 0.3812, true 0.4176: 0.0364 too low, or 174 bp of vol". */
  result: z.string(),
  /** The size of the error in vol, where it has one. */
  basisPoints: z.number().optional(),
  /** The error in multiples of what is allowed, where there is a value. */
  severity: z.number().optional(),
});

const conditionSchema = z.object({
  field: z.string(),
  /** The side of its ordinary value on which the field must lie. */
  side: z.enum(['below', 'above', 'both']),
  /** As in "expiries under 11 days". */
  text: z.string(),
});

const values = z.array(z.number().nullable());

const plotSchema = z.object({
  title: z.string(),
  xLabel: z.string(),
  yLabel: z.string(),
  logX: z.boolean().optional(),
  x: z.array(z.number()),
  theirs: values,
  truth: values,
});

export const findingSchema = z.object({
  /** What it takes to fail, with all else ordinary. Empty if ordinary inputs fail too. */
  conditions: z.array(conditionSchema),
  /** In place of conditions, where none could be found. It completes "Wrong". */
  where: z.string().optional(),
  /** The roundest failing case that was found. */
  example: exampleSchema,
  worst: exampleSchema,
  /** A known mistake that gives the same numbers. */
  cause: z.string().optional(),
  /** Without one: what most often gives such conditions. It is not tested. */
  suspect: z.string().optional(),
  plots: z.array(plotSchema).optional(),
});

/** What a check of a user's code covered. Each entry is a phrase or a sentence for the user. */
export const scopeSchema = z.object({
  /** As in "a Heston pricer". */
  role: z.string(),
  /** As in "within 1 bp of Black vol or 1e-7 of the forward". */
  tolerance: z.string(),
  /** What a tally counts. Default "options". */
  unit: z.string().optional(),
  notCovered: z.array(z.string()),
  remarks: z.array(z.string()),
});

export type Finding = z.infer<typeof findingSchema>;
