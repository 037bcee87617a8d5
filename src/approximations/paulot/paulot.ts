/**
 * Paulot (2014): sigma = sigma0 (1 + s1 T + s2 T^2), exact in strike. Equations (23)-(25) give the
 * Black vol and (27)-(29) the CEV vol, of which Black (exponent 1) and normal (0) are cases.
 */
import { defineForm } from '../../core/form.js';
import { defineApproximation } from '../../models/define-method.js';
import { smileFrom } from '../../core/smile.js';
import { invalid } from '../../core/errors.js';
import { logMoneyness } from '../../core/log-moneyness.js';
import type { Approximation, Form, SmileOptions } from '../../core/method.js';
import type { SabrParams } from '../../models/index.js';
import { expm1Ratio, logSinhRatio, sinhRatio } from '../../numerics/removable.js';
import { requireBetween } from '../../core/validate.js';
import { acrossTheMoney, moneyWindow } from './across-the-money.js';
import { dTilde, firstOrder, geodesicTo, samplePath, type Path } from './geodesic.js';
import { pastValidityReason, validityStrike } from './validity.js';
import { paulotPaper } from './paper.js';

export interface PaulotOptions extends SmileOptions {
  /** In place of `volType`: give the sigma of dF = sigma F^cevExponent dW. From 0 to 1. */
  readonly cevExponent?: number;
}

/** Terms beyond the order asked for are zero. */
export interface PaulotTerms {
  readonly sigma0: number;
  readonly s1: number;
  readonly s2: number;
}

export interface Expansion {
  /** Default 2. */
  readonly order?: 0 | 1 | 2;
  /** Default 1, the Black vol. */
  readonly cevExponent?: number;
}

function cevFirstOrder(path: Path, cevExponent: number): number {
  const { k, sigma0 } = path.geodesic;
  const b = 1 - cevExponent;
  return firstOrder(path) - ((b * sigma0) ** 2 * logSinhRatio((b * k) / 2)) / 4;
}

/** Equation (29). It cancels like 1 / k^2 near the money. */
function cevSecondOrder(path: Path, cevExponent: number): number {
  const { k, sigma0, distance } = path.geodesic;
  const s1 = cevFirstOrder(path, cevExponent);
  const localVol = sigma0 * sinhRatio(((1 - cevExponent) * k) / 2);
  const cevDTilde = (cevExponent * (2 - cevExponent) * localVol * localVol) / 8;
  return 1.5 * s1 * s1 - (dTilde(path) + 3 * s1 - cevDTilde) / (distance * distance);
}

/** The terms as a function of log-moneyness, which must lie below the validity strike's. */
export function paulotTerms(
  params: SabrParams,
  forward: number,
  { order = 2, cevExponent = 1 }: Expansion = {},
): (k: number) => PaulotTerms {
  const localVol = params.alpha * forward ** (params.beta - 1);
  const b = 1 - cevExponent;
  const unit = forward ** b;
  const window = moneyWindow(params, localVol);
  const s2NearTheMoney = acrossTheMoney(window, (k) => {
    const path = samplePath(geodesicTo(params, localVol, k));
    return path ? cevSecondOrder(path, cevExponent) : NaN;
  });
  return (k) => {
    const geodesic = geodesicTo(params, localVol, k);
    const sigma0 = geodesic.sigma0 * unit * expm1Ratio(b * k);
    if (order === 0) return { sigma0, s1: 0, s2: 0 };
    const path = samplePath(geodesic);
    if (!path) return { sigma0, s1: NaN, s2: NaN };
    const s1 = cevFirstOrder(path, cevExponent);
    if (order === 1) return { sigma0, s1, s2: 0 };
    const s2 = Math.abs(k) < window / 2 ? s2NearTheMoney(k) : cevSecondOrder(path, cevExponent);
    return { sigma0, s1, s2 };
  };
}

export function assemblePaulot({ sigma0, s1, s2 }: PaulotTerms, expiry: number): number {
  return sigma0 * (1 + expiry * (s1 + expiry * s2));
}

function cevExponentOf(options: PaulotOptions): number {
  const { cevExponent, volType } = options;
  if (cevExponent === undefined) return volType === 'normal' ? 0 : 1;
  if (volType !== undefined) throw invalid('volType', volType, 'cannot be given with cevExponent');
  requireBetween('cevExponent', cevExponent, 0, 1);
  return cevExponent;
}

const SUMS = ['', '(1 + s_1T)', '(1 + s_1T + s_2T^2)'];
const TERMS_TEX = [
  String.raw`\sigma_0 = \frac{k}{d},\quad d = \frac1\nu\ln\frac{\sqrt{\alpha^2 + 2\rho\alpha\nu q + \nu^2q^2} + \rho\alpha + \nu q}{(1 + \rho)\alpha},\quad q = \frac{K^{1-\beta} - F^{1-\beta}}{1 - \beta}`,
  String.raw`s_1 = -\frac{\tilde C + \ln\left(\sigma_0\sqrt{KF}\right)}{d^2}`,
  String.raw`s_2 = \frac32s_1^2 - \frac{\tilde D + 3s_1 - \sigma_0^2/8}{d^2}`,
];

const TERM_NAMES = [
  ['the leading vol sigma0', 'sigma0'],
  ['the coefficient of T', 's1'],
  ['the coefficient of T^2', 's2'],
] as const;

function paulotForm(order: 0 | 1 | 2, volType: Form['volType']): Form {
  const expansion = { order, cevExponent: volType === 'normal' ? 0 : 1 };
  return defineForm<SabrParams, PaulotTerms>({
    volType,
    terms: Object.fromEntries(TERM_NAMES.slice(0, order + 1)),
    termsAt(params, { forward, strike }) {
      const limit = validityStrike(params, forward);
      if (strike >= limit) return pastValidityReason(limit / forward);
      return paulotTerms(params, forward, expansion)(logMoneyness(forward, strike));
    },
    assemble: (terms, { expiry }) => assemblePaulot(terms, expiry),
  });
}

function paulotOfOrder(order: 0 | 1 | 2): Approximation<SabrParams, PaulotOptions> {
  return defineApproximation<'sabr', PaulotOptions>(
    {
      id: `paulot-${order}`,
      model: 'sabr',
      title: `Paulot's heat-kernel expansion to order ${order} in expiry`,
      paper: paulotPaper,
      accepts: ['volType', 'cevExponent'],
      tex: [String.raw`\sigma = \sigma_0${SUMS[order]}`, ...TERMS_TEX.slice(0, order + 1)],
      forms: [paulotForm(order, 'black'), paulotForm(order, 'normal')],
    },
    (params, { forward, expiry, strikes }, options) => {
      const termsAt = paulotTerms(params, forward, { order, cevExponent: cevExponentOf(options) });
      const limit = validityStrike(params, forward);
      return smileFrom(strikes, (strike) =>
        strike < limit
          ? assemblePaulot(termsAt(logMoneyness(forward, strike)), expiry)
          : pastValidityReason(limit / forward),
      );
    },
  );
}

export const paulot0 = paulotOfOrder(0);
export const paulot1 = paulotOfOrder(1);
export const paulot2 = paulotOfOrder(2);
