/** Finds the units of a pricer's vega, theta and rho, and whether its Greeks hold the spot or the forward. */
import type { Method } from '../../core/method.js';
import { GREEK_UNITS, type GreekConventions, type GreekUnit } from '../../core/pricer.js';
import { deskGreeksOf, type DeskGreek } from '../../market/greeks/desk-greeks.js';
import { greeks } from '../../market/greeks/greeks.js';
import { getModel } from '../../models/index.js';
import { median } from '../../numerics/statistics.js';
import type { Code } from '../code.js';
import type { Declaration } from '../declaration.js';
import { ask, isValuation, readAll } from './observe.js';
import { referenceAmong } from './rough-truth.js';
import { sampleOf, type SampleShape } from './samples.js';

const QUIET: SampleShape = { deviations: [-0.5, 0.1, 0.5], days: 730 };

/** Only a carry tells a delta in the forward from one in the spot. */
const CARRIED: SampleShape = { ...QUIET, rates: { rate: 0.06, dividend: 0.01 } };

/** A rare unit must fit to this, in logarithm; 360 and 365 days are 0.014 apart. */
const RARE_FIT = 0.005;

/** A Greek that is further out than this, in logarithm, is wrong, and says nothing of a convention. */
const WORST_MISFIT = 0.05;

/** Signs are left to the claims: a wrong one is a fault, and no unit. */
const misfitOf = (ratio: number, unit: GreekUnit = 'unit'): number =>
  Math.abs(Math.log(Math.abs(ratio / GREEK_UNITS[unit])));

function nearestUnit(ratio: number, { units, rareUnits = [] }: DeskGreek): GreekUnit {
  const rare = rareUnits.find((unit) => misfitOf(ratio, unit) < RARE_FIT);
  return rare ?? units.reduce((a, b) => (misfitOf(ratio, b) < misfitOf(ratio, a) ? b : a));
}

/** Undefined where the model has no desk Greeks. The nearest convention is taken, fit or not. */
export function probeGreeks(
  code: Code,
  known: Declaration,
  methods: readonly Method[],
): GreekConventions | undefined {
  const { target, greeks: names, isOnForward } = known;
  const model = target.role === 'pricer' ? getModel(target.model) : undefined;
  if (!model?.flatVol || names.length === 0) return undefined;
  const desk = deskGreeksOf(model);

  /** Of each of its Greeks to the plain derivative. */
  const ratiosAt = (shape: SampleShape): ((inForward: boolean) => Record<string, number>) => {
    const sample = sampleOf(known, shape);
    const given = readAll(known, sample, ask(code, known, sample));
    const { spot, forward, rate, dividend, expiry, strikes, option } = sample.request;
    return (inForward) => {
      const request = {
        ...(inForward ? { forward } : { spot, dividend }),
        rate,
        expiry,
        strikes,
        option,
      };
      const truths = greeks(referenceAmong(methods, model.id), sample.params, request);
      const ratioOf = (name: string): number =>
        median(
          given.map((own, i) =>
            isValuation(own)
              ? Number(own.greeks?.[name]) / truths[i].values[desk[name]?.derivative ?? name]
              : NaN,
          ),
        );
      return Object.fromEntries(names.map((name) => [name, ratioOf(name)]));
    };
  };
  const [quiet, carried] = [QUIET, CARRIED].map(ratiosAt);
  const fitIn = (inForward: boolean): GreekConventions & { misfit: number } => {
    const [without, withCarry] = [quiet(inForward), carried(inForward)];
    // With no rates, a term that it lacks cannot pass for a unit.
    const units = Object.fromEntries(
      names.flatMap((name) =>
        name in desk ? [[name, nearestUnit(without[name], desk[name])]] : [],
      ),
    );
    const misfits = names.map((name) =>
      Math.min(misfitOf(withCarry[name], units[name]) || 0, WORST_MISFIT),
    );
    return { inForward, units, misfit: misfits.reduce((sum, misfit) => sum + misfit) };
  };
  const own = fitIn(isOnForward ?? false);
  // Code that is given both, or whose users call a forward the spot, may mean either.
  const isOpen = isOnForward === undefined || (!isOnForward && model.hedgedInForward);
  const other = isOpen && fitIn(true);
  const { units, inForward } = other && other.misfit < own.misfit - RARE_FIT ? other : own;
  return { units, inForward };
}
