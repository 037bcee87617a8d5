/** The check suite: judges the selected claims and returns them as they are stored. */
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { getModel } from '../../models/index.js';
import { requireFinite } from '../../core/validate.js';
import { summariseRegime, type ClaimResult } from '../../properties/claim-result.js';
import type { Claim } from '../../properties/claim.js';
import type { Scope } from '../../properties/finding.js';
import { claimInfo } from '../../properties/judge.js';
import { completeCase, type Case } from '../../properties/regime.js';
import type { UsersTable } from '../../properties/tables/index.js';
import type { Catalog } from '../catalog.js';
import type { Figures } from '../../properties/figures.js';
import type { CheckSettings, StoredClaim } from '../results/results.js';
import { startPool, type Pool } from '../pool/pool.js';
import { selectShard } from '../shard.js';
import { shellCommand } from '../shell-command.js';
import { DEFAULT_TIME_LIMIT, specFlags } from '../../subjects/subject-spec.js';
import { implementationOn, showNotes, startSubject, type Subject } from '../../subjects/subject.js';
import { readTrades } from '../../subjects/table/trades.js';
import { findTarget } from '../../subjects/target.js';
import { userFiles } from '../user-files.js';
import { runsFor, type CheckOptions } from './check-options.js';
import { judgeInPool } from './judge-in-pool.js';
import { offeredClaims } from './offered-claims.js';
import { boxOf } from '../../properties/box.js';
import { pickTargetFlags, settingsOf, targetFlagWords } from './target-flags.js';
import { casesToReplay } from './saved-failures.js';
import { groupClaims, selectClaims } from './select-claims.js';

export interface CheckSections {
  readonly check: CheckSettings;
  readonly claims: StoredClaim[];
  readonly figures?: Figures;
}

function requireCaseFits({ regime }: Claim, point: Case): void {
  for (const name of Object.keys(regime.ranges)) requireFinite(`--case ${name}`, point[name]);
  const model = getModel(regime.model);
  const complete = completeCase(regime.model, point);
  if (model.required.every((name) => name in complete)) model.validate(complete);
}

function replayCommand(catalog: Catalog, result: ClaimResult, options: CheckOptions): string {
  const { seed, runs, subject, timeLimit } = options;
  const point = result.counterexample?.case ?? options.only;
  const flags = {
    config: catalog.configPath,
    'time-limit': timeLimit === DEFAULT_TIME_LIMIT ? undefined : timeLimit,
    claim: result.id,
    seed,
    ...(point ? { case: JSON.stringify(point) } : { runs }),
  };
  const given = Object.entries(flags).filter(([, value]) => value !== undefined);
  return shellCommand([
    'check',
    ...(subject ? specFlags(subject) : options.range ? (options.methods ?? []) : []),
    ...targetFlagWords(options),
    ...given.flatMap(([name, value]) => [`--${name}`, `${value}`]),
  ]);
}

/** Lets `merge` tell shards of different claims, or of different versions of the user's files. */
function planOf(catalog: Catalog, claims: Claim[], options: CheckOptions): CheckSettings['plan'] {
  const hash = createHash('sha256');
  for (const claim of claims) {
    hash.update(JSON.stringify([claimInfo(claim), summariseRegime(claim.regime), claim.runs]));
  }

  for (const path of userFiles(catalog, options.subject)) {
    if (existsSync(path)) hash.update(readFileSync(path, 'utf8').replaceAll('\r\n', '\n'));
  }
  return { claims: claims.map(({ id }) => id), digest: hash.digest('hex').slice(0, 16) };
}

/** Figures go with a check of their own methods as a whole, in its first shard. */
function figuresFor(catalog: Catalog, claims: readonly Claim[], options: CheckOptions): number[] {
  if (options.subject || options.only || options.claims?.length) return [];
  if ((options.shard?.index ?? 1) !== 1) return [];
  return catalog.figures.flatMap(({ methods }, index) =>
    claims.some(({ method }) => methods.includes(method)) ? [index] : [],
  );
}

function tableOf(
  { methods }: Catalog,
  { subject, onBinding }: CheckOptions,
): UsersTable | undefined {
  if (subject?.kind !== 'table') return undefined;
  const target = findTarget(methods, subject.as);
  const trades = readTrades(subject, target);
  showNotes(subject, trades.notes, onBinding);
  return { ...trades, target };
}

/** A pass on one claim or one case must not read as a pass on all. */
function partOf(scope: Scope, only: Case | undefined, leftOut: number): Scope {
  const rest = only
    ? 'every case but this one'
    : leftOut > 0 && `${leftOut} claims that were not asked for`;
  return rest ? { ...scope, notCovered: [rest, ...scope.notCovered] } : scope;
}

async function checkWith(
  catalog: Catalog,
  options: CheckOptions,
  running?: Subject,
  pool?: Pool,
): Promise<CheckSections> {
  const { runs, thorough, only, subject, shard, failures = [] } = options;
  const target = pickTargetFlags(options);
  const request = {
    flags: target ?? {},
    methods: options.methods,
    table: tableOf(catalog, options),
  };
  const code = running && implementationOn(running.openLine());
  const { claims: offered, scope, observed } = offeredClaims(catalog, request, code);
  const claims = selectClaims({ ...catalog, claims: offered }, { ...options, as: subject?.as });
  if (only) for (const claim of claims) requireCaseFits(claim, only);

  const groups = selectShard(groupClaims(claims), shard);
  const judged = await judgeInPool(catalog, groups, options, {
    figureSets: figuresFor(catalog, claims, options),
    offer: { ...request, observed },
    subject: running,
    pool,
  });
  const results = new Map(judged.claims.map((result) => [result.id, result]));
  return {
    check: {
      runs,
      thorough,
      case: only,
      subject,
      scope: scope && partOf(scope, only, offered.length - claims.length),
      target,
      plan: shard && planOf(catalog, claims, options),
    },
    figures: judged.figures,
    claims: claims.flatMap((claim) => {
      const result = results.get(claim.id);
      if (!result) return [];
      const replayed = only ? 0 : casesToReplay(failures, claim).length;
      const replay = replayCommand(catalog, result, { ...options, runs: runsFor(claim, options) });
      return { ...result, replay, ...(replayed > 0 && { replayed }) };
    }),
  };
}

export async function runCheck(catalog: Catalog, options: CheckOptions): Promise<CheckSections> {
  const { subject, workers, claims, timeLimit } = options;
  if (!subject || subject.kind === 'table') return checkWith(catalog, options);
  // The threads load while the user's code does.
  const pool = startPool(Math.min(workers, claims?.length || Infinity), {
    configPath: catalog.configPath,
    timeLimit,
  });
  let running: Subject | undefined;
  try {
    const { model } = findTarget(catalog.methods, subject.as);
    const ranges = boxOf(settingsOf(catalog, options, model), model);
    running = startSubject(subject, catalog.methods, { ...options, ranges });
    return await checkWith(catalog, options, running, pool);
  } finally {
    await Promise.all([running?.close(), pool.destroy()]);
  }
}
