/** A range of frequencies, solved on its own ladder of grids. */
import { gaussLegendre } from '../../../numerics/gauss-legendre.js';
import { extrapolate, refinementAt, type Rung } from '../richardson.js';
import { integrateWave, legendreSeries } from './filon.js';
import { filonError, seriesTail, type SeriesTail } from './series-error.js';
import { padeStepsAt } from './time-steps.js';

export interface Resolution {
  /** Cells per base cell. */
  readonly refinement: number;
  /** Time steps wherever the coefficients are constant. */
  readonly steps: number;
}

/** A model's transform E[(F_T / F)^(1/2 + i u)], on ever finer grids. */
export interface TransformProblem {
  /** The variance rate of the Black model that the transform is measured from. */
  readonly controlVariance: number;
  /** The grids' error is taken to be this many times the last change. */
  readonly caution: number;
  /** Whether the price at this log-moneyness is lost in rounding, so that no effort is spent on it. */
  isBeyondReach(k: number): boolean;
  /** The transform less Black's, as real and imaginary parts side by side. */
  solve(frequencies: Float64Array, resolution: Resolution): { excess: Float64Array; work: number };
}

/** A strike this many standard deviations out is worth 1e-15 of one at the money. */
export const REACH_DEVIATIONS = 7.6;

/** Central differences leave only even powers of the step. */
const ERROR_POWERS = [2, 4, 6, 8, 10];
const FIRST_RUNGS = 3;
const LAST_RUNG = 13;
/** Rounding in the solves and the extrapolation, relative to the integrand's size. */
const ROUNDING = 1e-14;
/**
 * A change that shrinks faster than this in one rung, or this many times faster than the one before
 * it did, has probably crossed zero by accident.
 */
const FASTEST_GAIN = 60;
const FASTEST_SPEED_UP = 3;
const RESOLVED_SHARE = 0.05;

/** The grids' errors bound the integral of the error's modulus, and so hold for every strike. */
export class Panel {
  work = 0;
  /** What the last rung changed. It measures the previous extrapolation, so it errs high. */
  change = 0;
  /** The integral of the integrand's modulus. */
  size = 0;
  /** The modulus of the transform's excess over Black's, at its largest near the panel's end. */
  endSize = 0;
  private readonly frequencies: Float64Array;
  private readonly ladder: Rung[] = [];
  private lastChange = 0;
  private likelyGain = FASTEST_GAIN;
  private tail: SeriesTail = { count: 0, size: 0, decay: 1 };
  private integrand: Float64Array;
  private series: Float64Array = new Float64Array(0);

  constructor(
    private readonly problem: TransformProblem,
    readonly start: number,
    readonly end: number,
    readonly nodeCount: number,
    digits: number,
  ) {
    this.frequencies = gaussLegendre(nodeCount).nodes.map((node) => start + (end - start) * node);
    this.addRung(digits);
    this.integrand = this.ladder[0].values;
    while (this.ladder.length < FIRST_RUNGS) this.refine(digits);
  }

  get roundingError(): number {
    return ROUNDING * this.size;
  }

  /** Whether the grids agree on the leading digit. */
  get isResolved(): boolean {
    return this.change <= RESOLVED_SHARE * this.size;
  }

  get canRefine(): boolean {
    return this.ladder.length <= LAST_RUNG && this.change > 4 * this.roundingError;
  }

  /** The series' last terms stop shrinking once they are rounding. */
  get canResample(): boolean {
    return this.tail.size > 8 * this.roundingError;
  }

  /** Adds a grid, on the way to a transform that is right to so many digits. */
  refine(digits: number): void {
    const previous = this.integrand;
    this.addRung(digits);
    const integrand = (this.integrand = extrapolate(this.ladder, ERROR_POWERS));
    const count = this.frequencies.length;
    const width = this.end - this.start;
    this.series = legendreSeries(integrand);
    const change = width * meanModulus(integrand.map((value, i) => value - previous[i]));
    this.change = this.problem.caution * Math.max(change, this.lastChange / this.likelyGain);
    this.size = width * meanModulus(integrand);
    const gain = (this.lastChange || this.size) / change || 1;
    this.likelyGain = Math.min(FASTEST_SPEED_UP * Math.max(gain, 1), FASTEST_GAIN);
    this.lastChange = change;
    this.tail = seriesTail(this.series, this.start, this.end);
    const sizeAt = (i: number): number => modulus(integrand, i) * (this.frequencies[i] ** 2 + 0.25);
    this.endSize = Math.max(sizeAt(count - 1), sizeAt(count - 2), sizeAt(count - 3));
  }

  /** It holds at any log-moneyness nearer the money than k. */
  quadratureError(k: number): number {
    return filonError(this.tail, (Math.abs(k) * (this.end - this.start)) / 2);
  }

  /** This panel's share of the inversion integral at the log-moneyness k. */
  integral(k: number): number {
    return integrateWave(this.series, this.start, this.end, k);
  }

  private addRung(digits: number): void {
    const rung = this.ladder.length;
    const resolution = { refinement: refinementAt(rung), steps: padeStepsAt(rung, digits) };
    const { excess, work } = this.problem.solve(this.frequencies, resolution);
    const values = excess.map((value, i) => value / (this.frequencies[i >> 1] ** 2 + 0.25));
    this.ladder.push({ refinement: resolution.refinement, values });
    this.work += work;
  }
}

function modulus(values: Float64Array, i: number): number {
  return Math.hypot(values[2 * i], values[2 * i + 1]);
}

function meanModulus(values: Float64Array): number {
  const { weights } = gaussLegendre(values.length / 2);
  return weights.reduce((sum, weight, i) => sum + weight * modulus(values, i), 0);
}
