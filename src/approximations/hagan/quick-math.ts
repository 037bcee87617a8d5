/**
 * exp and log for the arguments that smiles have, right to rounding. V8 calls out to C for each
 * Math.exp and Math.log, which is half the cost of Hagan's formula; these compile inline.
 */
const SERIES_REACH = 0.5;

export function quickExp(x: number): number {
  if (!(Math.abs(x) < SERIES_REACH)) return Math.exp(x);
  const s = x * x;
  const evenTail = 1 / 40320 + s * (1 / 3628800 + s * (1 / 479001600 + s * (1 / 87178291200)));
  const oddTail = 1 / 362880 + s * (1 / 39916800 + s * (1 / 6227020800));
  const even = 1 / 2 + s * (1 / 24 + s * (1 / 720 + s * evenTail));
  const odd = 1 / 6 + s * (1 / 120 + s * (1 / 5040 + s * oddTail));
  return 1 + (x + s * (even + x * odd));
}

const NODES_PER_UNIT = 256;

/** Between this and its inverse, every x is within 1/64 of a node, relatively. */
const TABLE_END = 8;

const logs = Float64Array.from({ length: TABLE_END * NODES_PER_UNIT + 1 }, (_, node) =>
  Math.log(node / NODES_PER_UNIT),
);

export function quickLog(x: number): number {
  if (!(x > 1 / TABLE_END && x < TABLE_END)) return Math.log(x);
  const scaled = x * NODES_PER_UNIT;
  const node = (scaled + 0.5) | 0;
  // ln(x / node) = 2 atanh(r), and the difference on top is exact.
  const r = (scaled - node) / (scaled + node);
  const s = r * r;
  return logs[node] + r * (2 + s * (2 / 3 + s * (2 / 5 + s * (2 / 7))));
}
