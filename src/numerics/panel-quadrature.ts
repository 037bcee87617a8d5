/**
 * Gauss-Legendre panels fitted to a function, with running integrals on the same nodes. Nested
 * integrals then cost one pass and keep Gauss's order, which no general integrator offers.
 */
import { gaussLegendre } from './gauss-legendre.js';
import { dot } from './least-squares.js';

export interface PanelRule {
  /** Ascending. */
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
}

const POINTS = 16;

/** On interpolation. Gauss's rule has twice the degree, so integrals get about its square. */
const TOLERANCE = 1e-9;

/** Halving stops here, which places a jump to 1e-14 of its panel. */
const MAX_DEPTH = 46;
const MAX_PANELS = 4096;

const unit = gaussLegendre(POINTS);

/** The weights that interpolate values at the unit nodes to x. */
function interpolationWeights(x: number): number[] {
  return Array.from(unit.nodes, (own) =>
    unit.nodes.reduce((w, other) => (other === own ? w : (w * (x - other)) / (own - other)), 1),
  );
}

function integrationWeights(upTo: number): number[] {
  const rows = Array.from(unit.nodes, (node) => interpolationWeights(upTo * node));
  return rows.map((_, j) => upTo * rows.reduce((sum, row, i) => sum + unit.weights[i] * row[j], 0));
}

const toStart = interpolationWeights(0);
const toEnd = interpolationWeights(1);
let toNode: number[][] | undefined;

/**
 * Halves the panels between `edges` until a polynomial follows the positive function `guide` on
 * each. The test is made at a panel's ends, so that a jump cannot hide beyond the outer nodes.
 * Undefined when the function is too rough for that.
 */
export function fitPanels(
  guide: (x: number) => number,
  edges: readonly number[],
): PanelRule | undefined {
  const nodes: number[] = [];
  const weights: number[] = [];
  const follows = (predicted: number, x: number): boolean =>
    Math.abs(predicted / guide(x) - 1) <= TOLERANCE;

  const cover = (start: number, end: number, depth: number): boolean => {
    const points = toStart.map((_, i) => start + (end - start) * unit.nodes[i]);
    const values = points.map((x) => guide(x));
    const isSmooth = follows(dot(toStart, values), start) && follows(dot(toEnd, values), end);
    if (!isSmooth && depth < MAX_DEPTH) {
      const middle = (start + end) / 2;
      return cover(start, middle, depth + 1) && cover(middle, end, depth + 1);
    }
    for (let i = 0; i < POINTS; i++) {
      nodes.push(points[i]);
      weights.push((end - start) * unit.weights[i]);
    }
    return nodes.length <= MAX_PANELS * POINTS;
  };
  const isCovered = edges.slice(1).every((end, i) => cover(edges[i], end, 0));
  return isCovered ? { nodes, weights } : undefined;
}

/** The integral from the first edge to each node, given the integrand at the nodes. */
export function runningIntegral({ weights }: PanelRule, values: readonly number[]): number[] {
  toNode ??= Array.from(unit.nodes, integrationWeights);
  const integrals: number[] = [];
  let before = 0;
  for (let first = 0; first < values.length; first += POINTS) {
    const panel = values.slice(first, first + POINTS);
    const width = weights[first] / unit.weights[0];
    for (const row of toNode) integrals.push(before + width * dot(row, panel));
    for (let i = 0; i < POINTS; i++) before += weights[first + i] * panel[i];
  }
  return integrals;
}
