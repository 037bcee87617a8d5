/** Roots and minima of one variable on an interval. A dependency would outweigh these lines. */
type Curve = (x: number) => number;

const MAX_STEPS = 200;

/** False position with the Illinois halving. The ends must differ in sign; NaN if they do not. */
export function findRoot(f: Curve, start: number, end: number): number {
  let [kept, latest] = [start, end];
  let [fKept, fLatest] = [f(start), f(end)];
  if (fKept === 0) return start;
  if (!(Math.sign(fKept) * Math.sign(fLatest) <= 0)) return NaN;
  for (let step = 0; step < MAX_STEPS && fLatest !== 0; step++) {
    const x = latest - (fLatest * (latest - kept)) / (fLatest - fKept);
    if (x === latest || x === kept) return x;
    const fx = f(x);
    if (Number.isNaN(fx)) return NaN;
    if (fx > 0 === fLatest > 0) fKept /= 2;
    else [kept, fKept] = [latest, fLatest];
    [latest, fLatest] = [x, fx];
  }
  return latest;
}

export interface Sample {
  readonly x: number;
  readonly value: number;
}

const GOLDEN = (3 - Math.sqrt(5)) / 2;

/** The step from the first sample to the vertex of the parabola through all three. */
function stepToVertex([best, second, third]: readonly Sample[]): number {
  const a = (best.x - second.x) * (best.value - third.value);
  const b = (best.x - third.x) * (best.value - second.value);
  return ((best.x - third.x) * b - (best.x - second.x) * a) / (2 * (a - b));
}

/** A local minimum to within `tolerance`: parabolic steps while they shrink, else golden sections. */
export function findMinimum(f: Curve, start: number, end: number, tolerance: number): Sample {
  let [low, high] = [start, end];
  const middle = (low + high) / 2;
  let lowest: Sample[] = [{ x: middle, value: f(middle) }];
  let [stepBefore, lastStep] = [0, 0];
  for (let count = 0; count < MAX_STEPS && high - low > 4 * tolerance; count++) {
    const { x: here, value: best } = lowest[0];
    const wider = here < (low + high) / 2 ? high - here : low - here;
    let step = lowest.length === 3 ? stepToVertex(lowest) : NaN;
    const isSafe = Math.abs(step) < stepBefore / 2 && here + step > low && here + step < high;
    [stepBefore, lastStep] = isSafe
      ? [lastStep, Math.abs(step)]
      : [Math.abs(wider), Math.abs(wider)];
    if (!isSafe) step = GOLDEN * wider;
    if (Math.abs(step) < tolerance) step = Math.sign(wider) * tolerance;

    const trial = { x: here + step, value: f(here + step) };
    const isBetter = trial.value < best;
    const edge = isBetter ? here : trial.x;
    if (step > 0 === isBetter) low = edge;
    else high = edge;
    lowest = [...lowest, trial].sort((p, q) => p.value - q.value).slice(0, 3);
  }
  return lowest[0];
}
