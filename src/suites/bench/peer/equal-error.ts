/** The cheapest run of a simulation whose total error over a smile, bias and noise, meets a goal. */

/** One run's vols and their standard errors. */
export type Simulate = (
  steps: number,
  paths: number,
) => { readonly vols: ArrayLike<number>; readonly standardErrors: ArrayLike<number> };

export interface Sizing {
  readonly steps: number;
  readonly paths: number;
  /** These two are root mean squares over the smile, in vol. */
  readonly bias: number;
  readonly noise: number;
}

const STEPS = [4, 8, 16, 32, 64, 128];
const PILOT_PATHS = 16_384;

/** The bias is measured with a standard error of this share of the goal. */
const BIAS_NOISE = 1 / 3;

const meanSquare = (values: ArrayLike<number>): number =>
  Array.from(values).reduce((sum, value) => sum + value * value, 0) / values.length;

/** Undefined if no number of steps tried brings the bias below the goal. */
export function sizeForError(
  simulate: Simulate,
  truths: readonly number[],
  goal: number,
  fewestPaths: number,
): Sizing | undefined {
  const sizings: Sizing[] = [];
  for (const steps of STEPS) {
    const pilotVariance = PILOT_PATHS * meanSquare(simulate(steps, PILOT_PATHS).standardErrors);
    if (!(pilotVariance > 0)) continue;
    const many = Math.max(Math.ceil(pilotVariance / (BIAS_NOISE * goal) ** 2), PILOT_PATHS);
    const { vols, standardErrors } = simulate(steps, many);
    const variance = meanSquare(standardErrors);
    const squaredBias = Math.max(
      meanSquare(truths.map((truth, i) => vols[i] - truth)) - variance,
      0,
    );
    const room = goal ** 2 - squaredBias;
    if (!(room > 0)) continue;
    const paths = Math.max(Math.ceil((many * variance) / room), fewestPaths);
    sizings.push({
      steps,
      paths,
      bias: Math.sqrt(squaredBias),
      noise: Math.sqrt((many * variance) / paths),
    });
    // From here, twice the steps cannot save half the paths.
    if (room > goal ** 2 / 2) break;
  }
  return sizings.sort((a, b) => a.steps * a.paths - b.steps * b.paths).at(0);
}
