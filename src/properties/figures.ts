/** The `figures` section of results.json: a paper's figures, redrawn, as plain data. */
import { z } from 'zod';
import type { ModelName } from '../models/index.js';

/** One entry per strike; null where there is no value. */
const byStrike = z.array(z.number().nullable());

const panelSchema = z.object({
  /** In years. */
  expiry: z.number().positive(),
  /** Black vols of the finite-difference reference, and a bound on each one's error. */
  reference: z.object({ method: z.string(), vols: byStrike, volErrors: byStrike }),
  /** `relativeErrors` is (vol - reference) / reference. */
  curves: z.array(z.object({ method: z.string(), vols: byStrike, relativeErrors: byStrike })),
});

export const figuresSchema = z.object({
  forward: z.number().positive(),
  params: z.record(z.string(), z.number()),
  /** Ascending, and the same in every panel. */
  strikes: z.array(z.number().positive()),
  panels: z.array(panelSchema),
  /** Which panels each of the paper's figures shows. */
  figures: z.array(z.object({ title: z.string(), expiries: z.array(z.number()) })),
});

export type Figures = z.infer<typeof figuresSchema>;
export type FigurePanel = z.infer<typeof panelSchema>;

export interface FigureSet {
  readonly model: ModelName;
  /** It is drawn when one of these is checked. */
  readonly methods: readonly string[];
  draw(): Figures;
}
