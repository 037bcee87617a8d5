/** Ordinary options to try a user's code on, with a rough idea of the right answers. */
import { DAYS_PER_YEAR, wholeDays } from '../../core/days.js';
import type { Case, Ranges } from '../../core/model.js';
import { intrinsicValue, type OptionType } from '../../core/pricer.js';
import { quotingOf, type Quoting } from '../../core/quoting.js';
import { endsOf, nearestIn, type Range } from '../../core/ranges.js';
import { getModel, type AnyParams, type Model } from '../../models/index.js';
import { forwardRequest, type Question } from '../code.js';
import type { Declaration } from '../declaration.js';

export interface Sample extends Question {
  /** Near every strike's true vol. */
  readonly vol: number;
  readonly quoting: Quoting;
}

export interface SampleShape {
  /** The strikes, in standard deviations. */
  readonly deviations: readonly number[];
  readonly option?: OptionType;
  /** Multiplies the forward and the strikes. */
  readonly level?: number;
  /** A low vol and a short expiry, for answers of another size. */
  readonly isQuiet?: boolean;
  readonly days?: number;
  /** Default 0, or the nearest that the code may be given. */
  readonly rates?: Case;
  /** Each variant has other parameters. */
  readonly variant?: number;
}

const QUIET = { days: 14, factor: 0.1 };
const SOLVER_MARKET = { forward: 100, days: 182, vol: 0.25 };

/** No input is round, so that an exact answer cannot pass for a rounded one. */
const unround = (value: number, variant: number): number =>
  value * (1 - (Math.PI * (1 + variant)) / 700);

/** The ends of a range are round too, so a value beyond one moves a little way inside. */
function unroundIn(range: Range | undefined, value: number, variant: number): number {
  const nearest = nearestIn(range, value);
  if (range === undefined || nearest === value) return value;
  const { min, max } = endsOf(range);
  const middle = (min + max) / 2;
  return middle + unround(nearest - middle, variant);
}

function paramsOf(model: Model, held: AnyParams, { variant = 0, isQuiet }: SampleShape): AnyParams {
  const entries = Object.entries(model.example.params).map(([name, value = 0]) => {
    return [name, held[name] ?? unround(value, variant)] as const;
  });
  const params = Object.fromEntries(entries);
  if (!isQuiet) return params;
  const [level] = model.required;
  const quiet = { ...params, [level]: params[level] * QUIET.factor };
  try {
    model.validate(quiet);
    return quiet;
  } catch {
    return params;
  }
}

/** A box may confine a parameter through its stand-in, to which it is proportional. */
function paramsInside(model: Model, box: Ranges, params: AnyParams, forward: number): AnyParams {
  const entries = Object.entries(params).map(([name, value = 0]) => [
    name,
    nearestIn(box[name], value),
  ]);
  const inside: Record<string, number> = Object.fromEntries(entries);
  for (const { name, replaces, value } of model.standIns ?? []) {
    if (!(name in box)) continue;
    const unit = value({ ...inside, forward, [name]: 1 });
    inside[replaces] = unit * nearestIn(box[name], inside[replaces] / unit);
  }
  return inside;
}

/** The rates that the code may be given, nearest to these. */
export function quietRates(
  { ranges, coverage }: Declaration,
  { rate = 0, dividend = 0 }: Case = {},
): Case {
  const box = { ...ranges, ...coverage.held };
  return { rate: nearestIn(box.rate, rate), dividend: nearestIn(box.dividend, dividend) };
}

export function sampleOf(declaration: Declaration, shape: SampleShape): Sample {
  const { target, coverage, ranges } = declaration;
  const { deviations, option = coverage.options[0], level = 1, isQuiet, variant = 0 } = shape;
  const box = { ...ranges, ...coverage.held };
  const model = target.model && getModel(target.model);
  const quoting = quotingOf(target.volType);
  const market = model?.example ?? SOLVER_MARKET;
  const usual = unround(market.forward, variant);
  const forward = nearestIn(box.forward, usual * level) + nearestIn(box.shift, 0);
  const days = shape.days ?? (isQuiet ? QUIET.days : market.days);
  const expiry = wholeDays(days / DAYS_PER_YEAR, box.expiry);
  const scale = quoting.floor === 0 ? forward / usual : level;
  const scaled = model?.rescale(paramsOf(model, coverage.held, shape), scale) ?? {};
  const params = model ? paramsInside(model, box, scaled, forward) : {};
  const solverLevel = (quoting.floor === 0 ? forward : usual * level) ** quoting.unitPower;
  const solverVol = SOLVER_MARKET.vol * solverLevel * (isQuiet ? QUIET.factor : 1);
  const vol =
    model?.typicalVol(params, forward, expiry) ??
    unroundIn(box.vol, unround(solverVol, variant), variant);
  const strikes = deviations.map((z) =>
    quoting.strikeAt(forward, nearestIn(box.deviations, z) * vol * Math.sqrt(expiry)),
  );
  const sample = {
    params,
    vol,
    quoting,
    request: forwardRequest(
      { forward, expiry, strikes, option },
      quietRates(declaration, shape.rates),
    ),
  };
  if (model) return { ...sample, seed: target.role === 'pricer' ? 1 + variant : undefined };
  // A vol of its own for each strike, or a solver's answers would all be one number.
  const volAt = (i: number): number => unroundIn(box.vol, vol * (1 + i / 97), i);
  return { ...sample, prices: strikes.map((_, i) => roughPrice({ ...sample, vol: volAt(i) }, i)) };
}

/** The present value of one of the sample's options at its flat vol. */
export function roughPrice(
  { request, vol, quoting }: Sample,
  index: number,
  option = request.option,
): number {
  const { forward, expiry, strikes, discount } = request;
  const strike = strikes[index];
  const intrinsic = intrinsicValue(forward, strike, option);
  return discount * (intrinsic + quoting.price(forward, strike, expiry, vol));
}
