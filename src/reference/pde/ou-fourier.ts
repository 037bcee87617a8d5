/**
 * The fast mean-reverting model of Fouque, Papanicolaou, Sircar and Solna (2003), priced by Fourier
 * inversion with one PDE in the OU factor per frequency. The cost hardly depends on epsilon.
 */
import { defineReference } from '../../models/define-method.js';
import { invalid } from '../../core/errors.js';
import { DEFAULT_SPEED_CAP } from '../../models/ou.js';
import type { OuParams } from '../../models/index.js';
import { buildAxis, planAxis, stretchedLength, type Axis, type AxisPlan } from './axis.js';
import { edgeFitting, fittedDiffusion } from './exponential-fitting.js';
import { solveBatch } from './fourier/frequency-batch.js';
import { invertTransform } from './fourier/invert-transform.js';
import { REACH_DEVIATIONS, type TransformProblem } from './fourier/panel.js';
import { discretise, type Stencil } from './fourier/stencils.js';
import { advanceConstant, varyingStepper } from './fourier/time-steps.js';

/** Each cycle takes time steps of its own. */
const MAX_CYCLES = 400;
/** The factor spends 1e-12 of its time beyond this many standard deviations. */
const EDGE_DEVIATIONS = 7;
/** The widest base cell in y that still follows tanh(y), and the most cells spent on that. */
const WIDEST_CELL = 1;
const MOST_BASE_CELLS = 150;

function volAt({ level, amplitude }: OuParams, y: number): number {
  return level + amplitude * Math.tanh(y);
}

/** The integral of the reversion rate over the option's life; with a cycle, a bound on it. */
function totalReversion(params: OuParams, expiry: number): number {
  const { epsilon, cycle, speedCap = DEFAULT_SPEED_CAP } = params;
  if (!cycle) return expiry / epsilon;
  return Math.min(speedCap * expiry, (expiry + cycle) * (1 + Math.log(speedCap))) / epsilon;
}

/** The mean and standard deviation of Y at expiry, leaving out the drift in lambda. */
function factorLaw(params: OuParams, expiry: number): { mean: number; deviation: number } {
  const { m, nu, y0 } = params;
  const reversion = totalReversion(params, expiry);
  return {
    mean: y0 - (m - y0) * Math.expm1(-reversion),
    deviation: nu * Math.sqrt(-Math.expm1(-2 * reversion)),
  };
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

function factorPlan(params: OuParams, expiry: number): AxisPlan {
  const { level, nu, rho, lambda, y0, epsilon } = params;
  const { mean, deviation } = factorLaw(params, expiry);
  // The drifts in lambda and rho move the mean, until the reversion balances them.
  const pushTime = Math.sqrt(2 * Math.min(epsilon, totalReversion(params, expiry) * expiry));
  const push = nu * (Math.abs(lambda) + Math.abs(rho) * level) * pushTime;
  const spread = Math.hypot(EDGE_DEVIATIONS * deviation, 2 * (mean - y0)) + push;
  const below = spread + Math.max(y0 - mean, 0);
  const above = spread + Math.max(mean - y0, 0);
  const reach = { below, above, core: Math.max(below, above) / 2 };
  // Cells follow the factor's spread, or its path toward the mean when it hardly spreads.
  const cell = Math.min(Math.max(1.2 * deviation, Math.abs(mean - y0) / 4), WIDEST_CELL);
  return planAxis(reach, Math.max(cell / reach.core, stretchedLength(reach) / MOST_BASE_CELLS));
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

function ouTransform(params: OuParams, expiry: number): TransformProblem {
  const { cycle = 0, speedCap = DEFAULT_SPEED_CAP } = params;
  const lengths = cycle > 0 && speedCap > 1 ? cycleLengths(cycle, expiry) : undefined;
  const plan = factorPlan(params, expiry);
  const controlVariance = meanVariance(params, expiry);
  const widest = (params.level + Math.abs(params.amplitude)) * Math.sqrt(expiry);
  return {
    controlVariance,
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
    cost: 40,
    workUnit: 'grid-point solves',
  },
  (params, request, { tolerance }) =>
    invertTransform(ouTransform(params, request.expiry), request, tolerance),
);
