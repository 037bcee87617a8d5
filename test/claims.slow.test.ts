/** Every built-in claim, through the entry point that users' suites use. */
import { testClaims } from '../dist/vitest.js';
import { seed } from './support/seed.js';

// The gate judges seed 1, so the tests take the next.
testClaims({ seed: seed + 1, failures: false });
