/** What is concluded about a user's code, as ids and numbers. `reports/verdict` words it. */
import { z } from 'zod';
import { modelNames } from '../../models/index.js';

const numbers = z.record(z.string(), z.number());
const texts = z.record(z.string(), z.string());
const gaps = z.array(z.number().nullable());
const count = z.number().int().nonnegative();

/** One answer beside the true one, in the code's own units. */
export const exampleSchema = z.object({
  line: count.optional(),
  option: z.enum(['call', 'put']).optional(),
  inputs: numbers,
  /** `price`, `black-vol`, `normal-vol`, a Greek's name, or `fit`: a root mean square in vol. */
  quantity: z.string(),
  /** Null where it gave no number that can be stored. */
  yours: z.number().nullable(),
  truth: z.number().nullable(),
  /** Why there is no value, in the words of the code or its host. */
  reason: z.string().optional(),
  /** Signed, where the error has a size in vol. */
  basisPoints: z.number().optional(),
  standardError: z.number().optional(),
  /** A calibrator's answer, and the root mean square that it was allowed. */
  fitted: numbers.optional(),
  allowed: z.number().optional(),
  /** Every strike of the request, where their order matters. */
  strikes: z.array(z.number()).optional(),
  /** The inputs that differed in the request just before, where that matters. */
  before: numbers.optional(),
  /** The answer is the one that it gave to that request, for which it was right. */
  isRepeat: z.boolean().optional(),
});

const causeSchema = z.object({
  id: z.string(),
  /** The inputs, results or terms of a formula that it acts on. */
  inputs: z.array(z.string()),
  /** Where it acts or in which form, if there are several: `drift`, `lewis`. */
  form: z.string().optional(),
  /** The numbers fitted. Beside a `factor`, the others are the powers of what they are named for. */
  values: numbers,
});

const conditionSchema = z.object({
  input: z.string(),
  /** `both` is at least so far from zero, and `within` is nearer to it. */
  side: z.enum(['below', 'above', 'both', 'within']),
  /** Where the failure starts, with the other inputs at ordinary values. */
  threshold: z.number(),
  /** How far it was seen to reach with other values of them, if that is further. */
  reach: z.number().optional(),
});

const shapeSchema = z.object({
  sign: z.enum(['high', 'low', 'both', 'no-value']),
  /** Set if the error is much the same everywhere, in vol or as a share of the answer. */
  basisPoints: z.number().optional(),
  share: z.number().optional(),
  /** The input that its size follows most closely, if any does. */
  trend: z.object({ input: z.string(), side: z.enum(['below', 'above']) }).optional(),
});

/** How code differs from the formula that it is said to be. Inputs are symbols, as `ln(K/F)`. */
const departureSchema = z.object({
  /** Changes, each as simple as the next, that give its numbers where it differs, and only there. */
  asIf: z.array(causeSchema),
  /** The difference jumps about when the inputs barely move, and where it mostly does. */
  scatters: z.boolean(),
  mostly: conditionSchema.optional(),
  /** Where it starts abruptly. Past a frozen one, the code no longer changes with the input. */
  boundaries: z.array(
    z.object({
      input: z.string(),
      side: z.enum(['below', 'above']),
      value: z.number(),
      isFrozen: z.boolean(),
    }),
  ),
  /** It takes all of them together, and not any one. */
  isJoint: z.boolean(),
  zeros: z.array(z.object({ input: z.string(), value: z.number() })),
  /** The power of each distance that it goes as, and whether every such power could be read. */
  powers: z.array(z.object({ input: z.string(), value: z.number(), power: z.number() })),
  hasAllPowers: z.boolean(),
  /** Inputs that change it, though they do not change the formula. */
  foreign: z.array(z.string()),
  /** At its largest within two deviations of an ordinary smile's forward. */
  sizes: z.array(z.object({ expiry: z.number(), basisPoints: z.number() })),
});

const plotSchema = z.object({
  quantity: z.string(),
  strikes: z.array(z.number()),
  yours: gaps,
  truth: gaps,
});

/** A simulation's errors, taken together. */
export const biasSchema = z.object({
  pool: z.string(),
  options: count,
  /** Signed means: in standard errors beyond the tolerance, in vol, and as a share of the price. */
  score: z.number(),
  basisPoints: z.number().optional(),
  share: z.number(),
});

const faultSchema = z.object({
  /** The mistake that reproduced the code's numbers on cases that it was not fitted to. */
  cause: causeSchema.nullable(),
  inMarkets: z.boolean(),
  /** Empty if ordinary inputs fail; null if no simple ones were found. */
  conditions: z.array(conditionSchema).nullable(),
  /** How many of the check's wrong answers it accounts for. */
  answers: count,
  /** Those of them that lie wholly outside its conditions. */
  elsewhere: count.optional(),
  /** The conditions were read off the check's answers, and not tried. */
  isInferred: z.boolean().optional(),
  /** Its example is right when it is asked alone. */
  needsCompany: z.boolean().optional(),
  example: exampleSchema.optional(),
  worst: exampleSchema.optional(),
  shape: shapeSchema.optional(),
  departure: departureSchema.optional(),
  plot: plotSchema.optional(),
  bias: biasSchema.optional(),
  /** What `replay` judges. With no example, that claim's own result tells the rest. */
  claim: z.string(),
  case: numbers.optional(),
  replay: z.string().optional(),
});

const axisSchema = z.object({ input: z.string(), edges: z.array(z.number()) });

const mapSchema = z.object({
  rows: axisSchema,
  columns: axisSchema,
  /** As [row][column]; null where nothing was tried. */
  cells: z.array(
    z.array(
      z.object({ tried: count, failed: count, basisPoints: z.number().optional() }).nullable(),
    ),
  ),
});

const scopeSchema = z.object({
  role: z.enum(['pricer', 'solver', 'calibrator', 'formula']),
  model: z.enum(modelNames).optional(),
  volType: z.enum(['black', 'normal']),
  /** The formula that the code is compared with, or that a calibrator may fit through. */
  formula: z.string().optional(),
  /** Unset for a formula of the user's own design, whose claims set their own limits. */
  basisPoints: z.number().optional(),
  priceShare: z.number().optional(),
  sampling: z.enum(['none', 'reported', 'frozen', 'measured']),
  /** Set if its answers are rounded, as in "single precision". */
  precision: z.string().optional(),
  wingNoise: z.number().optional(),
  /** Set if Greeks were judged: under which conventions, and allowing for what. */
  greeks: z
    .object({
      units: texts,
      frame: z.string().optional(),
      rounding: texts,
      allowsBump: z.boolean(),
    })
    .optional(),
  /** What `--arg` calls each input, for settling a rival convention. */
  argumentNames: texts.optional(),
  /** What it was not asked: option types, other values of inputs, and the titles of areas and laws. */
  options: z.array(z.enum(['call', 'put'])).readonly(),
  held: numbers,
  skipped: z.array(z.string()),
  leastForward: z.number().optional(),
  isShifted: z.boolean().optional(),
  /** Calibrators: the parameters that it was told, and whether a surface model got one expiry. */
  told: z.array(z.string()).optional(),
  isOneExpiry: z.boolean().optional(),
  rows: z.object({ all: count, outside: count, columns: count }).optional(),
  /** A part of the check was asked for: one case, or all but so many claims. */
  isOneCase: z.boolean().optional(),
  claimsLeftOut: count.optional(),
  /** The check stopped after the first `judged` of its planned cases. */
  cases: z.object({ judged: count, planned: count, interrupted: z.boolean() }).optional(),
});

const convergenceSchema = z.object({
  setting: z.string(),
  options: count,
  /** The error at each value, and its sampling noise, in basis points. Null where it gave none. */
  errors: z.array(
    z.object({ value: z.number(), basisPoints: z.number().nullable(), noise: z.number() }),
  ),
  outcome: z.enum(['met', 'converges', 'stays', 'unchanged', 'unclear']),
  order: z.number().optional(),
  /** The value that meets the tolerance, or that would at that order. */
  enough: z.number().optional(),
});

export const assessmentSchema = z.object({
  method: z.string(),
  grade: z.enum(['right', 'wrong-at-edges', 'wrong-in-markets', 'undecided']),
  limits: z.record(z.string(), z.object({ min: z.number(), max: z.number() })).nullable(),
  /** The share of the markets' options inside the limits, and the fresh answers that confirmed them, and
   * whether they hold only together with the user's own ranges. */
  withinLimits: z
    .object({ markets: z.number(), confirmed: count, isBesideOwn: z.boolean().optional() })
    .optional(),
  /** Why wrong code has no limits. */
  noLimits: z.enum(['no-box', 'not-confirmed', 'not-sought']).optional(),
  /** Null if no ordinary option was resolved. */
  resolutionBp: z.number().nullable(),
  /** The most important first. */
  faults: z.array(faultSchema),
  /** The ids of the claims that it rests on. */
  claims: z.array(z.string()),
  scope: scopeSchema,
  map: mapSchema.optional(),
  convergence: convergenceSchema.optional(),
  /** Answers asked for after the check, to explain its failures and find the limits. */
  followUps: count.optional(),
  code: z
    .object({
      files: count,
      sha256: z.string().optional(),
      commit: z.string().optional(),
      versions: texts,
    })
    .optional(),
});

export type Assessment = z.infer<typeof assessmentSchema>;
export type Bias = z.infer<typeof biasSchema>;
export type Cause = z.infer<typeof causeSchema>;
export type Condition = z.infer<typeof conditionSchema>;
export type Convergence = z.infer<typeof convergenceSchema>;
export type Departure = z.infer<typeof departureSchema>;
export type ErrorMap = z.infer<typeof mapSchema>;
export type Example = z.infer<typeof exampleSchema>;
export type Fault = z.infer<typeof faultSchema>;
export type Plot = z.infer<typeof plotSchema>;
export type Scope = z.infer<typeof scopeSchema>;
export type Shape = z.infer<typeof shapeSchema>;
export type Limits = NonNullable<Assessment['limits']>;

/** What following up the failures adds to an assessment. */
export type Findings = Pick<
  Assessment,
  'faults' | 'limits' | 'withinLimits' | 'noLimits' | 'map' | 'followUps'
>;
