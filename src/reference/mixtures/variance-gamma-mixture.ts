/**
 * The variance gamma price of Madan, Carr and Chang (1998): Black's, averaged over the gamma clock.
 * With the clock at e^u times its mean and a = T / nu, the density of u is in proportion to
 * exp(-a (e^u - 1 - u)). That is smooth even where the clock's own density is infinite at 0.
 */
import type { Side } from '../../core/transform.js';
import { defineReference } from '../../models/define-method.js';
import type { VarianceGammaParams } from '../../models/variance-gamma.js';
import { integrateAdaptively } from '../../numerics/adaptive-quadrature.js';
import type { Estimate } from '../../numerics/estimate.js';
import { expTailRatio, log1pRatio } from '../../numerics/removable.js';
import { blackPut, mixtureSmile, type MixtureSide } from './mixture-smile.js';

/** The density has underflowed once its exponent is this far below 0. */
const LAST_EXPONENT = 750;

/** Below this a the density's tail needs too many panels. Above the next, the clock is certain. */
const LEAST_SHAPE = 1e-30;
const CERTAIN_SHAPE = 1e40;

/** Of panels, away from a peak. */
const GROWTH = 3;

/** On a longer panel, two rules can agree by chance about a faint turn that neither follows. */
const LONGEST_PANEL = 4;

/** Below this u, the clock's root is lost in rounding. */
const LOWEST_TURN = -90;

/** No peak is narrower than the rounding of its place. */
const NARROWEST = 1e-15;

/** Edges that spread both ways from a peak of this width, while they are inside. */
function edgesAround(peak: number, width: number, isInside: (u: number) => boolean): number[] {
  return [-1, 1].flatMap((direction) => {
    const edges = [peak + direction * width];
    for (let reach = GROWTH * width; isInside(edges[edges.length - 1]); reach *= GROWTH) {
      edges.push(peak + direction * reach);
    }
    return edges;
  });
}

const ascending = (a: number, b: number): number => a - b;

function gammaMixture(
  { sigma, nu, theta }: VarianceGammaParams,
  expiry: number,
  side: Side,
): MixtureSide {
  const shape = Math.min(expiry / nu, CERTAIN_SHAPE);
  if (shape < LEAST_SHAPE) {
    const reason = `expiry / nu is ${shape.toPrecision(3)}, below the ${LEAST_SHAPE} that is priced`;
    return { shareAt: () => reason, work: () => 0 };
  }
  // On the clock the forward grows at this rate, which the compensator takes back on average.
  const growth = theta + (sigma * sigma) / 2;
  const growthSize = Math.abs(theta) + (sigma * sigma) / 2;
  const room = 1 - nu * growth;
  const compensator = growth * expiry * log1pRatio(-nu * growth);
  const compensatorSize = Math.abs(compensator) + (growthSize * expiry) / room;
  const meanClock = side > 0 ? expiry / room : expiry;
  const clockRounding = 2 + (side > 0 ? (nu * growthSize) / room : 0);

  let work = 0;
  const width = Math.min(1, 1 / Math.sqrt(shape));
  const exponentAt = (u: number): number => shape * u * u * expTailRatio(u);
  const densityAt = (u: number): Estimate => {
    const exponent = Math.min(exponentAt(u), LAST_EXPONENT);
    // Over its width, or a small price's integral would underflow before the price does.
    const value = Math.exp(-exponent) / width;
    return { value, error: Number.EPSILON * value * (2 + exponent * (3 + Math.max(u, 0))) };
  };
  const ownEdges = edgesAround(0, width, (u) => exponentAt(u) < LAST_EXPONENT).sort(ascending);
  const total = integrateAdaptively(densityAt, ownEdges);
  const last = ownEdges[ownEdges.length - 1];
  const isInside = (u: number): boolean => u > ownEdges[0] && u < last;

  /**
   * Far out the integrand is near g^a exp(-(late g + early / g) / sigma^2) at the clock g. It peaks
   * narrowly, and as sigma falls that peak becomes the kink where the forward passes the strike.
   */
  const peakEdges = (start: number): number[] => {
    const power = shape * sigma * sigma;
    const late = power / meanClock + (side * growth + (sigma * sigma) / 2) ** 2 / 2;
    const early = (start * start) / 2;
    const clock = (power + Math.sqrt(power * power + 4 * late * early)) / (2 * late);
    const narrow = Math.max(sigma / Math.sqrt(late * clock + early / clock), NARROWEST);
    const peak = Math.log(clock / meanClock);
    return narrow < 1 ? edgesAround(peak, narrow, (u) => Math.abs(u - peak) < width) : [];
  };

  /** Black's price turns from where the total vol nears the distance to the strike. */
  const evenEdges = (start: number): number[] => {
    const turn = Math.max(Math.log((start / sigma) ** 2 / meanClock), LOWEST_TURN);
    const first = Math.min(turn, 0) - 2 * LONGEST_PANEL;
    const length = (last - first) / LONGEST_PANEL;
    return Array.from({ length }, (_, i) => first + (i + 1) * LONGEST_PANEL);
  };

  const shareAt = (x: number): Estimate => {
    const start = x + side * compensator;
    const integrand = (u: number): Estimate => {
      const density = densityAt(u);
      if (density.value === 0) return density;
      work++;
      const clock = meanClock * Math.exp(u);
      const rounding = clockRounding + Math.min(Math.abs(u), LAST_EXPONENT);
      const distance = {
        value: start - side * growth * clock,
        error: Number.EPSILON * (2 * (x + compensatorSize) + rounding * growthSize * clock),
      };
      const put = blackPut(distance, sigma * Math.sqrt(clock), rounding);
      return {
        value: density.value * put.value,
        error: density.value * put.error + density.error * put.value,
      };
    };
    const more = [...peakEdges(start), ...evenEdges(start)].filter(isInside);
    const edges = [...ownEdges, ...more].sort(ascending);
    const { value, error } = integrateAdaptively(integrand, edges);
    const share = value / total.value;
    return { value: share, error: (error + share * total.error) / total.value };
  };
  return { shareAt, work: () => work };
}

export const varianceGammaMixture = defineReference(
  {
    id: 'variance-gamma-mixture',
    model: 'variance-gamma',
    title: "Black's price, averaged over the gamma clock",
    rank: 2,
    defaultTolerance: 1e-12,
    bestTolerance: 1e-13,
    cost: 10,
    workUnit: "Black's prices",
  },
  (params, request, { tolerance }) =>
    mixtureSmile(request, tolerance, (side) => gammaMixture(params, request.expiry, side)),
);
