/** L-stable time steps for a batch of frequencies. */
import { minus, modulus, scaled, type Complex } from '../../../numerics/complex.js';
import type { Vector } from '../../kernels/kernels.js';
import type { FrequencyBatch } from './frequency-batch.js';

/** The (6, 8) Pade approximant of exp, of order 14, has these and their conjugates. */
const LONE_POLE = { re: 9.161628867584668, im: 1.5583773940619035 };
const POLES_AND_ZEROS = [
  [
    { re: 8.40225298514952, im: 4.691162756054332 },
    { re: -10.505250095518688, im: 1.9421187210327675 },
  ],
  [
    { re: 6.741261817878965, im: 7.885949689485411 },
    { re: -9.472626985460394, im: 5.894021010037723 },
  ],
  [
    { re: 3.694856329386847, im: 11.269699300097058 },
    { re: -7.0221229190209185, im: 10.143463070941534 },
  ],
];

/** keep + gain / (pole - z). */
interface Factor {
  readonly keep: number;
  readonly gain: Complex;
  readonly pole: Complex;
}

/** The approximant as factors (zero - z) / (pole - z). The lone pole's gain makes it 1 at z = 0. */
function padeFactors(): Factor[] {
  const norm = POLES_AND_ZEROS.reduce(
    (all, [pole, zero]) => (all * modulus(pole)) / modulus(zero),
    1,
  );
  const factors = [
    { keep: 0, gain: scaled(LONE_POLE, norm), pole: LONE_POLE },
    ...POLES_AND_ZEROS.map(([pole, zero]) => ({
      keep: 1,
      gain: minus(zero, pole),
      pole,
    })),
  ];
  const conjugate = ({ re, im }: Complex): Complex => ({ re, im: -im });
  return [
    ...factors,
    ...factors.map(({ keep, gain, pole }) => ({
      keep,
      gain: conjugate(gain),
      pole: conjugate(pole),
    })),
  ];
}

const PADE_FACTORS = padeFactors();

/**
 * Hairer and Wanner's five-stage SDIRK method of order 4 (Solving ODEs II, table IV.6.5): the
 * stages' times, and their weights below the diagonal. The last stage is the step's result.
 */
const SDIRK_DIAGONAL = 1 / 4;
const SDIRK_STAGES = [
  { time: 1 / 4, weights: [] },
  { time: 3 / 4, weights: [1 / 2] },
  { time: 11 / 20, weights: [17 / 50, -1 / 25] },
  { time: 1 / 2, weights: [371 / 1360, -137 / 2720, 15 / 544] },
  { time: 1, weights: [25 / 24, -49 / 48, 125 / 16, -85 / 12] },
];

/**
 * Pade steps on a rung, for a transform wanted to so many digits. Each step adds nearly three, or
 * fewer as |rho| nears 1. They grow along the ladder so that its differences show their error.
 */
export function padeStepsAt(rung: number, digits: number): number {
  return Math.max(Math.round(digits / 3), 2) + Math.floor((rung + 1) / 3);
}

/** Advances under constant coefficients. The factors commute, so each is factored only once. */
export function advanceConstant(
  batch: FrequencyBatch,
  state: Vector,
  { duration, steps }: { duration: number; steps: number },
): void {
  const rate = steps / duration;
  for (const { keep, gain, pole } of PADE_FACTORS) {
    batch.factor(scaled(pole, rate), scaled(gain, rate));
    for (let step = 0; step < steps; step++) batch.apply(state, keep);
  }
}

/** A function that advances through given times, under coefficients that vary smoothly between them. */
export function varyingStepper(
  batch: FrequencyBatch,
  moveOperatorTo: (time: number) => void,
): (state: Vector, times: readonly number[]) => void {
  const { addScaled, copyVector } = batch.kernels;
  const stage = batch.initialState();
  // A stage's slope is its result less its input, which spares a stiff product with L.
  const slopes = SDIRK_STAGES.map(() => batch.initialState());
  return (state, times) => {
    for (let step = 1; step < times.length; step++) {
      const duration = times[step] - times[step - 1];
      const pole = { re: 1 / (SDIRK_DIAGONAL * duration), im: 0 };
      SDIRK_STAGES.forEach(({ time, weights }, i) => {
        copyVector(stage, state);
        weights.forEach((weight, j) => addScaled(stage, -weight / SDIRK_DIAGONAL, slopes[j]));
        copyVector(slopes[i], stage);
        moveOperatorTo(times[step - 1] + time * duration);
        batch.factor(pole, pole);
        batch.apply(stage, 0);
        addScaled(slopes[i], -1, stage);
      });
      copyVector(state, stage);
    }
  };
}
