/** What the explorer offers: each model over a wide range, and each study regime over its own. */
import type { Case, Interval, Slider } from '../../core/model.js';
import { models, type Model } from '../../models/index.js';
import { intervalsOf, valueAt, type Regime } from '../../properties/regime.js';
import { studyRegimes } from '../../properties/regimes/study.js';

export interface Control {
  readonly name: string;
  readonly meaning?: string;
  readonly slider: Slider;
}

export interface Scene extends Regime {
  readonly group: string;
  readonly controls: readonly Control[];
  /** The fields that have no control. */
  readonly fixed: Case;
}

function modelScene({ id, title, parameters, explorer }: Model): Scene {
  const own = Object.entries(parameters).flatMap(([name, { meaning, slider }]) =>
    slider ? { name, meaning, slider } : [],
  );
  const controls = [{ name: 'expiry', meaning: 'in years', slider: explorer.expiry }, ...own];
  const fixed = { forward: explorer.forward };
  const ranges = {
    ...fixed,
    ...Object.fromEntries(controls.map(({ name, slider }) => [name, slider[3]])),
  };
  return { id, title, group: 'Models', model: id, controls, fixed, ranges };
}

/** A hundred steps or more, each a round number. */
function sliderOver(interval: Interval): Slider {
  const digits = 2 - Math.floor(Math.log10(interval.max - interval.min));
  const step = Number(`1e${-digits}`);
  const onStep = (value: number, round: (x: number) => number): number =>
    Number((round(Number((value / step).toFixed(6))) * step).toFixed(digits));
  const start = onStep(valueAt(interval, 0.5), Math.round);
  return [onStep(interval.min, Math.ceil), onStep(interval.max, Math.floor), step, start];
}

function regimeScene(regime: Regime): Scene {
  const controls = intervalsOf(regime)
    .filter(([name]) => name !== 'deviations')
    .map(([name, interval]) => ({ name, slider: sliderOver(interval) }));
  const fixed = Object.entries(regime.ranges).filter(([, range]) => typeof range === 'number');
  return {
    ...regime,
    group: 'Regimes of the study',
    controls,
    fixed: Object.fromEntries(fixed) as Case,
  };
}

export const scenes: readonly Scene[] = [
  ...models.map(modelScene),
  ...studyRegimes.map(regimeScene),
];
