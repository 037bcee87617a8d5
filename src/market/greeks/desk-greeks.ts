/** Vega, theta and rho: plain derivatives, each in one of several usual units. */
import { DAY } from '../../core/days.js';
import type { Method } from '../../core/method.js';
import type { AnyParams, Model } from '../../core/model.js';
import {
  GREEK_UNITS,
  type GreekConventions,
  type GreekUnit,
  type OptionsRequest,
} from '../../core/pricer.js';
import { getModel } from '../../models/index.js';
import { greekName } from './carry.js';
import { greeks, type GreeksRequest, type OptionGreeks } from './greeks.js';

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
      rareUnits: ['day-of-360', 'day-of-252', 'day-of-250'],
    },
    rho: { derivative: 'dRate', units },
  };
}

/** An option that expires tomorrow is then worth what it is with this much time left. */
const LAST_MOMENT = 1e-14;

/** Greeks by a desk's names or by our own, as a pricer with these conventions should give them. */
export function greeksUnder(
  { units, frame }: GreekConventions,
  method: Method,
  params: AnyParams,
  asked: Omit<OptionsRequest, 'option'> & Pick<GreeksRequest, 'option'>,
  { names, tolerance }: { readonly names: readonly string[]; readonly tolerance?: number },
): OptionGreeks[] {
  const { spot, forward, rate, dividend, expiry, strikes, option } = asked;
  const desk = deskGreeksOf(getModel(method.model));
  const derivativeOf = (name: string): string => desk[name]?.derivative ?? name;
  const request = {
    ...(frame === 'spot' ? { spot, dividend } : { forward }),
    rate,
    expiry,
    strikes,
    option,
  };
  const today = greeks(method, params, request, { names: names.map(derivativeOf), tolerance });
  const tomorrow = Object.values(units).includes('overnight')
    ? greeks(
        method,
        params,
        { ...request, expiry: Math.max(expiry - DAY, LAST_MOMENT) },
        { names: [], tolerance },
      )
    : [];
  const heldRate = frame === 'discount' ? rate : 0;
  return today.map(({ values, errors }, i) => {
    const estimates = names.map((name): [name: string, value: number, error: number] => {
      const [derivative, factor] = [derivativeOf(name), GREEK_UNITS[units[name] ?? 'unit']];
      if (units[name] === 'overnight')
        return [
          name,
          tomorrow[i].values.price * Math.exp(-heldRate * DAY) - values.price,
          tomorrow[i].errors.price + errors.price,
        ];
      const undone = derivative === 'dExpiry' ? heldRate * values.price : 0;
      return [name, factor * (values[derivative] + undone), Math.abs(factor) * errors[derivative]];
    });
    return {
      values: Object.fromEntries(estimates.map(([name, value]) => [name, value])),
      errors: Object.fromEntries(estimates.map(([name, , error]) => [name, error])),
    };
  });
}
