/** Paulot's figures 1 and 2, redrawn. */
import { hagan } from '../../../approximations/hagan/hagan.js';
import { paulot0, paulot1, paulot2 } from '../../../approximations/paulot/paulot.js';
import { PAULOT_PARAMS } from '../../../models/sabr.js';
import { sabrAdi } from '../../../reference/pde/sabr-grid.js';
import type { FigurePanel, Figures, FigureSet } from '../../figures.js';

/** The parameters and expiries of Paulot (2014), section 4.6. */
const FORWARD = 4;
const FIGURES = [
  { title: "Paulot's figure 1", expiries: [2.5, 5, 7.5, 10] },
  { title: "Paulot's figure 2", expiries: [10, 20, 30] },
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

function draw(): Figures {
  const expiries = new Set(FIGURES.flatMap((figure) => figure.expiries));
  const panels = [...expiries].map(panelAt);
  return { forward: FORWARD, params: PAULOT_PARAMS, strikes: STRIKES, panels, figures: FIGURES };
}

export const paulotFigures: FigureSet = {
  model: 'sabr',
  methods: [paulot0.id, paulot1.id, paulot2.id],
  draw,
};
