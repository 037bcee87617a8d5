/** The study suite as `study` and `run` use it: with progress, notes and a checkpoint. */
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Catalog } from '../suites/catalog.js';
import type { StudyResult } from '../suites/study/study-result.js';
import { runStudy, type StudyOptions } from '../suites/study/study.js';
import { chatterLog, note } from './notes.js';
import { startProgress } from './progress.js';

export interface StudyStep {
  readonly study: StudyResult;
  /** Call once the results are written: until then an interruption must lose nothing. */
  removeCheckpoint(): void;
}

export async function studyStep(
  catalog: Catalog,
  options: Omit<StudyOptions, 'checkpointPath'> & { readonly out: string },
): Promise<StudyStep> {
  const checkpointPath = join(options.out, 'study-checkpoint.jsonl');
  const progress = startProgress('draws studied');
  const chatter = chatterLog();
  const study = await runStudy(catalog, {
    ...options,
    checkpointPath,
    onProgress: progress.update,
    onNote: note,
    onChatter: chatter.add,
  }).finally(progress.finish);
  chatter.finish();
  return { study, removeCheckpoint: () => rmSync(checkpointPath, { force: true }) };
}
