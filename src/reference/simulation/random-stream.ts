/**
 * Normal and gamma draws on seedrandom's Tyche-i generator. seedrandom gives uniforms only, and
 * the draws are a third of a simulation's time, so the samplers are written here: the ziggurat and
 * the gamma squeeze, both of Marsaglia and Tsang (2000).
 */
import seedrandom from 'seedrandom';

const LAYERS = 128;
/** Where the bottom layer's tail starts, and the area of every layer, for 128 layers. */
const TAIL_START = 3.442619855899;
const LAYER_AREA = 9.91256303526217e-3;

const bell = (x: number): number => Math.exp(-0.5 * x * x);

/** Each layer's half-width, widest first. The bottom one is stretched to hold the tail's area. */
const widths = ((): Float64Array => {
  const x = new Float64Array(LAYERS + 1);
  x[0] = LAYER_AREA / bell(TAIL_START);
  x[1] = TAIL_START;
  for (let i = 2; i < LAYERS; i++) {
    x[i] = Math.sqrt(-2 * Math.log(LAYER_AREA / x[i - 1] + bell(x[i - 1])));
  }
  return x;
})();
const heights = widths.map(bell);

export class RandomStream {
  private readonly bits: () => number;

  /** Different names give independent streams. */
  constructor(name: string) {
    this.bits = seedrandom.tychei(name).int32;
  }

  /** In (0, 1). */
  uniform(): number {
    return ((this.bits() >>> 0) + 0.5) * 2 ** -32;
  }

  normal(): number {
    // The low 7 bits pick the layer and the other 25 the place in it, so the two are independent.
    const bits = this.bits();
    const layer = bits & (LAYERS - 1);
    const x = ((bits >> 7) + 0.5) * 2 ** -24 * widths[layer];
    return Math.abs(x) < widths[layer + 1] ? x : this.normalAtEdge(x, layer);
  }

  fillNormals(target: Float64Array): void {
    for (let i = 0; i < target.length; i++) target[i] = this.normal();
  }

  /** With unit scale. */
  gamma(shape: number): number {
    if (shape < 1) return this.gamma(shape + 1) * this.uniform() ** (1 / shape);
    const d = shape - 1 / 3;
    const c = 1 / Math.sqrt(9 * d);
    for (;;) {
      const z = this.normal();
      const root = 1 + c * z;
      if (root <= 0) continue;
      const cube = root * root * root;
      const u = this.uniform();
      if (u < 1 - 0.0331 * z * z * z * z) return d * cube;
      if (Math.log(u) < 0.5 * z * z + d * (1 - cube + Math.log(cube))) return d * cube;
    }
  }

  private normalAtEdge(x: number, layer: number): number {
    if (layer === 0) return Math.sign(x) * this.tail();
    const height = heights[layer] + this.uniform() * (heights[layer + 1] - heights[layer]);
    return height < bell(x) ? x : this.normal();
  }

  private tail(): number {
    for (;;) {
      const excess = -Math.log(this.uniform()) / TAIL_START;
      if (-2 * Math.log(this.uniform()) > excess * excess) return TAIL_START + excess;
    }
  }
}
