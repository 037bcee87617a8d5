/** The `figures` section of results.json: Paulot's figures 1 and 2, redrawn, as plain data. */
import { z } from 'zod';
import { hagan } from '../approximations/hagan/hagan.js';
import { paulot1, paulot2 } from '../approximations/paulot/paulot.js';
import { PAULOT_PARAMS } from '../core/example-params.js';
import { sabrAdi } from '../reference/pde/sabr-grid.js';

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
  params: z.object({ alpha: z.number(), beta: z.number(), nu: z.number(), rho: z.number() }),
  /** Ascending, and the same in every panel. */
  strikes: z.array(z.number().positive()),
  panels: z.array(panelSchema),
  /** Which panels each of the paper's figures shows. Ten years is in both. */
  figures: z.array(z.object({ title: z.string(), expiries: z.array(z.number()) })),
});

export type Figures = z.infer<typeof figuresSchema>;
export type FigurePanel = z.infer<typeof panelSchema>;

/** The parameters and expiries of Paulot (2014), section 4.6. */
const FORWARD = 4;
const FIGURES = [
  { title: 'Figure 1', expiries: [2.5, 5, 7.5, 10] },
  { title: 'Figure 2', expiries: [10, 20, 30] },
];

/** From 0.25 to 12, an eighth apart below 1, where the smile is steep, and a quarter above. */
const STRIKES = Array.from({ length: 51 }, (_, i) => (i < 6 ? (i + 2) / 8 : (i - 2) / 4));

function withNulls(values: Float64Array): (number | null)[] {
  return Array.from(values, (value) => (Number.isFinite(value) ? value : null));
}

function panelAt(expiry: number): FigurePanel {
  const request = { forward: FORWARD, expiry, strikes: STRIKES };
  const reference = sabrAdi.smile(PAULOT_PARAMS, request);
  const curves = [hagan, paulot1, paulot2].map((method) => {
    const { vols } = method.smile(PAULOT_PARAMS, request);
    const relativeErrors = vols.map((vol, i) => vol / reference.vols[i] - 1);
    return { method: method.id, vols: withNulls(vols), relativeErrors: withNulls(relativeErrors) };
  });
  return {
    expiry,
    reference: {
      method: sabrAdi.id,
      vols: withNulls(reference.vols),
      volErrors: withNulls(reference.volErrors),
    },
    curves,
  };
}

export function paulotFigures(): Figures {
  const expiries = new Set(FIGURES.flatMap((figure) => figure.expiries));
  const panels = [...expiries].map(panelAt);
  return { forward: FORWARD, params: PAULOT_PARAMS, strikes: STRIKES, panels, figures: FIGURES };
}
