/**
 * The fast mean-reverting model of Fouque, Papanicolaou, Sircar and Solna (2003), priced by Fourier
 * inversion with one PDE in the OU factor per frequency. The cost hardly depends on epsilon.
 */
import { defineReference } from '../../models/define-method.js';
import { invalid } from '../../core/errors.js';
import { smileFromPrices } from '../../core/smile-from-prices.js';
import { DEFAULT_SPEED_CAP } from '../../models/ou.js';
import type { OuParams } from '../../models/index.js';
import { buildAxis, type Axis } from './axis.js';
import { edgeFitting, fittedDiffusion } from './exponential-fitting.js';
import { factorLaw, planFactorAxis } from './fourier/factor-axis.js';
import { solveBatch } from './fourier/frequency-batch.js';
import { invertTransform } from './fourier/invert-transform.js';
import { REACH_DEVIATIONS, type TransformProblem } from './fourier/panel.js';
import { discretise, type Stencil } from './fourier/stencils.js';
import { advanceConstant, varyingStepper } from './fourier/time-steps.js';

/** Each cycle takes time steps of its own. */
const MAX_CYCLES = 400;
/** Bounds on the base cells, and on them times the cycles, that keep the time to seconds. */
const MOST_CELLS = 1500;
const MOST_CELL_CYCLES = 60_000;

function volAt({ level, amplitude }: OuParams, y: number): number {
  return level + amplitude * Math.tanh(y);
}

/** The mean of f(Y)^2, roughly. Any control variance gives the same price; a close one, sooner. */
function meanVariance(params: OuParams, expiry: number): number {
  const { mean, deviation } = factorLaw(params, expiry);
  let sum = 0;
  let mass = 0;
  for (let z = -6; z <= 6; z += 1 / 4) {
    const weight = Math.exp(-(z ** 2) / 2);
    sum += weight * volAt(params, mean + deviation * z) ** 2;
    mass += weight;
  }
  return sum / mass;
}

function stencilsBySpeed(
  params: OuParams,
  axis: Axis,
  controlVariance: number,
): (speed: number) => Stencil[] {
  const { offsets } = axis;
  const cells = offsets.map(
    (_, i) => ((offsets[i + 1] ?? offsets[i]) - (offsets[i - 1] ?? offsets[i])) / 2,
  );
  const fitting = edgeFitting(axis);
  const { m, nu, rho, lambda, y0, epsilon } = params;
  const vols = offsets.map((offset) => volAt(params, y0 + offset));
  return (speed) => {
    const rate = speed / epsilon;
    const noise = nu * Math.sqrt(2 * rate);
    return discretise(offsets, (offset, i) => {
      const drift = rate * (m - y0 - offset) - noise * lambda;
      return {
        diffusion: fittedDiffusion(rate * nu ** 2, drift, cells[i], fitting[i]),
        drift,
        covariance: noise * rho * vols[i],
        excessVariance: vols[i] ** 2 - controlVariance,
        waveSlope: 0,
      };
    });
  };
}

/** The lengths of the cycles, going back from expiry. Only the last, today's, is cut short. */
function cycleLengths(cycle: number, expiry: number): number[] {
  // A sliver left by rounding would be a whole stretch at the capped speed.
  const count = Math.ceil((expiry / cycle) * (1 - 1e-12));
  if (count > MAX_CYCLES) {
    throw invalid(
      'cycle',
      cycle,
      `must fit at most ${MAX_CYCLES} times into the expiry (${expiry})`,
    );
  }
  return Array.from({ length: count }, (_, i) => Math.min(cycle, expiry - i * cycle));
}

/** Times even in their fourth root: the speed changes fastest just before a listed expiry. */
function gradedTimes(start: number, end: number, steps: number): number[] {
  const [from, to] = [start ** (1 / 4), end ** (1 / 4)];
  return Array.from({ length: steps + 1 }, (_, i) => (from + ((to - from) * i) / steps) ** 4);
}

/** Or the reason that there is none. */
function ouTransform(params: OuParams, expiry: number): TransformProblem | string {
  const { cycle = 0, speedCap = DEFAULT_SPEED_CAP } = params;
  const lengths = cycle > 0 && speedCap > 1 ? cycleLengths(cycle, expiry) : undefined;
  const plan = planFactorAxis(params, expiry);
  const cells = plan.cellsBelow + plan.cellsAbove;
  if (!(cells <= Math.min(MOST_CELLS, MOST_CELL_CYCLES / (lengths?.length ?? 1)))) {
    return 'the factor ranges too far for a grid to follow tanh(y); reduce nu, lambda, or the distance from y0 to m';
  }
  const controlVariance = meanVariance(params, expiry);
  const widest = (params.level + Math.abs(params.amplitude)) * Math.sqrt(expiry);
  return {
    controlVariance,
    // With little noise the drift rules, and the grids converge less evenly than under diffusion.
    caution: 2,
    isBeyondReach: (k) => Math.abs(k) > widest * (REACH_DEVIATIONS + widest / 2),
    solve(frequencies, { refinement, steps }) {
      const axis = buildAxis(plan, refinement);
      const stencilsAt = stencilsBySpeed(params, axis, controlVariance);
      return solveBatch(axis, frequencies, controlVariance, (batch, state) => {
        if (!lengths) {
          batch.setOperator(stencilsAt(1));
          advanceConstant(batch, state, { duration: expiry, steps });
          return;
        }
        const fastest = stencilsAt(speedCap);
        const advance = varyingStepper(batch, (time) =>
          batch.setOperator(stencilsAt(cycle / time)),
        );
        for (const length of lengths) {
          const capped = Math.min(cycle / speedCap, length);
          batch.setOperator(fastest);
          advanceConstant(batch, state, { duration: capped, steps });
          if (capped < length) advance(state, gradedTimes(capped, length, 2 * refinement));
        }
      });
    },
  };
}

export const ouFourier = defineReference(
  {
    id: 'ou-fourier',
    model: 'ou',
    title: 'Fourier inversion, with one PDE in the OU factor per frequency',
    timedAt: { quick: [1e-4], thorough: [1e-6] },
    rank: 1,
    defaultTolerance: 1e-8,
    bestTolerance: 1e-8,
    cost: 20,
    workUnit: 'grid-point solves',
  },
  (params, request, { tolerance }) => {
    const problem = ouTransform(params, request.expiry);
    if (typeof problem !== 'string') return invertTransform(problem, request, tolerance);
    const none = (): Float64Array => new Float64Array(request.strikes.length).fill(NaN);
    const smile = smileFromPrices(request, none(), none(), { tolerance, work: 0 });
    return { ...smile, reasons: smile.reasons.map(() => problem) };
  },
);
