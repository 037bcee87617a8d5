/** What a user's code changes in a study's plan. */
import { invalid } from '../../../core/errors.js';
import type { VolType } from '../../../core/quoting.js';
import { getModel } from '../../../models/index.js';
import { overlay } from '../../../properties/box.js';
import type { Regime } from '../../../properties/regime.js';
import type { Declaration } from '../../../subjects/declaration.js';
import { findTarget, type ModelTarget } from '../../../subjects/target.js';
import type { Catalog } from '../../catalog.js';

/** Refuses code that gives no smile. */
export function studiedTarget({ methods }: Catalog, as: string): ModelTarget {
  const target = findTarget(methods, as);
  if (target.role === 'formula' || target.role === 'pricer') return target;
  throw invalid('--as', as, `a study needs a formula or a model; "check" judges a ${target.role}`);
}

/** Undefined for code that gives prices. */
export function answeredVol({ returns }: Declaration): VolType | undefined {
  return ({ 'black-vol': 'black', 'normal-vol': 'normal', price: undefined } as const)[returns];
}

/** With each parameter that the code does not take fixed at the value that it stands for. */
export function withinCoverage(regime: Regime, { coverage }: Declaration): Regime {
  const { parameters } = getModel(regime.model);
  const held = Object.entries(coverage.held).filter(([name]) => {
    return (
      name in parameters && name in regime.ranges && regime.ranges[name] !== coverage.held[name]
    );
  });
  if (held.length === 0) return regime;
  const values = held.map(([name, value]) => `${name} = ${value}`).join(', ');
  return {
    ...regime,
    title: `${regime.title}, with ${values} as in your code`,
    ranges: overlay(regime.model, regime.ranges, Object.fromEntries(held)),
  };
}
