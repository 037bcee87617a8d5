/** Vega, theta and rho: plain derivatives, each in one of several usual units. */
import type { Model } from '../../core/model.js';
import type { GreekUnit } from '../../core/pricer.js';
import { greekName } from './carry.js';

export interface DeskGreek {
  /** By the names of `price --greeks`. */
  readonly derivative: string;
  readonly units: readonly GreekUnit[];
  /** Each lies so near a usual unit that an error could pass for it. */
  readonly rareUnits?: readonly GreekUnit[];
}

/** None for a model with more than one vol, whose theta and rho may well be parameters. */
export function deskGreeksOf({ flatVol }: Model): Readonly<Record<string, DeskGreek>> {
  if (flatVol === undefined) return {};
  const units = ['unit', 'percent', 'basis-point'] as const;
  return {
    vega: { derivative: greekName(flatVol), units },
    theta: {
      derivative: 'dExpiry',
      units: ['year', 'day'],
      rareUnits: ['day-of-360', 'day-of-252'],
    },
    rho: { derivative: 'dRate', units },
  };
}
