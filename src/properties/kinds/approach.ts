/** Ways of approaching a formula's limit: which parameters, expiries and strikes to price. */
import { partOf } from '../../core/model.js';
import { getModel, pickParams, type AnyParams, type ModelName } from '../../models/index.js';
import { bestReference } from '../../reference/best-reference.js';
import { geometricSteps } from '../limits.js';
import type { Case } from '../regime.js';

/** One step toward the limit. It is priced at -k, 0 and k, in the model's strike coordinate. */
export interface Rung {
  readonly step: number;
  readonly params: AnyParams;
  readonly expiry: number;
  readonly k: number;
}

export interface Approach {
  /** Claims with the same regime and approach id share their reference prices. */
  readonly id: string;
  /** Completes "The error is of order 2 ...". */
  readonly wording: string;
  readonly stepName: string;
  /** The error is a power series in step^spacing. */
  readonly spacing: number;
  /** True where k goes as step^spacing, so that each parity in k holds every other power. */
  readonly parityAlternates?: boolean;
  /** Rungs with falling steps, and the step at which the expansion's terms are of like size. */
  ladder(model: ModelName, point: Case): { stepScale: number; rungs: Rung[] };
}

/** How the strike moves as expiry shrinks: not at all, as its square root, or in proportion. */
export type StrikePath = 'fixed-strike' | 'sqrt-expiry' | 'linear';

const PATHS = {
  'fixed-strike': { exponent: 0, wording: 'at a fixed strike' },
  'sqrt-expiry': { exponent: 0.5, wording: 'along k ~ sqrt(T)' },
  linear: { exponent: 1, wording: 'along k ~ T' },
};

/** An engine with this tolerance is exact to rounding, and still resolves errors on a long ladder. */
const EXACT_TOLERANCE = 1e-13;

function expirySteps(model: ModelName, point: Case, scale: number): number[] {
  const isExact = bestReference(model, point).bestTolerance <= EXACT_TOLERANCE;
  const longest = getModel(model).longestShortExpiry?.(point, point.forward) ?? Infinity;
  const [share, count] = isExact ? [0.4, 13] : [0.3, 8];
  return geometricSteps(Math.min(share * scale, longest), 2 / 3, count);
}

/** T -> 0. On the first rung the strike is `deviations` (default 1) standard deviations out. */
export function shortExpiry(path: StrikePath): Approach {
  const { exponent, wording } = PATHS[path];
  return {
    id: `short-expiry-${path}`,
    wording: `in expiry ${wording}`,
    stepName: 'expiry (years)',
    spacing: path === 'sqrt-expiry' ? 0.5 : 1,
    parityAlternates: path === 'sqrt-expiry',
    ladder(model, point) {
      const params = pickParams(model, point);
      const stepScale = partOf(getModel(model), 'naturalExpiry')(params, point.forward);
      const expiries = expirySteps(model, point, stepScale);
      const vol = getModel(model).typicalVol(params, point.forward, 0);
      const firstK = (point.deviations ?? 1) * vol * Math.sqrt(expiries[0]);
      const rungs = expiries.map((expiry) => {
        return { step: expiry, params, expiry, k: firstK * (expiry / expiries[0]) ** exponent };
      });
      return { stepScale, rungs };
    },
  };
}

export interface ParameterLimit extends Omit<Approach, 'ladder'> {
  stepScale(point: Case): number;
  /** As multiples of the step scale. */
  readonly steps: readonly number[];
  /** The parameters that move with the step. */
  paramsAt(step: number, point: Case): AnyParams;
}

/** A limit in the model's parameters, at the case's own expiry and a fixed strike. */
export function parameterLimit(limit: ParameterLimit): Approach {
  return {
    ...limit,
    ladder(model, point) {
      const { forward, expiry, deviations = 1 } = point;
      const stepScale = limit.stepScale(point);
      const steps = limit.steps.map((step) => step * stepScale);
      const paramsAt = (step: number): AnyParams =>
        pickParams(model, { ...point, ...limit.paramsAt(step, point) });
      const vol = getModel(model).typicalVol(paramsAt(steps[0]), forward, expiry);
      const k = deviations * vol * Math.sqrt(expiry);
      return {
        stepScale,
        rungs: steps.map((step) => ({ step, params: paramsAt(step), expiry, k })),
      };
    },
  };
}
