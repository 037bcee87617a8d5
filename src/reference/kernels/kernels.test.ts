import { afterEach, beforeAll, describe, expect, it, vi } from 'vitest';

function fieldSum(kernels, rows, columns) {
  const grid = kernels.createGrid(rows, columns);
  const field = kernels.createField(grid);
  const before = kernels.rowSum(grid, field, rows - 1);
  kernels.setPoint(grid, field, rows - 1, columns - 1, 3);
  return [before, kernels.rowSum(grid, field, rows - 1)];
}

afterEach(() => vi.unstubAllGlobals());

describe.each(['WebAssembly', 'JavaScript'])('in %s, the workspace', (language) => {
  let withKernels;
  const memoryInUse = () => withKernels((kernels) => kernels.memory);

  beforeAll(async () => {
    vi.resetModules();
    const fresh = await import('./kernels.js');
    if (language === 'JavaScript') fresh.forgoWebAssembly();
    ({ withKernels } = fresh);
    expect(memoryInUse() instanceof WebAssembly.Memory).toBe(language === 'WebAssembly');
  });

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
});

/** Loaded afresh, so that each copy decides for itself how to run. */
async function freshMethods() {
  vi.resetModules();
  return import('../../methods.js');
}

it.each([
  ['sabr-fourier', { alpha: 0.2, beta: 0.5, nu: 0.6, rho: -0.4 }],
  [
    'bates-fourier',
    { v0: 0.04, kappa: 1.5, theta: 0.06, xi: 0.6, rho: -0.7, lambda: 3, muJ: -0.4, sigmaJ: 0 },
  ],
  ['sabr-adi', { alpha: 0.3, beta: 0.2, nu: 0.6, rho: 0.4 }],
  [
    'ou-fourier',
    { level: 0.2, amplitude: 0.1, m: 0, nu: 1, rho: -0.6, y0: 0, lambda: 0, epsilon: 0.01 },
  ],
])('gives %s the same bits where WebAssembly is refused', async (id, params) => {
  const request = { forward: 1, expiry: 0.75, strikes: [0.7, 1, 1.4] };
  const smile = async () => (await freshMethods()).getMethod(id).smile(params, request);
  const usual = await smile();
  expect(usual.toleranceMet).toBe(true);
  vi.stubGlobal('WebAssembly', undefined);
  expect(await smile()).toEqual(usual);
});
