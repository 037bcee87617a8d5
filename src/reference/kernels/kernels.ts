/**
 * The WebAssembly SIMD kernels, whose source and documentation are in assembly/. They are compiled
 * on first use, synchronously, from bytes inside a module: nothing is fetched or read from disk.
 */
import { KERNELS_BASE64, scriptKernels } from './binary.js';

/** Addresses in the kernels' memory. They are valid until `withKernels` returns. */
type Address<Kind> = number & { readonly kind: Kind };
export type Vector = Address<'vector'>;
export type Batch = Address<'batch'>;
export type Grid = Address<'grid'>;
/** Its first number is at `row >> 3` in `doublesOf`. */
export type Row = Address<'row'>;

type Rates = [down: number, up: number, mixedDown: number, mixedUp: number];
type Stencil = [
  lowerRe: number,
  lowerTilt: number,
  upperRe: number,
  upperTilt: number,
  decay: number,
  decayGrowth: number,
  phaseDrop: number,
];

export interface Kernels {
  readonly memory: { readonly buffer: ArrayBuffer };
  copyVector(target: Vector, source: Vector): void;
  addScaled(target: Vector, weight: number, source: Vector): void;

  createBatch(nodes: number, frequencies: number): Batch;
  createState(batch: Batch): Vector;
  setFrequency(batch: Batch, index: number, frequency: number, blackDecay: number): void;
  setStencil(batch: Batch, node: number, ...stencil: Stencil): void;
  assemble(batch: Batch): void;
  factorBatch(batch: Batch, poleRe: number, poleIm: number, gainRe: number, gainIm: number): void;
  applyFactored(batch: Batch, state: Vector, keep: number): void;
  readExcess(batch: Batch, state: Vector, node: number, index: number, part: number): number;

  createGrid(forwardNodes: number, volNodes: number): Grid;
  createField(grid: Grid): Vector;
  setRow(grid: Grid, index: number, ...rates: Rates): void;
  setColumn(grid: Grid, index: number, ...rates: [...Rates, variance: number]): void;
  setPoint(grid: Grid, field: Vector, row: number, column: number, value: number): void;
  rowSum(grid: Grid, field: Vector, row: number): number;
  addTerms(grid: Grid, to: Vector, base: Vector, field: Vector, mixed: number, axes: number): void;
  factorGrid(grid: Grid, step: number): void;
  solveAlongForward(grid: Grid, target: Vector, source: Vector): void;
  solveAlongVol(grid: Grid, field: Vector): void;

  createRow(doubles: number): Row;
  toTerms(values: Row, roundings: Row, count: number, c: number, step: number): number;
  multiplyRow(target: Row, factors: Row, count: number): void;
  exponentials(target: Row, xs: Row, count: number, offset: number, slope: number): void;
  rotations(cosines: Row, sines: Row, xs: Row, count: number, speed: number): void;
  sumSeries(
    sums: Row,
    cosines: Row,
    sines: Row,
    count: number,
    terms: Row,
    termCount: number,
  ): void;
}

interface Instance extends Kernels {
  releaseAll(): void;
}

let compiled: WebAssembly.Module | undefined;
let idle: Instance | undefined;
let usesScript = false;

/** From now on this thread uses the kernels' JavaScript, which is slower and gives the same bits. */
export function forgoWebAssembly(): void {
  usesScript = true;
}

function instantiate(): Instance {
  if (usesScript) return scriptKernels() as Instance;
  try {
    compiled ??= new WebAssembly.Module(
      Uint8Array.from(atob(KERNELS_BASE64), (byte) => byte.charCodeAt(0)),
    );
    return new WebAssembly.Instance(compiled).exports as unknown as Instance;
  } catch {
    // V8 reserves 10 GB of addresses for an instance, which `ulimit -v` may refuse. A page's
    // policy may forbid WebAssembly, and an old processor may lack SIMD.
    forgoWebAssembly();
    return instantiate();
  }
}

let view: Float64Array = new Float64Array(0);

/** The kernels' memory. It is valid until something more is created in it. */
export function doublesOf({ memory: { buffer } }: Kernels): Float64Array {
  if (view.buffer !== buffer) view = new Float64Array(buffer);
  return view;
}

/** Lends the kernels for one solve, and frees all that it created. */
export function withKernels<Result>(solve: (kernels: Kernels) => Result): Result {
  const instance = idle ?? instantiate();
  idle = undefined;
  const { buffer } = instance.memory;
  const result = solve(instance);
  instance.releaseAll();
  // WebAssembly memory cannot shrink, so an instance that had to grow is left to be collected.
  if (instance.memory.buffer === buffer) idle = instance;
  else view = new Float64Array(0);
  return result;
}
