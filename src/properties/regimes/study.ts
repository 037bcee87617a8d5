/** The regimes that `study` sweeps by default: every model's markets. */
import { linear } from '../../core/model.js';
import { models } from '../../models/index.js';
import type { Regime } from '../regime.js';

/** In standard deviations. */
export const STUDIED_STRIKES = linear(-2, 2);

export const studyRegimes: readonly Regime[] = models.flatMap((model) =>
  model.markets.map(({ name, title, ranges, ...rest }) => ({
    id: `${model.id}-${name}`,
    title: `${model.title[0].toUpperCase()}${model.title.slice(1)}, ${title}`,
    model: model.id,
    ...rest,
    ranges: { ...ranges, deviations: STUDIED_STRIKES },
  })),
);
