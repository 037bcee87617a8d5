/** The bench suite: chooses the benchmarks, times them and records the run. */
import { join } from 'node:path';
import { InputError, messageOf } from '../../core/errors.js';
import { SubjectFault } from '../../core/subject-fault.js';
import { writeAtomically } from '../atomic-write.js';
import { builtInCatalog, findById, type Catalog } from '../catalog.js';
import { DEFAULT_TIME_LIMIT, type SubjectSpec } from '../../subjects/subject-spec.js';
import { startSubject, type SubjectOptions } from '../../subjects/subject.js';
import { findTarget, type Target } from '../../subjects/target.js';
import { bestReference } from '../../reference/best-reference.js';
import { timeGuard } from '../../subjects/time-limit.js';
import type { BenchCase } from './bench-case.js';
import type { BenchResult } from './bench-result.js';
import { calibrationKernel } from './calibration-kernel.js';
import { githubBenchmarkJson } from './github-benchmark.js';
import { appendToHistory, historySeries, readHistory } from './history.js';
import { approximationCase, calibratorCase, referenceCase, tolerancesOf } from './method-cases.js';
import { markPareto } from './pareto.js';
import { currentCommit, thisMachine } from './provenance.js';
import { subjectCase } from './subject-case.js';
import { fitCase, fitId, inversionCase } from './surface-cases.js';
import { timeTasks, type Setting } from './time-tasks.js';
import { surfaces } from './workloads.js';

export interface BenchOptions {
  readonly setting: Setting;
  /** The folder for github-benchmark.json. */
  readonly out: string;
  /** The file that gets this run appended. Default: bench-history.json in `out`. */
  readonly history?: string;
  /** Methods, calibrators, a model's `MODEL-fit` or `implied-vol`. Default: all, or our rival of the user's code. */
  readonly ids?: readonly string[];
  readonly subject?: SubjectSpec;
  readonly subjectOptions?: SubjectOptions;
  onProgress?(done: number, total: number): void;
}

/** Something that can be named on the command line. Making its cases runs it once. */
interface Entry {
  readonly id: string;
  cases(): BenchCase[];
}

function entriesOf({ methods, calibrators }: Catalog, setting: Setting): Entry[] {
  // A config's entry keeps an id that one of our fits has too.
  const own = [...methods, ...calibrators].map(({ id }) => id);
  const fitted = surfaces.filter((surface) => !own.includes(fitId(surface)));
  return [
    ...methods.map((method) => ({
      id: method.id,
      cases: () =>
        method.kind === 'reference'
          ? tolerancesOf(method, setting).map((tolerance) => referenceCase(method, tolerance))
          : [approximationCase(method)],
    })),
    ...calibrators.map((recipe) => ({ id: recipe.id, cases: () => [calibratorCase(recipe)] })),
    ...fitted.map((surface) => ({ id: fitId(surface), cases: () => [fitCase(surface)] })),
    { id: 'implied-vol', cases: () => [inversionCase(surfaces[0])] },
  ];
}

const builtInIds = new Set(entriesOf(builtInCatalog, 'quick').map(({ id }) => id));

/** What of ours does the same job. */
function rivalOf({ id, role, model }: Target): string {
  if (!model) return 'implied-vol';
  if (role === 'formula') return id;
  return role === 'pricer' ? bestReference(model).id : fitId({ model });
}

function selectEntries(catalog: Catalog, { setting, ids = [], subject }: BenchOptions): Entry[] {
  const entries = entriesOf(catalog, setting);
  if (ids.length === 0 && !subject) return entries;
  for (const id of ids) findById('method', entries, id);
  const wanted =
    ids.length === 0 && subject ? [rivalOf(findTarget(catalog.methods, subject.as))] : ids;
  return entries.filter(({ id }) => wanted.includes(id));
}

async function measure(
  entries: readonly Entry[],
  subjectCases: readonly BenchCase[],
  { setting, subjectOptions, onProgress }: BenchOptions,
): Promise<Pick<BenchResult, 'calibration' | 'benchmarks' | 'skipped'>> {
  const cases = [...subjectCases];
  const skipped: BenchResult['skipped'] = [];
  for (const entry of entries) {
    // A config's code could hang, so its first call has the time limit.
    const limit = builtInIds.has(entry.id)
      ? undefined
      : (subjectOptions?.timeLimit ?? DEFAULT_TIME_LIMIT);
    try {
      cases.push(...timeGuard(entry.id, limit)(() => ({ benchmark: entry.id }), entry.cases));
    } catch (error) {
      skipped.push({ id: entry.id, reason: messageOf(error) });
    }
  }
  const tasks = [calibrationKernel, ...cases.map(({ task }) => task)];
  const [calibration, ...timings] = await timeTasks(tasks, setting, onProgress);
  const benchmarks = markPareto(
    cases.map(({ facts, task: { external } }, i) => ({
      ...facts,
      timing: timings[i],
      ...(external && { external }),
    })),
  );
  return { calibration, benchmarks, skipped };
}

async function measureWithSubject(
  catalog: Catalog,
  options: BenchOptions,
): ReturnType<typeof measure> {
  const entries = selectEntries(catalog, options);
  const spec = options.subject;
  if (!spec) return measure(entries, [], options);
  const subject = startSubject(spec, catalog.methods, options.subjectOptions);
  try {
    return await measure(entries, [await subjectCase(subject, spec)], options);
  } catch (error) {
    throw error instanceof SubjectFault ? new InputError(error.message) : error;
  } finally {
    await subject.close();
  }
}

export async function runBench(catalog: Catalog, options: BenchOptions): Promise<BenchResult> {
  const history = options.history ?? join(options.out, 'bench-history.json');
  // A damaged history is refused before any time is spent, and is left as it is.
  readHistory(history);
  const measured = await measureWithSubject(catalog, options);
  const run = { machine: thisMachine(), commit: currentCommit(), ...measured };
  const runs = appendToHistory(history, { ...run, date: new Date().toISOString() });
  writeAtomically(join(options.out, 'github-benchmark.json'), githubBenchmarkJson(run.benchmarks));
  return { setting: options.setting, ...run, peer: null, history: historySeries(runs) };
}
