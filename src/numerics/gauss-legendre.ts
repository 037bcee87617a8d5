/** Gauss-Legendre rules on [0, 1]. Written here because a dependency would outweigh these lines. */
export interface QuadratureRule {
  /** Ascending. */
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

const NEWTON_STEPS = 6;
const rules = new Map<number, QuadratureRule>();

export function gaussLegendre(count: number): QuadratureRule {
  let rule = rules.get(count);
  if (!rule) rules.set(count, (rule = buildRule(count)));
  return rule;
}

/** Legendre's polynomials at x, of the degree before this one and of this one. */
export function legendrePair(degree: number, x: number): [previous: number, value: number] {
  let previous = 1;
  let value = x;
  for (let n = 2; n <= degree; n++) {
    [previous, value] = [value, ((2 * n - 1) * x * value - (n - 1) * previous) / n];
  }
  return [previous, value];
}

function buildRule(count: number): QuadratureRule {
  const nodes = new Float64Array(count);
  const weights = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let step = 0; step < NEWTON_STEPS; step++) {
      const [previous, value] = legendrePair(count, x);
      slope = (count * (previous - x * value)) / ((1 - x) * (1 + x));
      x -= value / slope;
    }
    nodes[i] = (1 + x) / 2;
    weights[i] = 1 / ((1 - x) * (1 + x) * slope * slope);
  }
  return { nodes, weights };
}
