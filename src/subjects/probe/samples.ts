/** Ordinary options to try a user's code on, with a rough idea of the right answers. */
import { DAYS_PER_YEAR } from '../../core/days.js';
import type { OptionType } from '../../core/pricer.js';
import { quotingOf, type Quoting } from '../../core/quoting.js';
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
  /** Each variant has other parameters. */
  readonly variant?: number;
}

const QUIET = { days: 14, factor: 0.1 };
const SOLVER_MARKET = { forward: 100, days: 182, vol: 0.25 };

/** No input is round, so that an exact answer cannot pass for a rounded one. */
const unround = (value: number, variant: number): number =>
  value * (1 - (Math.PI * (1 + variant)) / 700);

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

export function sampleOf({ target, coverage }: Declaration, shape: SampleShape): Sample {
  const { deviations, option = coverage.options[0], level = 1, isQuiet, variant = 0 } = shape;
  const model = target.model && getModel(target.model);
  const quoting = quotingOf(target.volType);
  const market = model?.example ?? SOLVER_MARKET;
  const forward = unround(market.forward, variant) * level;
  const expiry = (isQuiet ? QUIET.days : market.days) / DAYS_PER_YEAR;
  const params = model?.rescale(paramsOf(model, coverage.held, shape), level) ?? {};
  const solverVol = SOLVER_MARKET.vol * forward ** quoting.unitPower * (isQuiet ? QUIET.factor : 1);
  const vol = model?.typicalVol(params, forward, expiry) ?? unround(solverVol, variant);
  const strikes = deviations.map((z) => quoting.strikeAt(forward, z * vol * Math.sqrt(expiry)));
  const sample = {
    params,
    vol,
    quoting,
    request: forwardRequest({ forward, expiry, strikes, option }, coverage.held),
  };
  if (model) return { ...sample, seed: target.role === 'pricer' ? 1 + variant : undefined };
  // A vol of its own for each strike, or a solver's answers would all be one number.
  const volAt = (i: number): number => vol * (1 + i / 97);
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
  const intrinsic = Math.max(option === 'call' ? forward - strike : strike - forward, 0);
  return discount * (intrinsic + quoting.price(forward, strike, expiry, vol));
}
