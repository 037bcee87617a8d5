/** The rule of Gauss and Laguerre, for an integral from 0 to infinity with no weight of its own. */

/** How many of the n nodes lie below x: the negative pivots of the Jacobi matrix less x. */
function nodesBelow(n: number, x: number): number {
  let [count, pivot] = [0, 1];
  for (let k = 0; k < n; k++) {
    pivot = 2 * k + 1 - x - (k * k) / pivot;
    if (pivot < 0) count++;
  }
  return count;
}

/** L_n(x) exp(-x / 2), which stays of order 1 where each factor would overflow. */
function dampedLaguerre(n: number, x: number): number {
  let [before, value] = [0, Math.exp(-x / 2)];
  for (let k = 0; k < n; k++)
    [before, value] = [value, ((2 * k + 1 - x) * value - k * before) / (k + 1)];
  return value;
}

export function gaussLaguerre(n: number): { nodes: number[]; weights: number[] } {
  const nodes = Array.from({ length: n }, (_, i) => {
    let [low, high] = [0, 4 * n];
    for (let step = 0; step < 64; step++) {
      const middle = (low + high) / 2;
      if (nodesBelow(n, middle) > i) high = middle;
      else low = middle;
    }
    return high;
  });
  return { nodes, weights: nodes.map((x) => x / ((n + 1) * dampedLaguerre(n + 1, x)) ** 2) };
}
