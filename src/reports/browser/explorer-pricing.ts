/** Prices one smile with a model's best engine and all its formulas, in the vol that a study would use. */
import type { ReferenceSmile, Smile } from '../../core/method.js';
import type { Case } from '../../core/model.js';
import { quotingOf, type Quoting } from '../../core/quoting.js';
import { methods } from '../../methods.js';
import { getModel, pickParams } from '../../models/index.js';
import { completeCase, strikeAt } from '../../properties/regime.js';
import { SmileSource } from '../../suites/study/measure/rows.js';
import { effortOf } from '../../suites/study/plan/settings.js';
import { volScale, volTypeOf } from '../../suites/study/plan/vol-unit.js';
import type { Series } from '../charts/line-chart.js';
import { methodColours } from '../sections/method-colours.js';
import type { Scene } from './explorer-scenes.js';

export interface Priced {
  readonly quoting: Quoting;
  /** The size of these vols, where that of Black vols is 1. */
  readonly scale: number;
  readonly reference: string;
  readonly truth: ReferenceSmile;
  readonly formulas: readonly (Omit<Series, 'points'> & { readonly smile: Smile })[];
}

export function priceScene(scene: Scene, values: Case, deviations: readonly number[]): Priced {
  const { model } = scene;
  const point = completeCase(model, { ...scene.fixed, ...values });
  const { forward, shift, expiry } = point;
  const params = pickParams(model, point);
  const strikes = deviations.map((away) => (away ? strikeAt(model, point, expiry, away) : forward));
  const request = { forward, shift, expiry, strikes };
  const volType = volTypeOf(scene);
  const scale = volScale(scene, volType);

  const own = methods.filter((method) => method.model === model);
  const [engine] = own
    .filter((method) => method.kind === 'reference')
    .sort((a, b) => a.rank - b.rank);
  const tolerance = scale * effortOf(getModel(model)).tolerance.thorough;
  const colourOf = methodColours(methods);
  return {
    quoting: quotingOf(volType),
    scale,
    reference: engine.id,
    truth: engine.smile(params, request, { volType, tolerance }),
    formulas: own
      .filter(({ kind }) => kind === 'approximation')
      .map((method) => ({
        name: method.id,
        colour: colourOf(method.id),
        style: 'marked',
        smile: new SmileSource(method, { volType }).smile(params, request),
      })),
  };
}
