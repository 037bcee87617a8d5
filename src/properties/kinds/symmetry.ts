/** Claims that two related inputs give the same vol, and claims on the sign of the skew. */
import type { Smile, SmileRequest } from '../../core/method.js';
import { pickParams, type AnyParams, type ModelName } from '../../core/models.js';
import type { Claim, JudgeContext, Outcome } from '../claim.js';
import { requireVols } from '../context.js';
import { brief, judgeLimit } from '../outcomes.js';
import { strikeAt, type Case } from '../regime.js';
import { claimHeader, type ClaimSpec } from './spec.js';

export interface Input {
  readonly params: AnyParams;
  readonly forward: number;
  readonly strike: number;
}

export interface Symmetry {
  readonly statement: string;
  /** The input that should have the same vol. */
  mirror(input: Input, model: ModelName): Input;
}

export const symmetries = {
  'even-in-k': {
    statement: 'The vol is the same at k and -k.',
    mirror: (input) => ({ ...input, strike: input.forward ** 2 / input.strike }),
  },
  'mirror-with-rho': {
    statement: 'The vol is unchanged when k and rho both change sign.',
    mirror: ({ params, forward, strike }) => ({
      params: { ...params, rho: -Number(params.rho) },
      forward,
      strike: forward ** 2 / strike,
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
      const alpha = Number(params.alpha) * factor ** (1 - Number(params.beta));
      return {
        params: model === 'sabr' ? { ...params, alpha } : params,
        forward: forward * factor,
        strike: strike * factor,
      };
    },
  },
} as const satisfies Record<string, Symmetry>;

export interface SymmetrySpec extends ClaimSpec {
  readonly symmetry: Symmetry;
  /** For vols other than the method's Black vols. */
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
  const volAt = (input: Input, expiry: number, context: JudgeContext): number => {
    const request = { forward: input.forward, expiry, strikes: [input.strike] };
    if (!spec.smile) return context.vols(input.params, request)[0];
    return requireVols(spec.smile(input.params, request), input.params, request)[0];
  };
  return {
    ...claimHeader(spec, { kind: 'symmetry', runs: 100, statement: spec.symmetry.statement }),
    aboutVols: spec.smile === undefined,
    judge(point, context) {
      const input = inputAt(model, point);
      const vol = volAt(input, point.expiry, context);
      const mirrored = volAt(spec.symmetry.mirror(input, model), point.expiry, context);
      const outcome = judgeLimit({
        name: 'relative difference',
        value: Math.abs(mirrored / vol - 1),
        limit: ROUNDING_ALLOWANCE,
        noise: 0,
      });
      return { ...outcome, detail: `vols ${vol} and ${mirrored}; ${outcome.detail}` };
    },
  };
}

/** The sign of the model's skew at short expiries. SABR's backbone adds to the correlation's. */
export function skewDirection(model: ModelName, point: Case): number {
  if (model !== 'sabr') return point.rho;
  const { alpha, beta, nu, rho, forward } = point;
  return rho * nu - (1 - beta) * alpha * forward ** (beta - 1);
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
  const sign = model === 'sabr' ? 'rho nu - (1 - beta) alpha F^(beta - 1)' : 'rho';
  const statement = `The slope of the smile at the money has the sign of ${sign}.`;
  return {
    ...claimHeader(spec, { kind: 'symmetry', runs: 100, statement }),
    judge(point, context) {
      const { forward, expiry } = point;
      const strikes = [-1, 1].map((side) => strikeAt(model, point, expiry, side * SKEW_DEVIATIONS));
      const [below, above] = context.vols(pickParams(model, point), { forward, expiry, strikes });
      return judgeSkew(skewDirection(model, point), above - below);
    },
  };
}
