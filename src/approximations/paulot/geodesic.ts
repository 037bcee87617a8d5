/**
 * Paulot (2014), "Asymptotic implied volatility at the second order with application to the SABR
 * model", section 4 and Appendix A: the heat-kernel quantities at one strike.
 *
 * The paper's closed forms (39)-(49) cancel ruinously in doubles. These are the same quantities as
 * integrals along the shortest geodesic, from the strike (t = 0) to today's state (t = 1), with no
 * special case at beta = 1, nu = 0 or rho = 0. They follow the definition of a1(Q), whose closed
 * form (45) has the opposite sign in the text we had. With mean reversion the connection has a
 * divergence, which (49) leaves out; it is included here.
 */
import { dot } from '../../numerics/least-squares.js';
import type { SabrParams } from '../../models/index.js';
import { fitPanels, runningIntegral, type PanelRule } from '../../numerics/panel-quadrature.js';
import { expm1Ratio, log1pRatio, logSinhRatio, sinhRatio } from '../../numerics/removable.js';
import { zetaOverX } from '../hagan/zeta-over-x.js';

export interface Geodesic {
  readonly params: SabrParams;
  readonly k: number;
  /** The Black vol at expiry zero, equation (32). */
  readonly sigma0: number;
  /** k / sigma0: signed, in root years. The paper's B is half its square. */
  readonly distance: number;
  /** The vol on reaching the strike, over alpha. */
  readonly volRatio: number;
  /** The local vol on reaching the strike. */
  readonly localVolAtStrike: number;
}

interface PathPoint {
  /** The vol here over the vol at the strike is 1 / volDivisor. */
  readonly volDivisor: number;
  /** The way covered in the forward's coordinate, per unit of distance. */
  readonly progress: number;
  readonly localVol: number;
}

export interface Path {
  readonly geodesic: Geodesic;
  readonly rule: PanelRule;
  readonly points: readonly PathPoint[];
}

/** `localVol` is alpha forward^(beta - 1). */
export function geodesicTo(params: SabrParams, localVol: number, k: number): Geodesic {
  const { beta, nu, rho } = params;
  const cevVol = localVol / expm1Ratio((1 - beta) * k);
  const zeta = (nu * k) / cevVol;
  const sigma0 = cevVol * zetaOverX(zeta, rho);
  const volRatio = Math.sqrt((zeta + rho) ** 2 + (1 - rho) * (1 + rho));
  const localVolAtStrike = localVol * volRatio * Math.exp((beta - 1) * k);
  return { params, k, sigma0, distance: k / sigma0, volRatio, localVolAtStrike };
}

function pointAt({ params, distance, localVolAtStrike }: Geodesic, t: number): PathPoint {
  const { beta, nu, rho } = params;
  const angle = nu * distance * t;
  const growth = Math.exp(angle);
  // cosh + rho sinh, in a form that does not cancel as |rho| nears 1.
  const volDivisor = ((1 + rho) * growth + (1 - rho) / growth) / 2;
  const progress = (t * expm1Ratio(angle) * (1 + rho + (1 - rho) / growth)) / 2;
  // At beta = 0 every use of the local vol has a factor beta, and its pole would only cost panels.
  const localVol =
    beta === 0 ? 0 : 1 / (volDivisor / localVolAtStrike - (1 - beta) * distance * progress);
  return { volDivisor, progress, localVol };
}

/** Undefined when the path comes so near a zero forward that rounding hides its shape. */
export function samplePath(geodesic: Geodesic): Path | undefined {
  const guide = (t: number): number => {
    const { volDivisor, localVol } = pointAt(geodesic, t);
    return (localVol / geodesic.sigma0) ** 2 + 1 / volDivisor ** 2 + volDivisor;
  };
  const rule = fitPanels(guide, [0, 1]);
  return rule && { geodesic, rule, points: rule.nodes.map((t) => pointAt(geodesic, t)) };
}

/** The two parts of the vol's drift that the connection sees: from correlation, and from kappa. */
function driftsAt({ params, volRatio }: Geodesic, point: PathPoint): [number, number] {
  const { alpha, beta, nu, rho, kappa = 0, alphaBar = 0 } = params;
  const pull = (kappa * alphaBar * point.volDivisor) / (alpha * volRatio);
  return [(rho * beta * nu * point.localVol) / 2, pull];
}

/** The connection's part of the first order. It is rho beta nu localVol / 4 at the money. */
export function parallelTransport({ geodesic, rule, points }: Path): number {
  const { kappa = 0 } = geodesic.params;
  const connection = points.map((point) => {
    const [skew, pull] = driftsAt(geodesic, point);
    return ((skew + pull - kappa) * point.progress) / point.volDivisor;
  });
  return dot(rule.weights, connection);
}

/** sigma1 / sigma0 for the Black vol, equation (43). Nothing cancels, even at the money. */
export function firstOrder(path: Path): number {
  const { params, k, sigma0, distance, volRatio } = path.geodesic;
  const { beta, nu, rho } = params;
  const b = 1 - beta;
  const half = (nu * distance) / 2;
  const y = ((1 - rho) * (1 + rho) * sinhRatio(half) ** 2) / volRatio;
  const fromMetric = logSinhRatio(half) - (y / 2) * log1pRatio(-y * half * half);
  const fromBackbone = (b * sigma0) ** 2 * logSinhRatio((b * k) / 2);
  return (fromBackbone - nu * nu * fromMetric) / 4 + parallelTransport(path);
}

/** The first two derivatives of the connection's integral in the final vol, at each point. */
function connectionDerivatives({ geodesic, rule, points }: Path): [number[], number[]] {
  const { params, distance } = geodesic;
  const first: number[] = [];
  const second: number[] = [];
  for (const point of points) {
    const [skew, pull] = driftsAt(geodesic, point);
    const way = distance * point.progress;
    const p = (1 - params.beta) * way * point.localVol;
    const measure = (-distance * way) / point.volDivisor;
    first.push((skew * (1 + p) - pull) * measure);
    second.push((skew * (1 + p) * (1 + 2 * p) + pull) * measure);
  }
  return [runningIntegral(rule, first), runningIntegral(rule, second)];
}

/** The paper's D-tilde, equation (16). */
export function dTilde(path: Path): number {
  const { geodesic, rule, points } = path;
  const { beta, nu, rho, kappa = 0 } = geodesic.params;
  const [m1, m2] = connectionDerivatives(path);
  const source = points.map((point, i) => {
    const { volDivisor, localVol } = point;
    const [skew, pull] = driftsAt(geodesic, point);
    const drift = skew + pull - kappa;
    const way = geodesic.distance * point.progress;
    const p = (1 - beta) * way * localVol;
    const focus = (1 + rho * nu * way) / volDivisor ** 2;
    const spread = ((1 - rho) * (1 + rho) * ((1 - m1[i]) ** 2 - m2[i] - 0.25)) / volDivisor ** 2;
    const fromMetric = nu * nu * (spread / 2 - 1 / 8);
    const fromDrift = drift * focus * (1 - m1[i]) - ((drift * way) / volDivisor) ** 2 / 2;
    const fromDivergence = (skew * focus * (1 + p) + pull * (2 - focus) - kappa) / 2;
    return fromMetric + fromDrift + fromDivergence - (beta * (2 - beta) * localVol ** 2) / 8;
  });
  return -dot(rule.weights, source);
}

/** The path mean of plain SABR's potential Q (section 4.4), which is -a1(Q) and part of D-tilde. */
export function meanPotential({ geodesic, rule, points }: Path): number {
  const { beta, rho } = geodesic.params;
  const squares = points.map(({ localVol }) => localVol * localVol);
  const factor = (beta / 4) * (1 - beta + beta / (2 * (1 - rho) * (1 + rho)));
  return factor * dot(rule.weights, squares);
}
