/** The `smilecheck/vitest` entry: claims as tests in your own suite, and regimes as arbitraries. */
import type { Arbitrary } from 'fast-check';
import { describe, it } from 'vitest';
import { invalid } from './core/errors.js';
import type { Method } from './core/method.js';
import { requireInteger } from './core/validate.js';
import { endedAsExpected } from './properties/claim-result.js';
import { regimeArbitrary, type Case } from './properties/regime.js';
import { claimFailureText } from './reports/terminal.js';
import { builtInCatalog, findMethod, findRegime, type Catalog } from './suites/catalog.js';
import { judgeToStore } from './suites/check/check-task.js';
import { casesToReplay, readFailures } from './suites/check/saved-failures.js';
import { methodOf, selectClaims } from './suites/check/select-claims.js';
import type { Config } from './suites/config/config-types.js';
import { extendCatalog } from './suites/config/extend-catalog.js';
import { DEFAULT_FAILURES_FILE, DEFAULT_SEED } from './suites/defaults.js';
import { DEFAULT_TIME_LIMIT } from './subjects/subject-spec.js';
import { formulaInThread, type VolFunction } from './subjects/vol-function.js';

export interface TestClaimsOptions<Params> {
  /** Your config. Unless narrowed further, the claims that it declares are tested. */
  readonly config?: Config;
  /** Only the claims about these methods. Default: all. */
  readonly methods?: readonly string[];
  /** Only the claims with these ids. Default: all. */
  readonly claims?: readonly string[];
  /** With `vol`: the method whose claims about vols your function is held to. */
  readonly as?: string;
  readonly vol?: VolFunction<Params>;
  /** Default 1. */
  readonly seed?: number;
  /** Random cases for each claim. Default: the claim's own number. */
  readonly runs?: number;
  /** Seconds allowed to one call of your code. Default 10. */
  readonly timeLimit?: number;
  /** Saved failures to judge first; false for none. Default `smilecheck-failures.json`. */
  readonly failures?: string | false;
}

/** The time limit stops a formula that hangs; vitest's own would only fail a slow reference. */
const NO_TEST_TIMEOUT = 0;

function catalogOf(config: Config | undefined, timeLimit?: number): Catalog {
  return config ? extendCatalog(builtInCatalog, config, 'config', timeLimit) : builtInCatalog;
}

function standInFor(
  catalog: Catalog,
  as: string | undefined,
  vol: unknown,
  timeLimit: number,
): Method | undefined {
  if (as === undefined && vol === undefined) return undefined;
  if (as === undefined) throw invalid('as', as, 'name the method that vol stands in for');
  if (typeof vol !== 'function') throw invalid('vol', vol, 'must be a function, to go with as');
  const { id, model, title } = findMethod(catalog, as);
  return formulaInThread({ id, model, title }, vol as VolFunction, timeLimit);
}

/** Registers one test for each claim. A test passes when its claim ends as expected. */
export function testClaims<Params = Case>(options: TestClaimsOptions<Params> = {}): void {
  const { config, as, seed = DEFAULT_SEED, runs, timeLimit = DEFAULT_TIME_LIMIT } = options;
  requireInteger('seed', seed, 0, Number.MAX_SAFE_INTEGER);
  if (runs !== undefined) requireInteger('runs', runs, 1, Number.MAX_SAFE_INTEGER);
  const catalog = catalogOf(config, timeLimit);
  const standIn = standInFor(catalog, as, options.vol, timeLimit);
  const ownOnly = config && !(options.methods ?? options.claims ?? as);
  const claims = ownOnly
    ? catalog.claims.slice(builtInCatalog.claims.length)
    : selectClaims(catalog, options);
  if (claims.length === 0) throw invalid('config.claims', config?.claims, 'declare at least one');
  const { failures: path = DEFAULT_FAILURES_FILE } = options;
  const failures = path ? readFailures(path) : [];

  describe(standIn ? `smilecheck, as ${as}` : 'smilecheck', () => {
    for (const claim of claims) {
      const title = `${claim.id}${claim.expected === 'fails' ? ' fails, as expected' : ''}`;
      it(title, { timeout: NO_TEST_TIMEOUT }, () => {
        const method = standIn ?? methodOf(catalog, claim);
        const replay = casesToReplay(failures, claim);
        const result = judgeToStore(claim, { seed, runs, method, replay });
        if (endedAsExpected(result)) return;
        throw new Error(
          claimFailureText({ ...result, replay: `run this test again; its seed is ${seed}` }),
        );
      });
    }
  });
}

/** The cases of a regime, built in or of your config, uniform over its box and shrinking to round values. */
export function regimeCases(id: string, config?: Config): Arbitrary<Case> {
  return regimeArbitrary(findRegime(catalogOf(config), id));
}
