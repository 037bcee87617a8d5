import { builtInCatalog } from '../../src/suites/catalog.js';
import { assembleResults } from '../../src/suites/results/assemble.js';

export const HOSTILE_ID = '</script><b>&"|';

/** A stored claim that holds with 2 bp of error, measured to 0.01 bp. */
export function storedClaim(overrides = {}, measure = {}) {
  return {
    id: 'mine/budget',
    method: 'mine',
    kind: 'budget',
    source: 'policy',
    statement: 'Within 5 bp.',
    verdict: 'holds',
    expected: 'holds',
    summary: 'all cases pass',
    regime: { id: 'desk', title: 'Desk', model: 'sabr', ranges: { rho: { min: -1, max: 0 } } },
    cases: { passed: 10, failed: 0, unresolved: 0 },
    worst: {
      status: 'pass',
      detail: 'observed 2',
      case: { rho: -0.5 },
      measure: { name: 'vol error in bp', value: 2, limit: 5, noise: 0.01, ...measure },
    },
    work: { steps: 1000 },
    replay: 'npx --no smilecheck check --claim mine/budget',
    ...overrides,
  };
}

export function resultsOf(claims, overrides = {}) {
  const facts = { seed: 1, command: 'npx --no smilecheck check', seconds: 1 };
  return { ...assembleResults(builtInCatalog, facts, { check: {}, claims }), ...overrides };
}
