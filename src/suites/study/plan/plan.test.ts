import { expect, it } from 'vitest';
import { modelNames } from '../../../models/index.js';
import { builtInCatalog } from '../../catalog.js';
import { planStudy } from './plan.js';
import { settingsOf } from './settings.js';

const plansOf = (scope = {}) =>
  planStudy(builtInCatalog, { seed: 1, settings: settingsOf(scope), ...scope });

it('studies every model by default', () => {
  expect([...new Set(plansOf().map(({ regime }) => regime.model))]).toEqual(modelNames);
});

it.each([
  [{}, 'merton-series', 2],
  [{ draws: 10 }, 'merton-series', 10],
  [{ methods: ['merton-fft'] }, 'merton-fft', 24],
])('given %j for a model with no formula, studies %s on %i draws', (scope, method, draws) => {
  const [{ methods, uniform }] = plansOf({ ...scope, regimes: ['merton-fx'] });
  expect([methods.map(({ id }) => id), uniform.length]).toEqual([[method], draws]);
});
