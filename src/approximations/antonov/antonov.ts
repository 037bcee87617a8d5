/**
 * Antonov, Konikov and Spector (2013): each strike is mapped to a SABR model with rho = 0 and the
 * same beta, whose price is exact. The map matches the first two orders in expiry at that strike.
 */
import { defineForm } from '../../core/form.js';
import type { OptionInput, SmileOptions } from '../../core/method.js';
import { black, quotingOf } from '../../core/quoting.js';
import { defineApproximation } from '../../models/define-method.js';
import { refuseMeanReversion, type SabrParams } from '../../models/sabr.js';
import { sinhRatio } from '../../numerics/removable.js';
import { zetaOverX } from '../hagan/zeta-over-x.js';
import { geodesicTo, parallelTransport, samplePath } from '../paulot/geodesic.js';
import { pastValidityReason, validityStrike } from '../paulot/validity.js';
import { GEOMETRY_TEX, sabrGeometry, volOfVolCurvature } from '../sabr-geometry.js';
import { smileOfOptions } from '../smile-of-options.js';
import { volFromPrice } from '../vol-from-price.js';
import { zeroCorrelationPricer } from './zero-correlation.js';

/** The mapped model: alpha = alpha0 (1 + (transport + volOfVol) T), and nu. */
type Mapped = Readonly<Record<'alpha0' | 'transport' | 'volOfVol' | 'nu', number>>;

/** The square of the mapped vol of vol. It is the same at every strike. */
export function mappedNuSquared({ alpha, beta, nu, rho }: SabrParams, forward: number): number {
  return nu ** 2 - 1.5 * rho * nu * (rho * nu + (1 - beta) * alpha * forward ** (beta - 1));
}

function transportTerm(
  params: SabrParams,
  { forward, strike }: OptionInput,
  k: number,
): number | string {
  const { alpha, beta, nu, rho } = params;
  if (beta * rho * nu === 0) return 0;
  const limit = validityStrike(params, forward);
  if (strike >= limit) return pastValidityReason(limit / forward);
  const path = samplePath(geodesicTo(params, alpha * forward ** (beta - 1), k));
  return path ? parallelTransport(path) : NaN;
}

function termsAt(params: SabrParams, option: OptionInput): Mapped | string {
  const { alpha, beta, nu, rho } = params;
  if (beta === 1) return "Antonov's price at rho = 0 needs beta below 1";
  const nuSquared = mappedNuSquared(params, option.forward);
  if (nuSquared < 0) {
    return `no model with rho = 0 matches: its nu^2 would be negative (${nuSquared.toPrecision(4)})`;
  }
  const { k, level, zeta } = sabrGeometry(params, option);
  const transport = transportTerm(params, option, k);
  if (typeof transport === 'string') return transport;

  const ratio = zetaOverX(zeta, rho);
  const u = (Math.sqrt(nuSquared) * k) / (level * ratio);
  const stretch = Math.cosh(u) / sinhRatio(u);
  return {
    alpha0: (alpha * ratio) / sinhRatio(u),
    transport: stretch * transport,
    volOfVol:
      stretch *
      (nu ** 2 * volOfVolCurvature(zeta, rho) - nuSquared * volOfVolCurvature(Math.sinh(u), 0)),
    nu: Math.sqrt(nuSquared),
  };
}

type Pricer = ReturnType<typeof zeroCorrelationPricer>;

/** The kernel's cost grows in proportion to nu^2 T. */
const LONGEST_TIME = 10_000;

function priceOf(
  { alpha0, transport, volOfVol, nu }: Mapped,
  option: OptionInput,
  pricer: Pricer,
): number | string {
  if (nu * nu * option.expiry > LONGEST_TIME)
    return `its mapped nu^2 T is above ${LONGEST_TIME}, where the kernel takes too long`;
  const alpha = alpha0 * (1 + (transport + volOfVol) * option.expiry);
  if (alpha > 0 && alpha < Infinity) return pricer(alpha, option);
  return `no model with rho = 0 matches: its alpha would be ${alpha.toPrecision(4)}`;
}

const form = defineForm({
  volType: 'black',
  throughPrice: true,
  terms: {
    'the mapped alpha at expiry zero': 'alpha0',
    "the parallel transport in the mapped alpha's expiry correction": 'transport',
    "the vol of vol's part of the mapped alpha's expiry correction": 'volOfVol',
    'the mapped nu in the price': 'nu',
  },
  termsAt,
  assemble(mapped, option, { beta }) {
    const pricer = zeroCorrelationPricer(beta, Math.abs(mapped.nu), option.expiry);
    return volFromPrice(priceOf(mapped, option, pricer), option, black);
  },
});

export const antonov = defineApproximation<'sabr', SmileOptions>(
  {
    id: 'antonov',
    model: 'sabr',
    title: 'Antonov-Konikov-Spector map to zero correlation',
    paper: {
      id: 'antonov',
      shortName: 'Antonov, Konikov and Spector',
      authors: 'A. Antonov, M. Konikov and M. Spector',
      title: 'SABR spreads its wings',
      year: 2013,
      secondHand: true,
    },
    accepts: ['volType'],
    tex: [
      String.raw`\text{price} = \text{SABR}(\tilde\alpha, \beta, \tilde\nu, \rho = 0),\quad \tilde\nu^2 = \nu^2 - \frac32\rho\nu\left(\rho\nu + b\alpha F^{-b}\right),\quad u = \frac{\tilde\nu x}{\nu}`,
      String.raw`\tilde\alpha = \frac{\tilde\nu q}{\sinh u}\left(1 + \frac{u}{\tanh u}\left(c_A + \frac{\nu^2}{x^2}\ln\frac{\nu\sqrt{V}\sinh u}{\tilde\nu\zeta\sqrt{\cosh u}}\right)T\right),\quad c_A = \text{Paulot's parallel transport}`,
      ...GEOMETRY_TEX,
    ],
    forms: [form],
  },
  (params, request, { volType = 'black' }) => {
    refuseMeanReversion('antonov', params);
    let pricer: Pricer | undefined;
    return smileOfOptions(request, (option) => {
      const mapped = termsAt(params, option);
      if (typeof mapped === 'string') return mapped;
      pricer ??= zeroCorrelationPricer(params.beta, mapped.nu, option.expiry);
      return volFromPrice(priceOf(mapped, option, pricer), option, quotingOf(volType));
    });
  },
);
