/** Claims that two related inputs give the same vol, and claims on the sign of the skew. */
import { isCoarse, roundingOf } from '../../core/implementation.js';
import type { Smile, SmileRequest } from '../../core/method.js';
import { partOf } from '../../core/model.js';
import { getModel, pickParams, type AnyParams, type ModelName } from '../../models/index.js';
import type { Claim, JudgeContext, Outcome } from '../claim.js';
import { requireVols } from '../context.js';
import { brief, judgeLimit, unresolved } from '../outcomes.js';
import { strikeAt, type Case } from '../regime.js';
import { claimHeader, quotingOfSpec, type ClaimSpec } from './spec.js';

export interface Input {
  readonly params: AnyParams;
  readonly forward: number;
  readonly strike: number;
  /** What the forward and strike were multiplied by. A normal vol scales with it. Default 1. */
  readonly unit?: number;
  /** How many times as fast time runs: the expiry falls by it, and the variance rises. Default 1. */
  readonly clock?: number;
}

export interface Symmetry {
  readonly statement: string;
  /** The input that should have the same vol. */
  mirror(input: Input, model: ModelName): Input;
}

export function oppositeStrike({ forward, strike }: Input, model: ModelName): number {
  const { quoting } = getModel(model);
  return quoting.strikeAt(forward, -quoting.moneyness(forward, strike));
}

function withOppositeCorrelations(params: AnyParams, model: ModelName): AnyParams {
  const flipped = Object.entries(getModel(model).parameters)
    .filter(([, { isCorrelation }]) => isCorrelation)
    .map(([name]) => [name, -Number(params[name])]);
  return { ...params, ...Object.fromEntries(flipped) };
}

export const symmetries = {
  'even-in-k': {
    statement: 'The vol is the same at k and -k.',
    mirror: (input, model) => ({ ...input, strike: oppositeStrike(input, model) }),
  },
  'mirror-with-rho': {
    statement: 'The vol is unchanged when k and rho both change sign.',
    mirror: (input, model) => ({
      params: withOppositeCorrelations(input.params, model),
      forward: input.forward,
      strike: oppositeStrike(input, model),
    }),
  },
  'swap-forward-and-strike': {
    statement: 'The vol is unchanged when forward and strike swap, the parameters kept.',
    mirror: ({ params, forward, strike }) => ({ params, forward: strike, strike: forward }),
  },
  'scale-invariance': {
    statement: 'The vol does not depend on the unit of the forward and strike.',
    mirror({ params, forward, strike }, model) {
      // Far enough to expose an absolute cut-off, and no power of two, which would be exact.
      const factor = forward > 1 ? 1e-4 : 1e4;
      return {
        params: getModel(model).rescale(params, factor),
        forward: forward * factor,
        strike: strike * factor,
        unit: factor,
      };
    },
  },
} as const satisfies Record<string, Symmetry>;

/** Time runs faster, and each parameter is multiplied by its own power of the speed. */
export function changeOfClock(powers: Readonly<Record<string, number>>): Symmetry {
  const clock = 3;
  return {
    statement: 'When time runs c times as fast, the vol is sqrt(c) times as large.',
    mirror(input) {
      const faster = Object.entries(powers).map(([name, power]) => [
        name,
        Number(input.params[name]) * clock ** power,
      ]);
      return { ...input, params: { ...input.params, ...Object.fromEntries(faster) }, clock };
    },
  };
}

export interface SymmetrySpec extends ClaimSpec {
  readonly symmetry: Symmetry;
  /** For vols that only the built-in method gives, such as CEV vols. */
  readonly smile?: (params: AnyParams, request: SmileRequest) => Smile;
}

/** Relative. Above the rounding of formulas that cancel near the money; real breaks exceed 1e-6. */
const ROUNDING_ALLOWANCE = 1e-9;

/** The input at the case's `expiry`, `deviations` (default 1) from the money. */
export function inputAt(model: ModelName, point: Case): Input {
  const strike = strikeAt(model, point, point.expiry, point.deviations ?? 1);
  return { params: pickParams(model, point), forward: point.forward, strike };
}

export function symmetryClaim(spec: SymmetrySpec): Claim {
  const { model } = spec.regime;
  const { volType } = spec;
  const volAt = (input: Input, expiry: number, context: JudgeContext): number => {
    const request = {
      forward: input.forward,
      expiry: expiry / (input.clock ?? 1),
      strikes: [input.strike],
    };
    if (!spec.smile) return context.vols(input.params, request, { volType })[0];
    return requireVols(spec.smile(input.params, request), input.params, request)[0];
  };
  return {
    ...claimHeader(spec, { kind: 'symmetry', runs: 100, statement: spec.symmetry.statement }),
    ...(spec.smile && { needs: undefined }),
    judge(point, context) {
      const input = inputAt(model, point);
      const vol = volAt(input, point.expiry, context);
      const image = spec.symmetry.mirror(input, model);
      const mirrored = volAt(image, point.expiry, context);
      const unit = (image.unit ?? 1) ** quotingOfSpec(spec).unitPower * Math.sqrt(image.clock ?? 1);
      const { precision } = context.implementation;
      const outcome = judgeLimit({
        name: 'relative difference',
        value: Math.abs(mirrored / unit / vol - 1),
        limit: Math.max(
          ROUNDING_ALLOWANCE,
          roundingOf(precision, vol) / vol + roundingOf(precision, mirrored) / mirrored,
        ),
        noise: 0,
      });
      return { ...outcome, detail: `vols ${vol} and ${mirrored}; ${outcome.detail}` };
    },
  };
}

export function skewDirection(model: ModelName, point: Case): number {
  return partOf(getModel(model), 'skew').direction(point, point.forward);
}

/** Close enough to the money that the slope decides, not the cubic term. */
const SKEW_DEVIATIONS = 0.1;

export function judgeSkew(direction: number, change: number): Outcome {
  return {
    status: change * direction > 0 ? 'pass' : 'fail',
    detail: `expected the vol to ${direction > 0 ? 'rise' : 'fall'} through the money, observed a change of ${brief(change)}`,
  };
}

export function skewClaim(spec: ClaimSpec): Claim {
  const { model } = spec.regime;
  const statement = `The slope of the smile at the money has the sign of ${partOf(getModel(model), 'skew').text}.`;
  return {
    ...claimHeader(spec, { kind: 'symmetry', runs: 100, statement }),
    judge(point, context) {
      const { forward, expiry } = point;
      const strikes = [-1, 1].map((side) => strikeAt(model, point, expiry, side * SKEW_DEVIATIONS));
      const [below, above] = context.vols(pickParams(model, point), { forward, expiry, strikes });
      const { precision } = context.implementation;
      // Rounding can hide a weak skew, or turn it over. A flat smile in doubles is simply flat.
      if (isCoarse(precision) && Math.abs(above - below) <= 2 * roundingOf(precision, above)) {
        return unresolved(
          `the change through the money is lost in the rounding (${precision.description})`,
        );
      }
      return judgeSkew(skewDirection(model, point), above - below);
    },
  };
}
