/** The `smilecheck/vitest` entry: claims as tests in your own suite, and regimes as arbitraries. */
import type { Arbitrary } from 'fast-check';
import { describe, it } from 'vitest';
import type { VolQuote } from './core/calibrator.js';
import { invalid } from './core/errors.js';
import { requireInteger } from './core/validate.js';
import { endedAsExpected } from './properties/claim-result.js';
import type { Implementation, JudgedCase } from './properties/claim.js';
import { followUp } from './properties/examiner/assess.js';
import { judgeClaim } from './properties/judge.js';
import { regimeArbitrary, type Case } from './properties/regime.js';
import { claimFailureText, printable, textOf } from './reports/terminal.js';
import { faultLines } from './reports/verdict/verdict-lines.js';
import { codeNotes } from './reports/verdict-text.js';
import { builtInCatalog, findRegime, type Catalog } from './suites/catalog.js';
import { offeredClaims } from './suites/check/offered-claims.js';
import { casesToReplay, readFailures } from './suites/check/saved-failures.js';
import { methodOf, selectClaims } from './suites/check/select-claims.js';
import type { Config, PricedOption, PriceFunction } from './suites/config/config-types.js';
import { extendCatalog } from './suites/config/extend-catalog.js';
import { DEFAULT_FAILURES_FILE, DEFAULT_SEED } from './suites/defaults.js';
import { entryOf, type CodeSource } from './subjects/entry.js';
import { implementationOf } from './subjects/implementations.js';
import { DEFAULT_TIME_LIMIT } from './subjects/subject-spec.js';
import { findTarget } from './subjects/target.js';
import { formulaInThread, type VolFunction } from './subjects/vol-function.js';

export interface TestClaimsOptions<Params> extends CodeSource {
  /** Your config. Unless narrowed further, the claims that it declares are tested. */
  readonly config?: Config;
  /** Only the claims about these methods. Default: all. */
  readonly methods?: readonly string[];
  /** Only the claims with these ids. Default: all. */
  readonly claims?: readonly string[];
  /** What your code is, as for `check --as`. The code is `vol`, `price`, `calibrate`, `file` or `command`. */
  readonly as?: string;
  /** A formula or a pricer of vols; with `black` or `bachelier`, a solver, whose option has a `price`. */
  readonly vol?: (params: Params, option: PricedOption & { readonly price: number }) => number;
  readonly price?: PriceFunction<Params>;
  readonly calibrate?: (
    quotes: readonly VolQuote[],
    held: Partial<Params>,
  ) => Params | readonly Params[];
  /** With a formula as `as`: yours is your own design, so it is not compared with ours. */
  readonly variant?: boolean;
  /** Confines the claims to this regime. */
  readonly regime?: string;
  /** With a model as `as`: the tolerance in vol. Default 1. */
  readonly basisPoints?: number;
  /** And in price, as a share of the forward. Default 1e-7. */
  readonly priceTolerance?: number;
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

/** The answers that a failing test may ask for, to say where and why. */
const FOLLOW_UPS = 600;

function catalogOf(config: Config | undefined, timeLimit?: number): Catalog {
  return config ? extendCatalog(builtInCatalog, config, 'config', timeLimit) : builtInCatalog;
}

/** Makes a new object for each claim, so that a simulation's draws do not depend on the order. */
function standInFor<Params>(
  catalog: Catalog,
  options: TestClaimsOptions<Params>,
  timeLimit: number,
): (() => Implementation) | undefined {
  const { as, vol, price, calibrate, file, command, seed } = options;
  if ([as, vol, price, calibrate, file, command].every((field) => field === undefined))
    return undefined;
  if (as === undefined) throw invalid('as', as, 'name the model or formula that your code is for');
  const target = findTarget(catalog.methods, as, 'as');
  const source = { ...options, returns: options.returns ?? (price ? 'price' : undefined) };
  const around = { methods: catalog.methods, timeLimit, seed, place: 'testClaims' };
  const functions = target.role === 'calibrator' ? { calibrate } : { vol, price };
  const entry = entryOf(file ?? command ?? 'your code', target, source, functions, around);
  if (target.role !== 'formula' || !vol || source.returns)
    return () => implementationOf(entry.reach());
  const formula = formulaInThread(
    { id: as, model: target.model, title: as },
    vol as VolFunction,
    timeLimit,
  );
  return () => formula;
}

/** Registers one test for each claim. A test passes when its claim ends as expected. */
export function testClaims<Params = Case>(options: TestClaimsOptions<Params> = {}): void {
  const { config, as, seed = DEFAULT_SEED, runs, timeLimit = DEFAULT_TIME_LIMIT } = options;
  requireInteger('seed', seed, 0, Number.MAX_SAFE_INTEGER);
  if (runs !== undefined) requireInteger('runs', runs, 1, Number.MAX_SAFE_INTEGER);
  const catalog = catalogOf(config, timeLimit);
  const standIn = standInFor(catalog, options, timeLimit);
  const flags = {
    regime: options.regime,
    variant: options.variant,
    bp: options.basisPoints,
    priceTolerance: options.priceTolerance,
  };
  const { claims: offered, exams } = offeredClaims(
    catalog,
    { flags, methods: options.methods },
    standIn?.(),
  );
  const ownOnly = config && !(options.methods ?? options.claims ?? as);
  const claims = ownOnly
    ? offered.filter(({ id }) => builtInCatalog.claims.every((claim) => claim.id !== id))
    : selectClaims({ ...catalog, claims: offered }, options);
  if (claims.length === 0) throw invalid('config.claims', config?.claims, 'declare at least one');
  const { failures: path = DEFAULT_FAILURES_FILE } = options;
  const failures = path ? readFailures(path) : [];

  describe(standIn ? `smilecheck, as ${as}` : 'smilecheck', () => {
    for (const claim of claims) {
      const title = `${claim.id}${claim.expected === 'fails' ? ' fails, as expected' : ''}`;
      it(title, { timeout: NO_TEST_TIMEOUT }, () => {
        const method = standIn?.() ?? methodOf(catalog, claim);
        const replay = casesToReplay(failures, claim);
        const judged: JudgedCase[] = [];
        const result = judgeClaim(claim, {
          seed,
          runs,
          method,
          replay,
          onCase: (each) => judged.push(each),
        });
        for (const [, text] of codeNotes({ claims: [result] })) console.info(printable(text));
        if (endedAsExpected(result)) return;
        const exam = exams.find(({ claims: own }) => own.includes(claim));
        const observations = judged.flatMap((each) => each.observations ?? []);
        const { faults = [] } =
          result.findings ??
          (exam?.roles.length
            ? followUp(exam, observations, { seed, code: method, budget: FOLLOW_UPS })
            : {});
        const failure = claimFailureText({
          ...result,
          replay: `run this test again; its seed is ${seed}`,
        });
        throw new Error(failure + textOf(faultLines(faults)));
      });
    }
  });
}

/** The cases of a regime, built in or of your config, uniform over its box and shrinking to round values. */
export function regimeCases(id: string, config?: Config): Arbitrary<Case> {
  return regimeArbitrary(findRegime(catalogOf(config), id));
}
