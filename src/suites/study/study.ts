/** The study suite: sweeps methods over regimes against the best reference. */
import { isDeepStrictEqual } from 'node:util';
import { invalid, messageOf } from '../../core/errors.js';
import type { Catalog } from '../catalog.js';
import { runTasks } from '../pool/pool.js';
import { selectShard, showShard, type Shard } from '../shard.js';
import {
  startAs,
  type Subject,
  type SubjectLine,
  type SubjectOptions,
} from '../../subjects/subject.js';
import type { SubjectSpec } from '../../subjects/subject-spec.js';
import { Checkpoint } from './measure/checkpoint.js';
import { codeDigest, planDigest } from './measure/digests.js';
import { planStudy, type StudyScope } from './plan/plan.js';
import { settingsOf, type StudySize } from './plan/settings.js';
import { studiedTarget } from './plan/users-code.js';
import { hasOnlyEngines, SURFACE_KINDS, type RegimePlan, type Sample } from './measure/sample.js';
import type { StudyResult } from './study-result.js';
import type { StudyTask } from './measure/study-task.js';
import { summariseStudy } from './summary/summarise.js';

export interface StudyOptions
  extends Omit<StudyScope, 'settings' | 'code'>, StudySize, Omit<SubjectOptions, 'seed'> {
  readonly subject?: SubjectSpec;
  readonly workers: number;
  readonly shard?: Shard;
  /** Where finished work is kept. The caller removes it once the results are safe. */
  readonly checkpointPath: string;
  onProgress?(done: number, total: number): void;
  onNote?(line: string): void;
}

type Measure = (tasks: readonly StudyTask[], onSample: (sample: Sample) => void) => Promise<void>;

/** Greeks cost some twenty smiles each, so one smile in this many gets them. */
const HEDGED_ONE_IN = 24;

/** Spread over the draws and, in turn, over the expiries: at least one smile at each. */
function hedgedRows(plan: RegimePlan, draw: number): number[] {
  // Engines that agree to many digits hedge alike, and a second engine's smiles are dear.
  if (hasOnlyEngines(plan)) return [];
  const { uniform } = plan;
  const rows = uniform[0].expiries.length;
  const smiles = rows * Math.ceil(uniform.length / HEDGED_ONE_IN);
  return Array.from({ length: smiles }, (_, smile) => smile)
    .filter((smile) => smile % uniform.length === draw)
    .map((smile) => smile % rows);
}

function tasksOf(plans: readonly RegimePlan[]): StudyTask[] {
  let job = 0;
  return plans.flatMap((plan) => {
    const { regime, volType = 'black', reference, methods, wholeDays } = plan;
    const common = { model: regime.model, volType, reference, methods, wholeDays };
    return SURFACE_KINDS.flatMap((kind) =>
      plan[kind].map((surface, draw) => {
        const rows = kind === 'uniform' ? hedgedRows(plan, draw) : [];
        return { job: job++, ...common, surface, kind, hedgedRows: rows };
      }),
    );
  });
}

function measurer({ configPath }: Catalog, options: StudyOptions, subject?: Subject): Measure {
  const { workers, timeLimit } = options;
  const lineFor = ({ methods }: StudyTask): SubjectLine | undefined =>
    subject && methods.some(({ source }) => source === 'subject') ? subject.openLine() : undefined;
  return async (tasks, onSample) => {
    await runTasks<StudyTask, Sample>({
      task: { module: 'suites/study/measure/study-task.js', name: 'measureSurface' },
      inputs: tasks.map((task) => ({ ...task, line: lineFor(task) })),
      ...{ workers, timeLimit, configPath },
      familyOf: ({ model }) => model,
      portsOf: ({ line }) => (line ? [line.port] : []),
      onResult: (sample) => onSample(sample),
      onCrash({ surface }, error) {
        throw invalid(
          'params',
          surface.params,
          `the thread pricing them stopped (${messageOf(error)})`,
        );
      },
    });
  };
}

/** No digest sees installed packages or what a program was compiled from, so a sample is taken again. */
async function usersCodeUnchanged(
  saved: ReadonlyMap<number, Sample>,
  tasks: readonly StudyTask[],
  measure: Measure,
): Promise<boolean> {
  const withUsersCode = tasks.filter(({ job, methods }) => {
    return saved.has(job) && methods.some(({ source }) => source !== 'built-in');
  });
  const onePerModel = new Map(withUsersCode.map((task) => [task.model, task]));
  let unchanged = true;
  await measure([...onePerModel.values()], (sample) => {
    unchanged &&= isDeepStrictEqual(sample, saved.get(sample.job));
  });
  return unchanged;
}

async function collectSamples(
  tasks: readonly StudyTask[],
  measure: Measure,
  checkpoint: Checkpoint,
  { onNote, onProgress }: StudyOptions,
): Promise<Sample[]> {
  const saved = checkpoint.load();
  const samples = new Map(saved?.map((sample) => [sample.job, sample]));
  if (!saved || !(await usersCodeUnchanged(samples, tasks, measure))) {
    onNote?.(`Starting afresh: ${checkpoint.path} was made with other settings or code.`);
    samples.clear();
  }
  if (samples.size === 0) checkpoint.reset();
  else onNote?.(`Resuming: ${samples.size} of ${tasks.length} draws are in ${checkpoint.path}.`);

  const remaining = tasks.filter(({ job }) => !samples.has(job));
  await measure(remaining, (sample) => {
    samples.set(sample.job, sample);
    // A formula that hung may answer next time.
    if (!sample.methods.some(({ fault }) => fault)) checkpoint.save(sample);
    onProgress?.(samples.size, tasks.length);
  });
  return tasks.flatMap(({ job }) => samples.get(job) ?? []);
}

async function studyWith(
  catalog: Catalog,
  options: StudyOptions,
  subject?: Subject,
): Promise<StudyResult> {
  const { seed, shard } = options;
  const code = subject?.declaration;
  const settings = settingsOf(options, code?.target.role === 'pricer');
  const plans = planStudy(catalog, { ...options, settings, code });
  const digest = planDigest(plans, catalog, options.subject);
  const identity = [digest, codeDigest(), shard ? showShard(shard) : 'whole'].join(' ');
  const checkpoint = new Checkpoint(options.checkpointPath, identity);
  const tasks = selectShard(tasksOf(plans), shard);
  const samples = await collectSamples(
    tasks,
    measurer(catalog, options, subject),
    checkpoint,
    options,
  );
  return shard
    ? { seed, settings, regimes: [], part: { digest, plans, samples } }
    : { seed, settings, regimes: summariseStudy(plans, samples) };
}

export async function runStudy(catalog: Catalog, options: StudyOptions): Promise<StudyResult> {
  const { subject: spec } = options;
  if (!spec) return studyWith(catalog, options);
  const target = studiedTarget(catalog, spec.as);
  const subject = startAs(spec, { ...options, target, methods: catalog.methods });
  return studyWith(catalog, options, subject).finally(() => subject.close());
}
