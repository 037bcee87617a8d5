/**
 * Elementary functions from the nearest entry of a table and a short series, within two epsilons.
 * V8 calls out to C for each of its own, which is half the cost of a transform; these compile inline.
 * Entries are at multiples of a power of 2, so the distance to one is exact.
 */

function tableOf(
  f: (x: number) => number,
  from: number,
  to: number,
  perUnit: number,
): Float64Array {
  return Float64Array.from({ length: (to - from) * perUnit + 1 }, (_, i) => f(from + i / perUnit));
}

const EXPM1 = tableOf(Math.expm1, -40, 0, 32);

export function tabledExpm1(x: number): number {
  if (!(x <= 0 && x > -40)) return Math.expm1(x);
  const i = (32 * x + 1280.5) | 0;
  const r = x - (i - 1280) / 32;
  const s = r * r;
  const rest =
    r + s * (1 / 2 + r * (1 / 6) + s * (1 / 24 + r * (1 / 120) + s * (1 / 720 + r * (1 / 5040))));
  return EXPM1[i] + (1 + EXPM1[i]) * rest;
}

const SINES = tableOf(Math.sin, -32, 32, 32);
const COSINES = tableOf(Math.cos, -32, 32, 32);

/** What `rotateBy` found. Each is within an epsilon absolutely, and a sine near 0 relatively too. */
export const rotation = { cos: 0.5, sin: 0.5 };

export function rotateBy(angle: number): void {
  if (!(angle < 32 && angle > -32)) {
    rotation.cos = Math.cos(angle);
    rotation.sin = Math.sin(angle);
    return;
  }
  const i = (32 * angle + 1024.5) | 0;
  const r = angle - (i - 1024) / 32;
  const s = r * r;
  const sine = r - r * s * (1 / 6 - s * (1 / 120 - s * (1 / 5040)));
  const versine = s * (1 / 2 - s * (1 / 24 - s * (1 / 720)));
  rotation.cos = COSINES[i] - (COSINES[i] * versine + SINES[i] * sine);
  rotation.sin = SINES[i] - (SINES[i] * versine - COSINES[i] * sine);
}

const LOG1P = tableOf(Math.log1p, -1, 7, 128);

export function tabledLog1p(x: number): number {
  if (!(x > -0.75 && x < 7)) return Math.log1p(x);
  const i = (128 * x + 128.5) | 0;
  const entry = (i - 128) / 128;
  // The rest is 2 atanh(r).
  const r = (x - entry) / (2 + entry + x);
  const s = r * r;
  return LOG1P[i] + r * (2 + s * (2 / 3 + s * (2 / 5 + s * (2 / 7))));
}

const ARCTANGENTS = tableOf(Math.atan, -4, 4, 64);

export function tabledAtan2(y: number, x: number): number {
  const slope = y / x;
  if (!(x > 0 && slope < 4 && slope > -4)) return Math.atan2(y, x);
  const i = (64 * slope + 256.5) | 0;
  const entry = (i - 256) / 64;
  const r = (slope - entry) / (1 + slope * entry);
  const s = r * r;
  return ARCTANGENTS[i] + (r - r * s * (1 / 3 - s * (1 / 5 - s * (1 / 7))));
}
