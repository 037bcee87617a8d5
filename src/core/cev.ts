/**
 * The CEV model dF = sigma F^beta dW, absorbed at zero.
 *
 * Prices come from the integral of Antonov, Konikov and Spector ("SABR spreads its wings", 2013)
 * at zero vol of vol. The textbook difference of two noncentral chi-squares cancels in the wings
 * and needs ever more terms as beta nears 1 or the expiry shrinks; the integral does neither.
 */
import { impliedBlackVol } from './black.js';
import { gaussLegendre } from '../numerics/gauss-legendre.js';
import { logMoneyness } from './log-moneyness.js';
import { normalCdf } from '../numerics/normal.js';
import { sinhRatio } from '../numerics/removable.js';

const PANEL_NODES = 16;
/** An integral stops once its kernel has fallen by this factor. */
const NEGLIGIBLE = 1e-18;
/** Widest panels that keep full precision on sin(w/2), and on the absorption term's decay. */
const WAVE_PANEL = 8;
const DECAY_PANEL = 2;
/** Past this angle exp(-w/2) is below `NEGLIGIBLE`. */
const DECAY_END = 84;
/**
 * Near beta = 1 the wave sin(w/2) runs on under a kernel that may barely decay. Far out it cancels
 * itself and the absorption term, so it is faded out; this width costs exp(-width^2 / 8).
 */
const FADE = { middle: 160, width: 18, end: 320 };
const MAX_SECANT_STEPS = 60;

/** The law of the total variance V of a CEV process on a random clock, in units of the forward. */
export interface VarianceMixture {
  /** About the square root of V, or less: it sets the first panel. */
  readonly deviation: number;
  /** E[exp(-r^2 / (2 V))] at the squared distance r^2. */
  kernel(squaredDistance: number): number;
}

interface Panels {
  readonly first: number;
  readonly widest: number;
  readonly end: number;
}

/** The integral of weight(w) kernel(r^2) / r^2, on panels that double in width. */
function integrate(
  mixture: VarianceMixture,
  squaredDistanceAt: (angle: number) => number,
  weightAt: (angle: number) => number,
  { first, widest, end }: Panels,
): number {
  const { nodes, weights } = gaussLegendre(PANEL_NODES);
  const floor = NEGLIGIBLE * mixture.kernel(squaredDistanceAt(0));
  let sum = 0;
  for (let start = 0, kernel = Infinity; start < end && kernel > floor;) {
    const width = Math.min(start || first, widest, end - start);
    for (let i = 0; i < PANEL_NODES; i++) {
      const angle = start + width * nodes[i];
      const squaredDistance = squaredDistanceAt(angle);
      kernel = mixture.kernel(squaredDistance);
      if (kernel > 0) sum += (width * weights[i] * weightAt(angle) * kernel) / squaredDistance;
    }
    start += width;
  }
  return sum;
}

/**
 * The out-of-the-money price when the CEV variance is random and independent of the forward.
 * The paper's angles are divided by 1 - beta here, so that beta = 1 is no special case.
 */
export function mixedCevPrice(
  forward: number,
  strike: number,
  beta: number,
  mixture: VarianceMixture,
): number {
  const b = 1 - beta;
  const k = logMoneyness(forward, strike);
  const level = Math.exp(b * k);
  // |K^b - F^b| / b, over (F K)^(b/2).
  const gap = Math.abs(k) * sinhRatio((b * k) / 2);
  const sine = (angle: number): number => (b === 0 ? angle : Math.sin(b * angle) / b);
  const hyperbolicSine = (angle: number): number => Math.sinh(b * angle) / b;
  const width = mixture.deviation / Math.sqrt(level);

  const fades = Math.PI / b > 2 * FADE.end;
  const fade = (angle: number): number =>
    fades ? normalCdf((FADE.middle - angle) / FADE.width) : 1;

  // Near the money 1/r^2 has a pole at a distance `gap` from the first panel.
  const diffusion = integrate(
    mixture,
    (angle) => level * (gap ** 2 + 4 * sine(angle / 2) ** 2),
    (angle) => Math.sin(angle / 2) * sine(angle) * fade(angle),
    {
      first: Math.min(width, gap || width),
      widest: WAVE_PANEL,
      end: fades ? FADE.end : Math.PI / b,
    },
  );
  const absorption = fades
    ? 0
    : Math.sin(Math.PI / (2 * b)) *
      integrate(
        mixture,
        (angle) => ((1 + level) / b) ** 2 + 4 * level * hyperbolicSine(angle / 2) ** 2,
        (angle) => Math.exp(-angle / 2) * hyperbolicSine(angle),
        { first: width, widest: DECAY_PANEL, end: DECAY_END },
      );
  return ((2 * level * forward * Math.exp(k / 2)) / Math.PI) * (diffusion + absorption);
}

/** The undiscounted out-of-the-money price: a put below the forward, a call from it up. */
export function cevPrice(
  forward: number,
  strike: number,
  expiry: number,
  sigma: number,
  beta: number,
): number {
  const deviation = sigma * forward ** (beta - 1) * Math.sqrt(expiry);
  if (deviation === 0) return 0;
  const kernel = (squaredDistance: number): number =>
    Math.exp(-squaredDistance / (2 * deviation ** 2));
  return mixedCevPrice(forward, strike, beta, { deviation, kernel });
}

/**
 * The sigma at which `cevPrice` gives the price; NaN when there is none.
 * The secant method runs on the log of the Black vol, which is nearly linear in ln sigma.
 */
export function impliedCevVol(
  forward: number,
  strike: number,
  expiry: number,
  price: number,
  beta: number,
): number {
  const blackVol = impliedBlackVol(forward, strike, expiry, price);
  if (beta === 1 || !(blackVol > 0)) return blackVol;
  const missAt = (sigma: number): number => {
    const trial = cevPrice(forward, strike, expiry, sigma, beta);
    return Math.log(impliedBlackVol(forward, strike, expiry, trial) / blackVol);
  };
  const k = logMoneyness(forward, strike);
  const curvature = sinhRatio(((1 - beta) * k) / 2);
  let sigma = blackVol * curvature * (forward * Math.exp(k / 2)) ** (1 - beta);
  let miss = missAt(sigma);
  let slope = 1;
  for (let i = 0; i < MAX_SECANT_STEPS && Math.abs(miss) > Number.EPSILON; i++) {
    const step = -miss / slope;
    const nextMiss = missAt(sigma * Math.exp(step));
    // A miss that stops shrinking is rounding noise.
    if (Math.abs(miss) < 1e-9 && !(Math.abs(nextMiss) < Math.abs(miss))) break;
    slope = (nextMiss - miss) / step;
    sigma *= Math.exp(step);
    miss = nextMiss;
  }
  return Math.abs(miss) < 1e-9 ? sigma : NaN;
}
