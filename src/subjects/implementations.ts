/** A user's code, however it is reached, as the objects that claims are about. */
import type { Calibrator, CalibratorOptions, GridPoint } from '../core/calibrator.js';
import type { Approximation, MethodInfo } from '../core/method.js';
import type { OptionsRequest, Pricer, Valuation, VolSolver } from '../core/pricer.js';
import { getModel, type ModelName } from '../models/index.js';
import { approximationOf } from './approximation-of.js';
import { askToFit, type Code, type Question } from './code.js';
import type { Declaration } from './declaration.js';
import { readCalibration } from './read-params.js';
import { readValue } from './read-value.js';
import { seedSource } from './seeds.js';

/** Code and what is known of it. A config's entry finds either out only when it is first used. */
export interface Reached {
  readonly code: Code;
  readonly declaration: Declaration;
  /** The run's. */
  readonly seed: number;
}

/** From here a round trip costs little beside a call, so each strike can have its own time limit. */
const SLOW_SECONDS = 0.005;

/** Room for strikes that take longer than the one that was timed. */
const PACE_MARGIN = 4;

type Ask = (question: Question) => (Valuation | string)[];

/** Asking outside the coverage would get the value of some other option. */
function uncovered({ coverage }: Declaration, { params, request }: Question): string | undefined {
  const inputs: Readonly<Record<string, unknown>> = { ...request, ...params };
  for (const [name, value] of Object.entries(coverage.held)) {
    if (name in inputs && inputs[name] !== value) return `it takes no ${name} other than ${value}`;
  }
  return coverage.options.includes(request.option) ? undefined : `it takes no ${request.option}s`;
}

function askerOf({ code, declaration, seed: runSeed }: Reached): Ask {
  const { secondsPerCall, batches, isRandom, sharesDraws, target } = declaration;
  const isSlow = !batches && secondsPerCall > SLOW_SECONDS;
  const seedFor = target.role === 'pricer' ? seedSource(runSeed) : undefined;
  const ask: Ask = (question) => {
    const { strikes, option } = question.request;
    const extraSeconds = PACE_MARGIN * secondsPerCall * (strikes.length - 1);
    return code.options({ ...question, extraSeconds }).map((given) => {
      const read = 'reason' in given ? given : readValue(given.value, declaration, option);
      if ('reason' in read) return read.reason;
      return Number.isFinite(read.value) ? read : `it has no finite value here (${read.value})`;
    });
  };
  return (question) => {
    const { request, prices } = question;
    const refusal = uncovered(declaration, question);
    if (refusal) return request.strikes.map(() => refusal);
    const isOneByOne = request.strikes.length === 0 || (isSlow && !(isRandom && sharesDraws));
    // Each strike gets the same seed either way, so no draw depends on how fast the machine is.
    const seed = seedFor?.(question);
    if (!isOneByOne) return ask({ ...question, seed });
    return request.strikes.flatMap((strike, i) =>
      ask({
        ...question,
        request: { ...request, strikes: [strike] },
        prices: prices && [prices[i]],
        seed: seed && seed + i,
      }),
    );
  };
}

function infoOf({ target, title }: Declaration): MethodInfo {
  if (!target.model) throw new Error(`${target.id} belongs to no model`);
  return { id: target.id, model: target.model, title };
}

export function pricerOf(reached: Reached): Pricer {
  const { answers, precision, returns, coverage, scatter, greeks, givesPaths } =
    reached.declaration;
  const { greekConventions, greekRounding, unread, argumentNames } = reached.declaration;
  const { gridStrikes } = reached.code;
  const ask = askerOf(reached);
  return {
    ...infoOf(reached.declaration),
    ...{ kind: 'pricer', answers, precision, returns, coverage, scatter, greeks, givesPaths },
    ...{ greekConventions, greekRounding, unread, argumentNames },
    gridStrikes: gridStrikes && ((params, request) => gridStrikes({ params, request })),
    value: (params, request) => ask({ params, request }),
  };
}

/** Its vols, whatever it returns. */
export function formulaOf(reached: Reached): Approximation {
  return approximationOf(pricerOf(reached), reached.declaration.inPercent);
}

function solverOf(reached: Reached): VolSolver {
  const { target, title, answers, precision, coverage } = reached.declaration;
  const ask = askerOf(reached);
  return {
    ...{
      kind: 'solver',
      id: target.id,
      volType: target.volType,
      title,
      answers,
      precision,
      coverage,
    },
    solve: (request: OptionsRequest, prices) =>
      ask({ params: {}, request, prices }).map((vol) =>
        typeof vol === 'string' ? vol : vol.value,
      ),
  };
}

const GRID_EXPIRIES = [0.25, 0.5, 1, 2];
const GRID_DEVIATIONS = [-1.5, -0.75, 0, 0.75, 1.5];

/** An ordinary surface, for a calibrator that asks for no quotes in particular. */
export function ordinaryGrid(model: ModelName, scale: number): GridPoint[] {
  const { example, typicalVol } = getModel(model);
  return GRID_EXPIRIES.flatMap((years) => {
    const expiry = years * scale;
    const deviation = typicalVol(example.params, example.forward, expiry) * Math.sqrt(expiry);
    return GRID_DEVIATIONS.map((z) => ({ logMoneyness: z * deviation, expiry }));
  });
}

export function calibratorOf({ code, declaration }: Reached): Calibrator {
  const { answers, precision, canHold, mustHold, fitsOneExpiry } = declaration;
  const info = infoOf(declaration);
  return {
    ...{ ...info, kind: 'calibrator', answers, precision, canHold, mustHold, fitsOneExpiry },
    builtIn: declaration.coverage.held,
    grid: (scale) => ordinaryGrid(info.model, scale),
    calibrate: (quotes, { held = {}, market }: CalibratorOptions = {}) =>
      readCalibration(info.model, askToFit(code, declaration, quotes, held, market), held),
  };
}

const BY_ROLE = {
  formula: formulaOf,
  pricer: pricerOf,
  solver: solverOf,
  calibrator: calibratorOf,
};

export type UsersImplementation = Approximation | Pricer | VolSolver | Calibrator;

export function implementationOf(reached: Reached): UsersImplementation {
  return BY_ROLE[reached.declaration.target.role](reached);
}
