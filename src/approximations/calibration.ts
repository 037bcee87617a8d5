/** What the papers' calibrators share: checked input, grids, and the verdict on a solution. */
import type {
  Calibration,
  Calibrator,
  CalibratorOptions,
  GridPoint,
  VolQuote,
} from '../core/calibrator.js';
import { invalid } from '../core/errors.js';
import { FITS_PARAMETERS, type Capabilities } from '../core/implementation.js';
import { logMoneyness } from '../core/log-moneyness.js';
import type { AnyParams, HestonParams } from '../models/index.js';
import { requireBetween, requireObject, requirePositive } from '../core/validate.js';

export interface Quote extends VolQuote {
  /** ln(strike / forward). */
  readonly k: number;
}

/** Strikes this close in log-moneyness count as one: rounding, not a difference in the quotes. */
export const SAME_STRIKE = 1e-9;

/**
 * Heston's kappa and theta are split by the skew's term structure, which vanishes with rho. At
 * this size, a vol error of 1e-6 already moves kappa by about its own value on Choi's grid.
 */
const SINGULAR_CORRELATION = 1e-3;

function checkQuotes(quotes: readonly VolQuote[]): Quote[] {
  if (!Array.isArray(quotes)) {
    throw invalid('quotes', quotes, 'must be an array of { forward, strike, expiry, vol }');
  }
  return quotes.map((quote: VolQuote, i) => {
    for (const field of ['forward', 'strike', 'expiry', 'vol'] as const) {
      requirePositive(`quotes[${i}].${field}`, quote?.[field]);
    }
    const { forward, strike, expiry, vol } = quote;
    return { forward, strike, expiry, vol, k: logMoneyness(forward, strike) };
  });
}

function checkHeld({ id, canHold }: Pick<Calibrator, 'id' | 'canHold'>, held: AnyParams): void {
  for (const [name, value] of Object.entries(held)) {
    if (value === undefined) continue;
    if (!canHold.includes(name))
      throw invalid(name, value, `${id} can hold only ${canHold.join(', ')}`);
    if (name === 'beta') requireBetween(name, value, 0, 1);
    else requirePositive(name, value);
  }
}

/** The kernel gets valid quotes, and held values that the calibrator accepts. */
export function defineCalibrator<Params>(
  info: Omit<Calibrator, 'kind' | 'calibrate' | keyof Capabilities>,
  kernel: (quotes: readonly Quote[], held: AnyParams) => Calibration<Params>,
): Calibrator<Params> {
  return {
    ...info,
    ...FITS_PARAMETERS,
    kind: 'calibrator',
    grid(scale) {
      requirePositive('scale', scale);
      return info.grid(scale);
    },
    calibrate(quotes, options: CalibratorOptions = {}) {
      requireObject('options', options);
      const { held = {} } = options;
      requireObject('held', held);
      checkHeld(info, held);
      return kernel(checkQuotes(quotes), held);
    },
  };
}

export function evenlySpaced(first: number, step: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => first + i * step);
}

/** Every strike at every expiry. Strikes shrink as the scale and expiries as its square. */
export function shortGrid(
  logStrikes: readonly number[],
  expiries: readonly number[],
  scale: number,
): GridPoint[] {
  return expiries.flatMap((expiry) =>
    logStrikes.map((k) => ({ logMoneyness: k * scale, expiry: expiry * scale * scale })),
  );
}

/** Ascending. */
export function expiriesOf(quotes: readonly Quote[]): number[] {
  return [...new Set(quotes.map((quote) => quote.expiry))].sort((a, b) => a - b);
}

export function noSolution(
  reason: string,
  identified: Calibration['identified'] = {},
): Calibration<never> {
  return { solutions: [], identified, reason };
}

/** Why a squared vol of vol and its product with rho fit no model; undefined if they do. */
export function volOfVolFlaw(name: string, square: number, timesRho: number): string | undefined {
  if (!(square > 0)) return `the quotes imply ${name}^2 = ${square.toPrecision(4)}, not above 0`;
  const rho = timesRho / Math.sqrt(square);
  if (Math.abs(rho) < 1) return undefined;
  return `the quotes imply rho = ${rho.toPrecision(4)}, not between -1 and 1`;
}

/** What short expiries show of Heston's parameters without the skew's term structure. */
export interface ShortEnd {
  readonly v0: number;
  readonly xi: number;
  readonly rho: number;
  /** kappa (theta - v0). */
  readonly varianceDrift: number;
}

export function revealsKappa(rho: number): boolean {
  return Math.abs(rho) >= SINGULAR_CORRELATION;
}

/** Completes the parameters with kappa, which is undefined if neither held nor revealed. */
export function splitDrift(
  shortEnd: ShortEnd,
  kappa: number | undefined,
): Calibration<HestonParams> {
  const { v0, xi, rho, varianceDrift } = shortEnd;
  const identified = { ...shortEnd, rhoXi: rho * xi };
  if (kappa === undefined) {
    const reason = `with |rho| below ${SINGULAR_CORRELATION} the quotes give kappa (theta - v0), but not kappa and theta apart: hold kappa`;
    return noSolution(reason, identified);
  }
  const theta = v0 + varianceDrift / kappa;
  if (kappa > 0 && theta >= 0 && kappa * theta < Infinity) {
    return { solutions: [{ v0, kappa, theta, xi, rho }], identified };
  }
  const implied = `kappa = ${kappa.toPrecision(4)} and theta = ${theta.toPrecision(4)}`;
  return noSolution(`the quotes imply ${implied}, which are not both above 0`, identified);
}
