/**
 * The exact normal SABR price of Korn and Tang (2013), in the form of Antonov, Konikov and Spector,
 * "Mixing SABR models for negative rates" (2015). It departs from print by changes of variable that
 * leave only positive terms and hold at nu = 0. With t = nu^2 T, d the strike's distance,
 * x = d sqrt(t), s = sqrt(t (d^2 + p^2)) and E(u, s) = 2 (cosh u - cosh s) / (u^2 - s^2):
 *
 *   price = alpha sqrt(T) / pi e^(-d^2 / 2) Int p^2 / (d^2 + p^2) e^(-p^2 / 2) g(s) s / sinh s
 *           sqrt(E(s, x) (1 - rho^2) (cosh s + cosh(x + 2 atanh rho)) / 2) dp
 *   g(s)  = sqrt(2 / pi) e^(-t / 8) Int v^2 e^(-v^2 / 2) sqrt(E(sqrt(s^2 + t v^2), s)) dv
 */
import { defineReference } from '../../models/define-method.js';
import { gaussLegendre } from '../../numerics/gauss-legendre.js';
import { smileByDistance, type ScaledPrices } from './strike-distance.js';

const PANEL_NODES = 16;

/** Both integrands peak by sqrt(t) / 2, and this far beyond it they have fallen by e^-40. */
const reach = (time: number): number => Math.sqrt(time) / 2 + 9;

/**
 * The rules are fixed, and converged to rounding: a test doubles both. What is left grows with the
 * exponents that cancel, which are of the size of t.
 */
const relativeError = (time: number): number => Number.EPSILON * (24 + time);

/** E(u, s) / cosh s at u^2 = s^2 + `excess`, with no cancellation as u nears s. */
function coshSlope(s: number, tanhS: number, excess: number): number {
  const sum = Math.sqrt(s * s + excess) + s;
  if (sum < 1e-9) return 1;
  const step = excess / sum;
  const growth = Math.expm1(step);
  const ratio = step === 0 ? 1 : growth / step;
  return ((ratio / (1 + growth)) * (growth + tanhS * (growth + 2))) / sum;
}

/** g(s) / sqrt(cosh s), by the trapezoid rule: the integrand is even, and analytic in a strip. */
function heatKernel(time: number, refinement: number): { at(s: number): number; nodes: number } {
  const step = Math.min(0.6, 1 / Math.sqrt(time)) / refinement;
  const nodes = Math.ceil(reach(time) / step);
  const squares = Array.from({ length: nodes }, (_, i) => ((i + 1) * step) ** 2);
  const scale = step * Math.sqrt(2 / Math.PI);
  const weights = squares.map((square) => scale * square * Math.exp(-square / 2 - time / 8));
  return {
    nodes,
    at(s) {
      const tanhS = Math.tanh(s);
      let sum = 0;
      for (let i = 0; i < nodes; i++) {
        sum += weights[i] * Math.sqrt(coshSlope(s, tanhS, time * squares[i]));
      }
      return sum;
    },
  };
}

/** Near the money p^2 / (d^2 + p^2) turns within d of zero, so the panels double from there. */
function panelEdges(distance: number, time: number, refinement: number): number[] {
  const widest = Math.min(2, 2 / Math.sqrt(time)) / refinement;
  const edges = [0];
  let edge = distance < 1e-17 ? widest : Math.min(distance / refinement, widest);
  for (; edges[edges.length - 1] < reach(time); edge += Math.min(edge / refinement, widest)) {
    edges.push(edge);
  }
  return edges;
}

/** `refinement` divides every step of both rules. */
export function integralPrices(
  rho: number,
  distances: readonly number[],
  time: number,
  refinement = 1,
): ScaledPrices {
  const { nodes, weights } = gaussLegendre(PANEL_NODES);
  const kernel = heatKernel(time, refinement);
  const halfSpread = ((1 - rho) * (1 + rho)) / 2;
  let work = 0;
  const prices = distances.map((d) => {
    const x = Math.abs(d) * Math.sqrt(time);
    const tanhX = Math.tanh(x);
    const mirrored = Math.cosh(Math.sign(d) * x + 2 * Math.atanh(rho));
    const integrand = (p: number): number => {
      const s = Math.sqrt(time * (d * d + p * p));
      const sOverTanh = s === 0 ? 1 : s / Math.tanh(s);
      const root = Math.sqrt(
        coshSlope(x, tanhX, time * p * p) * halfSpread * (1 + mirrored / Math.cosh(s)),
      );
      return ((p * p) / (d * d + p * p)) * Math.exp((-p * p) / 2) * kernel.at(s) * sOverTanh * root;
    };
    const edges = panelEdges(Math.abs(d), time, refinement);
    let sum = 0;
    for (let panel = edges.length - 1; panel > 0; panel--) {
      const width = edges[panel] - edges[panel - 1];
      let panelSum = 0;
      for (let i = 0; i < PANEL_NODES; i++) {
        panelSum += weights[i] * integrand(edges[panel - 1] + width * nodes[i]);
      }
      sum += width * panelSum;
    }
    work += (edges.length - 1) * PANEL_NODES * kernel.nodes;
    // sqrt(cosh x) joins the exponent, which alone would underflow sooner than the price does.
    return (sum / Math.PI) * Math.sqrt(1 / (1 + tanhX)) * Math.exp((x - d * d) / 2);
  });
  return { prices, errors: prices.map((price) => price * relativeError(time)), work };
}

export const normalSabrIntegral = defineReference(
  {
    id: 'normal-sabr-integral',
    model: 'normal-sabr',
    title: 'The exact price, as an integral of the hyperbolic heat kernel',
    rank: 1,
    defaultTolerance: 1e-12,
    bestTolerance: 1e-14,
    cost: 2,
    workUnit: 'integrand values',
  },
  (params, request, { tolerance }) =>
    smileByDistance(params, request, tolerance, (distances, time) =>
      integralPrices(params.rho, distances, time),
    ),
);
