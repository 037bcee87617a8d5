/**
 * The inner loops of the PDE and Fourier engines, in AssemblyScript for the sake of WebAssembly's SIMD.
 * scripts/build-kernels.js compiles them, and src/reference/kernels/ loads and describes them.
 */
export { addScaled, copyVector, releaseAll } from './workspace';
export { assemble, createBatch, createState, setFrequency, setStencil } from './frequency-batch';
export { applyFactored, factorBatch, readExcess } from './frequency-solves';
export { createField, createGrid, rowSum, setColumn, setPoint, setRow } from './density-grid';
export { createRow, exponentials, multiplyRow, rotations, sumSeries, toTerms } from './line-sums';
export { addTerms } from './density-terms';
export { factorGrid, solveAlongForward, solveAlongVol } from './density-solves';
