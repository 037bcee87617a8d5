/**
 * The `study` section of results.json. Errors are absolute, in basis points of the regime's vol.
 *
 * A regime is swept on a grid of expiries (rows) by strikes in standard deviations (columns).
 * Quantiles and shares come from uniform draws of its parameters. Worst errors, counts and
 * accurate ranges (stored as `trust`) also take in draws on the corners and edges of its box.
 */
import { z } from 'zod';
import { regimeSchema } from '../results/claim-schema.js';
import { studyPartSchema, volTypeSchema } from './measure/sample.js';

const count = z.number().int().nonnegative();
const bp = z.number().nonnegative();
const share = z.number().min(0).max(1);
const numbers = z.array(z.number());
const namedNumbers = z.record(z.string(), z.number());

/** Not `resolved`: the error is lost in the reference's noise, and `bp` is a bound. Show "< bp". */
const errorSizeSchema = z.object({ bp, noiseBp: bp, resolved: z.boolean() });

/** One option, and the command that prices it with the method concerned. */
const pointSchema = z.object({
  params: namedNumbers,
  forward: z.number(),
  shift: z.number().optional(),
  expiry: z.number(),
  strike: z.number(),
  deviations: z.number(),
  command: z.string(),
});

/** Where `medianBp` and `p95Bp` are lost in the noise they too are bounds. Never zero. */
const cellSchema = z.object({
  /**
   * `unresolved`: even the worst error is within the reference's noise, so all three are bounds.
   * `no-value`, `no-reference`: no draw has an error, for want of that one's vol.
   */
  status: z.enum(['resolved', 'unresolved', 'no-value', 'no-reference']),
  medianBp: bp.nullable(),
  p95Bp: bp.nullable(),
  worstBp: bp.nullable(),
  /** The reference's error bar at the worst point. */
  noiseBp: bp.nullable(),
  /** The worst point: an index into the regime's `draws`, and its strike. */
  draw: count,
  strike: z.number(),
  /** Draws on which the method has no vol here, or allows that arbitrage. Left out when 0. */
  noValue: count.optional(),
  butterfly: count.optional(),
  calendar: count.optional(),
});

const accurateRangeSchema = z.object({
  limitBp: bp,
  /**
   * `confirmed`: no fresh draw broke the limit. `shrunk`: one did, and `box` was cut to leave it
   * out. `unconfirmed`: no fresh draw could be judged. `none`: no cell at the money qualifies.
   */
  status: z.enum(['confirmed', 'shrunk', 'unconfirmed', 'none']),
  /** Grid values, ends included. Null for `none`. */
  box: z
    .object({
      minExpiry: z.number(),
      maxExpiry: z.number(),
      minDeviations: z.number(),
      maxDeviations: z.number(),
    })
    .nullable(),
  /** Cells in the box. */
  cells: count,
  /** Fresh draws on which the box held, since it was last cut. */
  freshDraws: count,
  /** The last fresh point that forced a cut. */
  breach: pointSchema.optional(),
  /** The box and its status in one line. */
  text: z.string(),
});

/** How many points show something, and the first of them. */
const findingSchema = z.object({ points: count, example: pointSchema.nullable() });

/** One bin per stretch of a parameter's range; quantiles are null where a bin is empty. */
const parameterProfileSchema = z.object({
  name: z.string(),
  scale: z.enum(['linear', 'log']),
  bins: z.array(
    z.object({
      from: z.number(),
      to: z.number(),
      /** Where to plot it. */
      middle: z.number(),
      median: errorSizeSchema.nullable(),
      p95: errorSizeSchema.nullable(),
    }),
  ),
});

/** An any-order series cut at each of `weights`. */
const seriesProfileSchema = z.object({
  weights: numbers,
  byExpiry: z.array(
    z.object({
      expiry: z.number(),
      /** The median error at each weight; null where most points have no value. */
      medians: z.array(errorSizeSchema.nullable()),
      bestWeight: z.number().nullable(),
      /** Why no higher weight is better: it is worse, the noise hides it, or none was tried. */
      limit: z.enum(['diverges', 'noise', 'highest-tried']),
    }),
  ),
  /** The best weight in each cell, as [row][column]. */
  bestWeights: z.array(z.array(z.number().nullable())),
  text: z.string(),
});

/** In basis points: of one unit of the underlying for delta, of the smile's largest vega for vega. */
const hedgeErrorSchema = z.object({
  /** The options at which both the method and the reference have it. */
  points: count,
  median: errorSizeSchema.nullable(),
  worst: errorSizeSchema.nullable(),
});

const methodStudySchema = z.object({
  method: z.string(),
  title: z.string(),
  /** Set for the user's code, whether named by flags or by the config. */
  yours: z.boolean().optional(),
  /** Over the points that have a value; null if there is none. */
  median: errorSizeSchema.nullable(),
  p95: errorSizeSchema.nullable(),
  worst: errorSizeSchema.nullable(),
  worstPoint: pointSchema
    .extend({ vol: z.number(), referenceVol: z.number(), referenceCommand: z.string() })
    .nullable(),
  /** The share of points within each limit. A point with no value is within none. */
  sharesWithin: z.array(z.object({ limitBp: bp, share })),
  /** As [row][column]. */
  map: z.array(z.array(cellSchema)),
  byParameter: z.array(parameterProfileSchema),
  trust: z.array(accurateRangeSchema),
  /** Out of the regime's `points`. Reasons are grouped by wording, commonest first. */
  noValue: findingSchema.extend({
    reasons: z.array(z.object({ reason: z.string(), points: count })),
  }),
  butterfly: findingSchema,
  calendar: findingSchema,
  /** On a few smiles of the uniform draws. */
  hedges: z.object({ delta: hedgeErrorSchema, vega: hedgeErrorSchema }).optional(),
  /** A simulation: its errors hold its noise, and neither arbitrage nor Greeks were looked for. */
  isRandom: z.boolean().optional(),
  series: seriesProfileSchema.optional(),
  /** Set when a user's formula threw, hung or gave no usable answer. It fails the run. */
  fault: z.string().optional(),
});

/** The method with the least 95th-percentile error, a missing vol counting as the worst error. */
const choiceSchema = z.object({
  method: z.string(),
  p95: errorSizeSchema,
  /** False if the runner-up is within the reference's noise of it. */
  decisive: z.boolean(),
});

const regimeStudySchema = regimeSchema.extend({
  volType: volTypeSchema,
  /** The rows of every map, rising, in years. */
  expiries: numbers,
  /** The columns of every map, rising. */
  deviations: numbers,
  /** The parameter sets swept: the `uniformDraws` first, then those on corners and edges. */
  draws: z.array(pointSchema.pick({ params: true, forward: true, shift: true })),
  uniformDraws: count,
  /** Draws times cells. */
  points: count,
  reference: z.object({
    method: z.string(),
    tolerance: z.number(),
    /** Its median error bar. */
    noiseBp: bp.nullable(),
    /** Points at which it has no vol. */
    missing: count,
    work: z.object({ unit: z.string(), amount: z.number().nonnegative() }),
  }),
  /** Best first. */
  methods: z.array(methodStudySchema),
  /** As [row][column]; null where no method has a value on enough draws. */
  best: z.array(z.array(choiceSchema.nullable())),
  /** Which formula to use where. */
  recommendation: z.object({
    /** The best single method over the whole regime. */
    overall: choiceSchema.nullable(),
    /** Runs of rows with one advice. Null `method`: none keeps the widest limit. */
    byExpiry: z.array(
      z.object({
        minExpiry: z.number(),
        maxExpiry: z.number(),
        method: z.string().nullable(),
        /** The largest 95th-percentile error among those rows. */
        p95: errorSizeSchema.nullable(),
      }),
    ),
    /** `byExpiry` as a sentence. */
    text: z.string(),
  }),
});

const studySettingsSchema = z.object({
  /** Uniform draws per regime, by model. Edge draws and fresh draws come on top. */
  draws: z.record(z.string(), count),
  expiries: count,
  strikes: count,
  /** The vol error asked of the reference, by model. A default one is scaled with the limits. */
  tolerances: namedNumbers,
});

export const studyResultSchema = z.object({
  seed: z.number().int(),
  settings: studySettingsSchema,
  /** Empty in a shard, which holds its `part` of the raw samples for `merge` instead. */
  regimes: z.array(regimeStudySchema),
  part: studyPartSchema.optional(),
});

export type StudyResult = z.infer<typeof studyResultSchema>;
export type StudySettings = z.infer<typeof studySettingsSchema>;
export type RegimeStudy = z.infer<typeof regimeStudySchema>;
export type MethodStudy = z.infer<typeof methodStudySchema>;
export type StudyCell = z.infer<typeof cellSchema>;
export type StudyPoint = z.infer<typeof pointSchema>;
export type ErrorSize = z.infer<typeof errorSizeSchema>;
export type AccurateRange = z.infer<typeof accurateRangeSchema>;
export type HedgeError = z.infer<typeof hedgeErrorSchema>;
export type ParameterProfile = z.infer<typeof parameterProfileSchema>;
export type SeriesProfile = z.infer<typeof seriesProfileSchema>;
export type MethodChoice = z.infer<typeof choiceSchema>;
