/** The check suite: judges the selected claims and returns them as they are stored. */
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { invalid } from '../../core/errors.js';
import { getModel } from '../../models/index.js';
import { boxOf } from '../../properties/box.js';
import { summariseRegime, type ClaimResult } from '../../properties/claim-result.js';
import type { Claim } from '../../properties/claim.js';
import { assess } from '../../properties/examiner/assess.js';
import type { Assessment } from '../../properties/examiner/assessment.js';
import type { Figures } from '../../properties/figures.js';
import { claimInfo } from '../../properties/judge.js';
import type { Case } from '../../properties/regime.js';
import type { UsersTable } from '../../properties/roles/table.js';
import type { Offered } from '../../properties/targets.js';
import { givenCase } from '../../properties/trials.js';
import {
  DEFAULT_TIME_LIMIT,
  languageOf,
  specFlags,
  type SubjectSpec,
} from '../../subjects/subject-spec.js';
import { implementationOn, showNotes, startSubject, type Subject } from '../../subjects/subject.js';
import { readTrades } from '../../subjects/table/trades.js';
import { findTarget } from '../../subjects/target.js';
import type { Catalog } from '../catalog.js';
import { withFailOnWaivers } from '../gate/edge-waivers.js';
import { startPool, type Pool } from '../pool/pool.js';
import type { CheckSettings, StoredClaim } from '../results/results.js';
import { selectShard } from '../shard.js';
import { shellCommand } from '../shell-command.js';
import { userFiles } from '../user-files.js';
import { runsFor, type CheckOptions } from './check-options.js';
import { judgeInPool } from './judge-in-pool.js';
import { offeredClaims } from './offered-claims.js';
import { codeRecord } from './provenance.js';
import { casesToReplay } from './saved-failures.js';
import { groupClaims, selectClaims } from './select-claims.js';
import { runExams } from './run-exams.js';
import { pickTargetFlags, settingsOf, targetFlagWords } from './target-flags.js';
import { varySetting } from './vary.js';

export interface CheckSections {
  readonly check: CheckSettings;
  readonly claims: StoredClaim[];
  readonly assessments?: Assessment[];
  readonly figures?: Figures;
}

function requireCaseFits({ regime }: Claim, point: Case): void {
  const model = getModel(regime.model);
  const complete = givenCase(regime, point, '--case ');
  if (model.required.every((name) => name in complete)) model.validate(complete);
}

function replayCommand(
  catalog: Catalog,
  claim: string,
  point: Case | undefined,
  options: CheckOptions,
): string {
  const { seed, runs, subject, timeLimit, vary } = options;
  const flags = {
    config: catalog.configPath,
    'time-limit': timeLimit === DEFAULT_TIME_LIMIT ? undefined : timeLimit,
    vary: vary && `${vary.name}=${vary.values.at(-1)}`,
    claim,
    seed,
    ...(point ? { case: JSON.stringify(point) } : { runs }),
  };
  const given = Object.entries(flags).filter(([, value]) => value !== undefined);
  return shellCommand([
    'check',
    ...(subject
      ? specFlags(subject)
      : (options.range ?? options.regime)
        ? (options.methods ?? [])
        : []),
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

/** Only an exam's cases come in an order of which any prefix is a check. */
function requireExamined(claims: readonly Claim[], options: CheckOptions): void {
  const { seconds, first, vary, shard, subject } = options;
  const sizing = Object.entries({ '--seconds': seconds, '--first': first }).find(
    ([, value]) => value !== undefined,
  );
  const [flag, value] = sizing ?? (vary ? ['--vary', vary.name] : []);
  if (flag === undefined) return;
  if (!claims.every(({ isExamined }) => isExamined) || subject?.kind === 'table') {
    throw invalid(flag, value, 'is for a pricer, a solver or a calibrator that can be called');
  }
  if (shard) throw invalid(flag, value, 'cannot be combined with --shard');
  if (vary && !subject)
    throw invalid('--vary', vary.name, 'needs --subject FILE or --command COMMAND');
}

/** Those of exams whose claims are judged whole, as a formula's are. */
function wholeAssessments(
  { exams }: Offered,
  results: readonly ClaimResult[],
  cases?: Assessment['scope']['cases'],
): Assessment[] {
  return exams.flatMap((exam) => {
    const own = results.filter(({ id }) =>
      exam.claims.some((claim) => claim.id === id && !claim.isExamined),
    );
    if (exam.roles.length > 0 || (own.length === 0 && !cases)) return [];
    return assess(
      { ...exam, scope: { ...exam.scope, cases } },
      own,
      [],
      own.find(({ findings }) => findings)?.findings,
    );
  });
}

interface Running {
  readonly pool: Pool;
  readonly subject?: Subject;
  /** Starts the user's code again, with one of its settings at this value. */
  startAt?(value: number): Subject;
}

async function checkWith(
  catalog: Catalog,
  given: CheckOptions,
  { pool, subject: running, startAt }: Running,
): Promise<CheckSections> {
  const { seed, runs, thorough, only, subject, shard, vary, failOn, failures = [] } = given;
  const target = pickTargetFlags(given);
  const offer = { flags: target ?? {}, methods: given.methods, table: tableOf(catalog, given) };
  const offered = offeredClaims(catalog, offer, running && implementationOn(running.openLine()));
  const claims = selectClaims(
    { ...catalog, claims: offered.claims },
    { ...given, as: subject?.as },
  );
  if (only) for (const claim of claims) requireCaseFits(claim, only);
  requireExamined(claims, given);
  const hasVerdict = claims.every((claim) =>
    offered.exams.some((exam) => exam.claims.includes(claim)),
  );
  const options = { ...given, interruption: hasVerdict ? given.onStart?.() : undefined };

  const groups = selectShard(groupClaims(claims), shard);
  const examined = claims.filter(
    (claim) => claim.isExamined && groups.some((group) => group.includes(claim)),
  );
  const whole = groups.filter(([claim]) => !claim.isExamined);
  const ofExams = await runExams(
    { pool, offer, options, subject: running },
    offered.exams,
    examined,
    claims,
  );
  const judged = await judgeInPool(catalog, whole, options, {
    ...{ offer, pool, subject: running },
    figureSets: figuresFor(catalog, claims, options),
  });
  options.onEnd?.();
  const isCutShort = judged.claims.length < whole.flat().length;
  const partial = isCutShort
    ? { judged: judged.claims.length, planned: whole.flat().length, interrupted: true }
    : undefined;
  const assessments = [
    ...ofExams.assessments,
    ...wholeAssessments(offered, judged.claims, partial),
  ];
  const isInterrupted = assessments.some(({ scope }) => scope.cases?.interrupted);
  const convergence =
    startAt && vary && vary.values.length > 1 && !isInterrupted
      ? await varySetting(offered.exams[0], assessments[0].faults, vary, seed, startAt)
      : undefined;

  const replayOf = (id: string, point = only): string => {
    const claim = claims.find((each) => each.id === id);
    return replayCommand(catalog, id, point, {
      ...options,
      runs: claim && runsFor(claim, options),
    });
  };
  const results = new Map(
    [...ofExams.claims, ...judged.claims].map((result) => [result.id, result]),
  );
  const files =
    assessments.length > 0
      ? userFiles(subject ? { ...catalog, configPath: undefined } : catalog, subject)
      : [];
  const isJavaScript = subject?.kind === 'module' && !languageOf(subject);
  const versions = {
    ...(isJavaScript && { node: process.versions.node }),
    ...running?.declaration.versions,
  };
  const sections: CheckSections = {
    check: {
      runs,
      thorough,
      case: only,
      subject,
      target,
      first: ofExams.first,
      vary,
      failOn,
      plan: shard && planOf(catalog, claims, options),
    },
    figures: judged.figures,
    claims: claims.flatMap((claim) => {
      const result = results.get(claim.id);
      if (!result) return [];
      const replayed = only ? 0 : casesToReplay(failures, claim).length;
      const replay = replayOf(claim.id, result.counterexample?.case);
      return { ...result, findings: undefined, replay, ...(replayed > 0 && { replayed }) };
    }),
    ...(assessments.length > 0 && {
      assessments: assessments.map((assessment) => {
        const exam = offered.exams.find(({ id }) => id === assessment.method);
        const claimsLeftOut =
          exam?.claims.filter((claim) => !claims.includes(claim)).length || undefined;
        return {
          ...{ ...assessment, convergence, code: codeRecord(files, versions) },
          // A pass on one claim or one case must not read as a pass on all.
          scope: { ...assessment.scope, claimsLeftOut, ...(only && { isOneCase: true }) },
          faults: assessment.faults.map((fault) => ({
            ...fault,
            replay: replayOf(fault.claim, fault.case),
          })),
        };
      }),
    }),
  };
  return withFailOnWaivers(sections);
}

export async function runCheck(catalog: Catalog, options: CheckOptions): Promise<CheckSections> {
  const { subject, workers, claims, timeLimit, only, vary } = options;
  // The threads load while the user's code does.
  const pool = startPool(Math.min(workers, (only && claims?.length) || Infinity), {
    configPath: catalog.configPath,
    timeLimit,
  });
  let running: Subject | undefined;
  try {
    if (!subject || subject.kind === 'table') return await checkWith(catalog, options, { pool });
    const { model } = findTarget(catalog.methods, subject.as);
    const ranges = boxOf(settingsOf(catalog, options, model), model);
    const specAt = (value?: number): SubjectSpec =>
      vary && value !== undefined ? { ...subject, settings: { [vary.name]: value } } : subject;
    running = startSubject(specAt(vary?.values.at(-1)), catalog.methods, { ...options, ranges });
    const startAt = (value: number): Subject =>
      startSubject(specAt(value), catalog.methods, {
        ...options,
        ranges,
        workers: 1,
        onBinding: () => undefined,
      });
    return await checkWith(catalog, options, { pool, subject: running, startAt });
  } finally {
    await Promise.all([running?.close(), pool.destroy()]);
  }
}
