/** The shape of a config, checked at run time: the file is loaded without a type check. */
import { z } from 'zod';
import { symmetries } from '../../properties/kinds/symmetry.js';
import { RETURN_KINDS } from '../../subjects/subject-spec.js';
import { intervalSchema, modelSchema } from '../results/claim-schema.js';
import { parseStored } from '../stored-file.js';
import type { Config } from './config-types.js';

const text = z.string().min(1, 'must not be empty');
const positive = z.number().positive();
const callable = z.custom((value) => typeof value === 'function', 'must be a function');

/** An id is typed on command lines and heads lines of output. */
const id = text.regex(/^[^-\p{Cc}]\P{Cc}*$/u, 'must be one line that does not start with "-"');

const entry = { id, model: modelSchema, title: text.optional() };

const range = z.union(
  [z.number(), intervalSchema.strict()],
  'must be a number or { min, max }, with an optional scale of "log"',
);

const regime = z.strictObject({
  ...entry,
  ranges: z.record(z.string(), range),
  constraint: z.strictObject({ text, holds: callable }).optional(),
});

const source = {
  file: text.optional(),
  command: text.optional(),
  args: z.record(z.string(), z.union([text, z.number(), z.boolean()])).optional(),
  python: text.optional(),
};

const valuing = {
  ...source,
  returns: z.enum(RETURN_KINDS).optional(),
  noRates: z.boolean().optional(),
};

const approximation = z.strictObject({
  ...entry,
  ...valuing,
  vol: callable.optional(),
  tex: z.array(text).optional(),
});

const pricer = z.strictObject({ ...entry, ...valuing, price: callable.optional() });

const calibrator = z.strictObject({
  ...entry,
  ...source,
  grid: callable.optional(),
  calibrate: callable.optional(),
  canHold: z.array(text).optional(),
  volsInPercent: z.boolean().optional(),
});

const ownClaim = z.strictObject({
  method: text,
  regime: text,
  name: id.optional(),
  statement: text.optional(),
  source: text.optional(),
  expected: z.enum(['holds', 'fails']).optional(),
  runs: z.number().int().min(1).max(100_000).optional(),
});

const claim = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('same-as'),
    method: text,
    as: text,
    name: id.optional(),
    regime: text.optional(),
    basisPoints: positive.optional(),
    priceTolerance: positive.optional(),
  }),
  z.strictObject({
    kind: z.literal('implements'),
    method: text,
    as: text,
    variant: z.boolean().optional(),
  }),
  ownClaim.extend({ kind: z.literal('budget'), basisPoints: positive }),
  ownClaim.extend({
    kind: z.literal('order'),
    order: positive.max(8).multipleOf(0.5),
    path: z.enum(['fixed-strike', 'sqrt-expiry', 'linear']).optional(),
    part: z.enum(['whole', 'at-the-money', 'even', 'odd', 'curvature']).optional(),
  }),
  ownClaim.extend({
    kind: z.literal('symmetry'),
    symmetry: z.enum([...Object.keys(symmetries), 'skew-sign']),
  }),
  ownClaim.extend({
    kind: z.literal('recovery'),
    tolerance: positive,
    scale: positive.optional(),
    hold: z.array(text).optional(),
  }),
  ownClaim.extend({ kind: z.literal('custom'), name: id, statement: text, check: callable }),
]);

const schema = z.strictObject({
  formatVersion: z.literal(1),
  regimes: z.array(regime).optional(),
  approximations: z.array(approximation).optional(),
  pricers: z.array(pricer).optional(),
  calibrators: z.array(calibrator).optional(),
  claims: z.array(claim).optional(),
});

export function parseConfig(data: unknown, where: string): Config {
  return parseStored({ name: 'config', version: 1, schema }, data, where) as Config;
}
