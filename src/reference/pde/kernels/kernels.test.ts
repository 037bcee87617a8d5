import { afterEach, expect, it, vi } from 'vitest';
import { withKernels } from './kernels.js';

const memoryInUse = () => withKernels((kernels) => kernels.memory);

function fieldSum(kernels, rows, columns) {
  const grid = kernels.createGrid(rows, columns);
  const field = kernels.createField(grid);
  const before = kernels.rowSum(grid, field, rows - 1);
  kernels.setPoint(grid, field, rows - 1, columns - 1, 3);
  return [before, kernels.rowSum(grid, field, rows - 1)];
}

afterEach(() => vi.unstubAllGlobals());

it('hands every solve the same memory, cleared', () => {
  const memory = memoryInUse();
  // Together these are ten times what the memory holds.
  for (let i = 0; i < 200; i++) {
    expect(withKernels((kernels) => fieldSum(kernels, 301, 333))).toEqual([0, 3]);
  }
  expect(memoryInUse()).toBe(memory);
});

it('grows for a large grid, and does not keep the memory', () => {
  const { byteLength } = memoryInUse().buffer;
  expect(withKernels((kernels) => fieldSum(kernels, 2500, 1200))).toEqual([0, 3]);
  expect(memoryInUse().buffer.byteLength).toBe(byteLength);
});

it('says what it needs where WebAssembly is refused', async () => {
  vi.resetModules();
  const fresh = await import('./kernels.js');
  vi.stubGlobal('WebAssembly', undefined);
  expect(() => fresh.withKernels(() => 0)).toThrow(/WebAssembly with SIMD.*wasm-unsafe-eval/);
});
