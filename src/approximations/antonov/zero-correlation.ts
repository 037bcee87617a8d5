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

/** On panels that double in width, these leave an error near 1e-13. */
const RULE = gaussLegendre(12);

/** The widest panels that keep that precision on sin(w / 2) and on exp(-w / 2). */
const WAVE_PANEL = 6;
const DECAY_PANEL = 6;
const DECAY_END = 72;

/** An integral ends once its integrand's envelope is below this share of the price. */
const NEGLIGIBLE = 1e-15;

/**
 * As beta nears 1 the first integral oscillates up to pi / (1 - beta), where the second cancels its
 * end. Fading it out over many waves gives the same sum, to exp(-width^2 / 8), in bounded time.
 */
const FADE = { width: 16, middle: 128, end: 256 };

interface Panels {
  readonly first: number;
  readonly widest: number;
  readonly end: number;
}

/** The integral of wave(w) envelope(w), for |wave| <= 1. `rest` is what it will be added to. */
function integrate(
  wave: (w: number) => number,
  envelope: (w: number) => number,
  { first, widest, end }: Panels,
  rest = 0,
): number {
  const { nodes, weights } = RULE;
  let sum = 0;
  for (let start = 0, last = Infinity; start < end && last > NEGLIGIBLE * Math.abs(rest + sum);) {
    const width = Math.min(start || first, widest, end - start);
    for (let i = 0; i < nodes.length; i++) {
      const w = start + width * nodes[i];
      last = width * envelope(w);
      sum += weights[i] * wave(w) * last;
    }
    start += width;
  }
  return sum;
}

/** A pricer of out-of-the-money options at one expiry, for any alpha. beta must be below 1. */
export function zeroCorrelationPricer(
  beta: number,
  nu: number,
  expiry: number,
): (alpha: number, option: OptionInput) => number {
  const b = 1 - beta;
  const logFactor = logKernelFactor(nu * nu * expiry);
  const fades = Math.PI / b > FADE.end;
  const wave = (w: number): number =>
    Math.sin(w / 2) * (fades ? normalCdf((FADE.middle - w) / FADE.width) : 1);
  const absorbed = fades ? 0 : Math.sin(Math.PI / (2 * b));

  return (alpha, { forward, strike }) => {
    const k = logMoneyness(forward, strike);
    const localVol = alpha * (forward * strike) ** (-b / 2);
    const gap = Math.abs(k) * sinhRatio((b * k) / 2);

    /** G(t, s) / (r^2 cosh s) at the squared distance r^2 from the strike, with sinh s = nu r / localVol. */
    const kernel = (squared: number): number => {
      const reach = Math.sqrt(squared) / localVol;
      const sinh = nu * reach;
      const cosh = Math.sqrt(1 + sinh * sinh);
      const s = Math.log1p(sinh + (sinh * sinh) / (1 + cosh));
      const rootYears = sinh === 0 ? reach : s / nu;
      return Math.exp(logFactor(s) - (rootYears * rootYears) / (2 * expiry)) / (squared * cosh);
    };
    const alongDiffusion = (w: number): number => {
      const sine = Math.sin((b * w) / 2);
      return (
        ((2 * sine * Math.sqrt(1 - sine * sine)) / b) * kernel(gap ** 2 + ((2 * sine) / b) ** 2)
      );
    };
    const pastZero = (w: number): number => {
      const sinh = Math.sinh((b * w) / 2);
      const cosh = Math.sqrt(1 + sinh * sinh);
      return ((2 * sinh * cosh) / b) * Math.exp(-w / 2) * kernel(gap ** 2 + ((2 * cosh) / b) ** 2);
    };

    // The first panel is the smaller of the kernel's scale and the distance to the pole at i gap.
    const scale = localVol * Math.min(Math.sqrt(expiry), 1 / nu);
    const diffusion = integrate(wave, alongDiffusion, {
      first: Math.min(scale, gap || scale),
      widest: WAVE_PANEL,
      end: Math.min(Math.PI / b, FADE.end),
    });
    // The distance grows as exp(b w), which a panel must resolve too.
    const widest = Math.min(DECAY_PANEL, 1 / b);
    const absorption = integrate(
      () => absorbed,
      pastZero,
      { first: scale, widest, end: fades ? 0 : DECAY_END },
      diffusion,
    );
    return (2 / Math.PI) * Math.sqrt(forward * strike) * (diffusion + absorption);
  };
}
