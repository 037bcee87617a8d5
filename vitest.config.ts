import { defineConfig } from 'vitest/config';

const named = (pattern: string): string[] => [`src/**/${pattern}`, `test/**/${pattern}`];

const shared = {
  setupFiles: ['test/support/seed.ts'],
  // The built package runs as Node loads it: vitest's own module wrapping slows the kernels.
  server: { deps: { external: [/\/dist\//] } },
  // A guard against hangs only: no test asserts speed.
  testTimeout: 600_000,
  hookTimeout: 600_000,
};

export default defineConfig({
  test: {
    globalSetup: ['scripts/build-kernels.js'],
    maxWorkers: '100%',
    projects: [
      {
        test: {
          ...shared,
          name: 'quick',
          include: named('*.test.ts'),
          exclude: named('*.slow.test.ts'),
        },
      },
      // Packaging, browsers, other languages and runs over many seeds.
      { test: { ...shared, name: 'slow', include: named('*.slow.test.ts') } },
    ],
  },
});
