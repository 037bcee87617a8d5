/** L-stable time steps for a batch of frequencies. */
import type { Complex, FrequencyBatch } from './frequency-batch.js';

const ZERO: Complex = { re: 0, im: 0 };

/** The (6, 8) Pade approximant of exp, of order 14, as factors (1 - z / zero) / (1 - z / pole). */
const PADE_FACTORS: readonly { pole: Complex; zero?: Complex }[] = [1, -1].flatMap((side) => [
  { pole: { re: 9.161628867584668, im: side * 1.5583773940619035 } },
  {
    pole: { re: 8.40225298514952, im: side * 4.691162756054332 },
    zero: { re: -10.505250095518688, im: side * 1.9421187210327675 },
  },
  {
    pole: { re: 6.741261817878965, im: side * 7.885949689485411 },
    zero: { re: -9.472626985460394, im: side * 5.894021010037723 },
  },
  {
    pole: { re: 3.694856329386847, im: side * 11.269699300097058 },
    zero: { re: -7.0221229190209185, im: side * 10.143463070941534 },
  },
]);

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

function scaled({ re, im }: Complex, factor: number): Complex {
  return { re: re * factor, im: im * factor };
}

function product(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

/** A factor as keep + gain / (pole - z). */
function splitFactor(pole: Complex, zero?: Complex): { keep: Complex; gain: Complex } {
  if (!zero) return { keep: ZERO, gain: pole };
  const inverseZero = scaled({ re: zero.re, im: -zero.im }, 1 / (zero.re ** 2 + zero.im ** 2));
  const keep = product(pole, inverseZero);
  return { keep, gain: product(keep, { re: zero.re - pole.re, im: zero.im - pole.im }) };
}

/** Pade steps on a rung. They grow along the ladder so that its differences show their error. */
export function padeStepsAt(rung: number): number {
  return 2 + Math.ceil(Math.sqrt(rung));
}

/** Advances under constant coefficients. The factors commute, so each is factored only once. */
export function advanceConstant(
  batch: FrequencyBatch,
  state: Float64Array,
  { duration, steps }: { duration: number; steps: number },
): void {
  const rate = steps / duration;
  for (const { pole, zero } of PADE_FACTORS) {
    const { keep, gain } = splitFactor(pole, zero);
    batch.factor(scaled(pole, rate));
    for (let step = 0; step < steps; step++) batch.apply(state, keep, scaled(gain, rate));
  }
}

/** Advances through the given times under coefficients that vary smoothly between them. */
export function advanceVarying(
  batch: FrequencyBatch,
  state: Float64Array,
  moveOperatorTo: (time: number) => void,
  times: readonly number[],
): void {
  const stage = new Float64Array(state.length);
  // A stage's slope is its result less its input, which spares a stiff product with L.
  const slopes = SDIRK_STAGES.map(() => new Float64Array(state.length));
  for (let step = 1; step < times.length; step++) {
    const duration = times[step] - times[step - 1];
    const pole = { re: 1 / (SDIRK_DIAGONAL * duration), im: 0 };
    SDIRK_STAGES.forEach(({ time, weights }, i) => {
      stage.set(state);
      weights.forEach((weight, j) => addScaled(stage, -weight / SDIRK_DIAGONAL, slopes[j]));
      slopes[i].set(stage);
      moveOperatorTo(times[step - 1] + time * duration);
      batch.factor(pole);
      batch.apply(stage, ZERO, pole);
      addScaled(slopes[i], -1, stage);
    });
    state.set(stage);
  }
}

function addScaled(target: Float64Array, weight: number, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += weight * source[i];
}
