/**
 * The normal law through Mills' ratio M(h) = (1 - N(h)) / n(h), which keeps relative accuracy in the
 * tail. Written by hand: one special function from a library brings over a hundred packages.
 *
 * With I_n(h) the integral of u^n / n! exp(-h u - u^2 / 2) over u > 0, M = I_0, I_1 = 1 - h M,
 * (n + 1) I_(n+1) = I_(n-1) - h I_n and M(h - d) = sum I_n(h) d^n. That sum is tabulated at start-up.
 */
export const INVERSE_SQRT_TWO_PI = 0.3989422804014327;

const NODES_PER_UNIT = 16;
const TERMS = 12;

/** Beyond this the normal density underflows, and the asymptotic series is exact to rounding. */
const TABLE_END = 40;

/** The recurrence is stable downward, as a continued fraction, but converges slowly below h = 1. */
function momentsByFraction(h: number, count: number): number[] {
  const ratios: number[] = [];
  let ratio = 0;
  for (let n = Math.ceil(2 * count + 20 + 700 / (h * h)); n >= 0; n--) {
    ratio = 1 / (h + (n + 1) * ratio);
    if (n < count) ratios[n] = ratio;
  }
  let moment = 1;
  return ratios.map((factor) => (moment *= factor));
}

/** Re-centres the series at h = 1 on a smaller h. Every term is positive. */
function momentsByShift(momentsAtOne: readonly number[], h: number): number[] {
  const moments = [...momentsAtOne];
  for (let n = 0; n < TERMS; n++) {
    for (let j = moments.length - 2; j >= n; j--) moments[j] += (1 - h) * moments[j + 1];
  }
  return moments.slice(0, TERMS);
}

function tabulateMoments(): Float64Array {
  const table = new Float64Array((TABLE_END * NODES_PER_UNIT + 1) * TERMS);
  const atOne = momentsByFraction(1, 60);
  for (let node = 0; node <= TABLE_END * NODES_PER_UNIT; node++) {
    const h = node / NODES_PER_UNIT;
    table.set(h < 1 ? momentsByShift(atOne, h) : momentsByFraction(h, TERMS), node * TERMS);
  }
  return table;
}

const moments = tabulateMoments();

function asymptoticSlope(h: number): number {
  const w = 1 / (h * h);
  let sum = 1;
  for (let n = 15; n >= 3; n -= 2) sum = 1 - n * w * sum;
  return w * sum;
}

/** M(h), for h >= 0. */
export function millsRatio(h: number): number {
  if (!(h < TABLE_END)) return (1 - asymptoticSlope(h)) / h;
  const node = (h * NODES_PER_UNIT + 0.5) | 0;
  const offset = node / NODES_PER_UNIT - h;
  let sum = 0;
  for (let n = TERMS - 3; n >= 0; n--) sum = sum * offset + moments[node * TERMS + n];
  return sum;
}

/** -M'(h) = 1 - h M(h) without the cancellation, for h >= 0. */
export function millsSlope(h: number): number {
  if (!(h < TABLE_END)) return asymptoticSlope(h);
  const node = (h * NODES_PER_UNIT + 0.5) | 0;
  const offset = node / NODES_PER_UNIT - h;
  let sum = 0;
  for (let n = TERMS - 2; n >= 1; n--) sum = sum * offset + n * moments[node * TERMS + n];
  return sum;
}

export function normalPdf(x: number): number {
  return INVERSE_SQRT_TWO_PI * Math.exp(-0.5 * x * x);
}

export function normalCdf(x: number): number {
  const tail = normalPdf(x) * millsRatio(Math.abs(x));
  return x > 0 ? 1 - tail : tail;
}
