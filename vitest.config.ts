import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['src/**/*.test.ts', 'test/**/*.test.ts'],
    globalSetup: ['scripts/build-kernels.js'],
    setupFiles: ['test/support/seed.ts'],
    // The built package runs as Node loads it: vitest's own module wrapping slows the kernels.
    server: { deps: { external: [/\/dist\//] } },
    // A guard against hangs only: no test asserts speed.
    testTimeout: 240_000,
    hookTimeout: 240_000,
    maxWorkers: '100%',
  },
});
