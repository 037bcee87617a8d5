/**
 * The price under SABR with rho = 0, as Antonov, Konikov and Spector's two integrals: one along the
 * diffusion's angle and one for absorption. The angles are divided by 1 - beta here. The references
 * have their own version of this price: a formula must not share code with its judge.
 */
import { logMoneyness } from '../../core/log-moneyness.js';
import type { OptionInput } from '../../core/method.js';
import { gaussLegendre } from '../../numerics/gauss-legendre.js';
import { normalCdf } from '../../numerics/normal.js';
import { sinhRatio } from '../../numerics/removable.js';
import { logKernelFactor } from './heat-kernel.js';

const PANEL_NODES = 16;

/** The widest panels that keep full precision on sin(w / 2) and on exp(-w / 2). */
const WAVE_PANEL = 8;
const DECAY_PANEL = 4;
const DECAY_END = 80;

/** An integral ends with the first panel that adds less than this share. */
const NEGLIGIBLE = 1e-16;

/**
 * As beta nears 1 the first integral oscillates up to pi / (1 - beta), where the second cancels its
 * end. Fading it out over many waves gives the same sum, to exp(-width^2 / 8), in bounded time.
 */
const FADE = { width: 16, middle: 128, end: 256 };

interface Integrand {
  readonly end: number;
  readonly widest: number;
  /** The squared distance from the strike, in units of the forward, at the angle w. */
  distance(w: number): number;
  weight(w: number): number;
}

/** A pricer of out-of-the-money options at one expiry, for any alpha. beta must be below 1. */
export function zeroCorrelationPricer(
  beta: number,
  nu: number,
  expiry: number,
): (alpha: number, option: OptionInput) => number {
  const b = 1 - beta;
  const logFactor = logKernelFactor(nu * nu * expiry);
  const { nodes, weights } = gaussLegendre(PANEL_NODES);
  const fades = Math.PI / b > FADE.end;
  const fade = (w: number): number => (fades ? normalCdf((FADE.middle - w) / FADE.width) : 1);

  return (alpha, { forward, strike }) => {
    const k = logMoneyness(forward, strike);
    const localVol = alpha * (forward * strike) ** (-b / 2);
    const gap = Math.abs(k) * sinhRatio((b * k) / 2);

    /** G(t, s) / (r^2 cosh s), where sinh s = nu r / localVol. */
    const kernel = (squared: number): number => {
      const reach = Math.sqrt(squared) / localVol;
      const sinh = nu * reach;
      const cosh = Math.sqrt(1 + sinh * sinh);
      const s = Math.log1p(sinh + (sinh * sinh) / (1 + cosh));
      const rootYears = sinh === 0 ? reach : s / nu;
      return Math.exp(logFactor(s) - (rootYears * rootYears) / (2 * expiry)) / (squared * cosh);
    };
    // Panels double in width, from the smaller of the kernel's scale and the pole at w = i gap.
    const scale = localVol * Math.min(Math.sqrt(expiry), 1 / nu);
    const integrate = (integrand: Integrand, first: number): number => {
      let sum = 0;
      for (let start = 0; start < integrand.end;) {
        const width = Math.min(start || first, integrand.widest, integrand.end - start);
        let size = 0;
        for (let i = 0; i < PANEL_NODES; i++) {
          const w = start + width * nodes[i];
          const term = width * weights[i] * integrand.weight(w) * kernel(integrand.distance(w));
          sum += term;
          size += Math.abs(term);
        }
        if (!(size > NEGLIGIBLE * Math.abs(sum))) break;
        start += width;
      }
      return sum;
    };

    const diffusion = integrate(
      {
        end: Math.min(Math.PI / b, FADE.end),
        widest: WAVE_PANEL,
        distance: (w) => gap ** 2 + ((2 * Math.sin((b * w) / 2)) / b) ** 2,
        weight: (w) => (Math.sin(w / 2) * Math.sin(b * w) * fade(w)) / b,
      },
      Math.min(scale, gap || scale),
    );
    const toZero = gap ** 2 + (2 / b) ** 2;
    const absorption = integrate(
      {
        end: fades ? 0 : DECAY_END,
        widest: DECAY_PANEL,
        distance: (w) => toZero + ((2 * Math.sinh((b * w) / 2)) / b) ** 2,
        weight: (w) => (Math.exp(-w / 2) * Math.sinh(b * w)) / b,
      },
      scale,
    );
    const total = diffusion + Math.sin(Math.PI / (2 * b)) * absorption;
    return (2 / Math.PI) * Math.sqrt(forward * strike) * total;
  };
}
