/** Finds the units of a pricer's vega, theta and rho, and what its Greeks hold fixed. */
import type { Precision } from '../../core/implementation.js';
import type { Method } from '../../core/method.js';
import type { Model } from '../../core/model.js';
import type { GreekConventions, GreekUnit, Valuation } from '../../core/pricer.js';
import { deskGreeksOf, greeksUnder, type DeskGreek } from '../../market/greeks/desk-greeks.js';
import { getModel } from '../../models/index.js';
import { median } from '../../numerics/statistics.js';
import type { Code } from '../code.js';
import type { Declaration } from '../declaration.js';
import { measurePrecision } from '../precision.js';
import { ask, isValuation, readAll } from './observe.js';
import { referenceAmong } from './rough-truth.js';
import { sampleOf, type SampleShape } from './samples.js';

/** At an index's level, a day's theta keeps its digits through any rounding to decimals. */
const QUIET: SampleShape = { deviations: [-0.5, 0.1, 0.5], days: 730, level: 300 };

/** Only a carry tells the frames apart, and only a short expiry a day's change from its slope. */
const CARRIED: SampleShape = { ...QUIET, rates: { rate: 0.06, dividend: 0.01 } };
const SHORT: SampleShape = { ...QUIET, days: 5 };

/** A rare unit must fit to this, in logarithm; 360 and 365 days are 0.014 apart. */
const RARE_FIT = 0.003;

/** A Greek that is further out than this, in logarithm, is wrong, and says nothing of a convention. */
const WORST_MISFIT = 0.05;

/** Relative rounding below this is nothing beside a Greek's tolerance. */
const FINE_ROUNDING = 1e-4;

type Frame = GreekConventions['frame'];

/** For each Greek, how far it is from what it should be under some conventions, in logarithm. */
type Misfits = (conventions: GreekConventions) => Record<string, number>;

function nearestUnit(
  name: string,
  { units, rareUnits = [] }: DeskGreek,
  misfits: Misfits,
  frame: Frame,
): GreekUnit {
  const misfitOf = (unit: GreekUnit): number => misfits({ frame, units: { [name]: unit } })[name];
  const rare = rareUnits.find((unit) => misfitOf(unit) < RARE_FIT);
  return rare ?? units.reduce((a, b) => (misfitOf(b) < misfitOf(a) ? b : a));
}

/** The likeliest first. Code that is given both, or whose users call a forward the spot, may mean either. */
function framesOf({ isOnForward }: Declaration, { hedgedInForward }: Model): Frame[] {
  if (isOnForward) return ['forward', 'discount'];
  return isOnForward === undefined || hedgedInForward ? ['spot', 'forward', 'discount'] : ['spot'];
}

/** Undefined where the model has no desk Greeks. The nearest convention is taken, fit or not. */
export function probeGreeks(
  code: Code,
  known: Declaration,
  methods: readonly Method[],
): GreekConventions | undefined {
  const { target, greeks: names } = known;
  const model = target.role === 'pricer' ? getModel(target.model) : undefined;
  if (!model?.flatVol || names.length === 0) return undefined;
  const desk = Object.entries(deskGreeksOf(model)).filter(([name]) => names.includes(name));

  const [quiet, carried, short] = [QUIET, CARRIED, SHORT].map((shape): Misfits => {
    const sample = sampleOf(known, shape);
    const given = readAll(known, sample, ask(code, known, sample)).map((own) =>
      isValuation(own) ? own.greeks : undefined,
    );
    return (conventions) => {
      const truths = greeksUnder(
        conventions,
        referenceAmong(methods, model.id),
        sample.params,
        sample.request,
        { names },
      );
      // Signs are left to the claims: a wrong one is a fault, and no unit.
      const misfitOf = (name: string): number =>
        median(
          truths.map(({ values }, i) =>
            Math.abs(Math.log(Math.abs(Number(given[i]?.[name]) / values[name]))),
          ),
        );
      return Object.fromEntries(names.map((name) => [name, misfitOf(name)]));
    };
  });
  const fits = framesOf(known, model).map((frame) => {
    // With no rates, a term that it lacks cannot pass for a unit.
    const units = desk.map(([name, greek]) => {
      const unit = nearestUnit(name, greek, quiet, frame);
      const daily: DeskGreek = { ...greek, units: [unit], rareUnits: ['overnight'] };
      const isSloped = unit !== 'day' || short({ frame, units: { [name]: unit } })[name] < RARE_FIT;
      return [name, isSloped ? unit : nearestUnit(name, daily, short, frame)];
    });
    const conventions = { frame, units: Object.fromEntries(units) };
    const misfits = Object.values(carried(conventions)).map((misfit) =>
      Math.min(misfit || 0, WORST_MISFIT),
    );
    return { conventions, misfit: misfits.reduce((sum, misfit) => sum + misfit) };
  });
  return fits.reduce((best, next) => (next.misfit < best.misfit - RARE_FIT ? next : best))
    .conventions;
}

/** Code often rounds its Greeks and not its price. Two levels tell decimals from significant digits. */
export function roundingOfGreeks(
  code: Code,
  known: Declaration,
  usual: readonly Valuation[],
): Record<string, Precision> {
  const { greeks: names, precision: ofPrice } = known;
  if (names.length === 0) return {};
  const sample = sampleOf(known, QUIET);
  const valuations = [
    ...usual,
    ...readAll(known, sample, ask(code, known, sample)).filter(isValuation),
  ];
  const measured = names.map(
    (name) =>
      [name, measurePrecision(valuations.map(({ greeks }) => Number(greeks?.[name])))] as const,
  );
  return Object.fromEntries(
    measured.filter(
      ([, own]) =>
        own.absolute > ofPrice.absolute || own.relative > Math.max(ofPrice.relative, FINE_ROUNDING),
    ),
  );
}
