/** What each pool thread does. */
import { pathToFileURL } from 'node:url';
import { workerData } from 'piscina';
import { InputError } from '../../core/errors.js';
import { SubjectFault } from '../../core/subject-fault.js';
import { forgoWebAssembly } from '../../reference/kernels/kernels.js';
import { loadCatalog } from '../config/load-catalog.js';
import type { Catalog } from '../catalog.js';
import { packageFile } from '../../package-info.js';
import { DEFAULT_TIME_LIMIT } from '../../subjects/subject-spec.js';
import { whileLoading } from './loading.js';
import type { Task, WorkerData, WorkOrder, WorkReply } from './pool.js';

const {
  configPath,
  timeLimit = DEFAULT_TIME_LIMIT,
  fitsWebAssembly,
  loading,
} = workerData as WorkerData;
if (!fitsWebAssembly) forgoWebAssembly();

let catalog: Promise<Catalog> | undefined;

export async function work({ module, name, input }: WorkOrder): Promise<WorkReply> {
  try {
    catalog ??= whileLoading(loading, () => loadCatalog(configPath, { timeLimit }));
    const url = pathToFileURL(packageFile(`dist/${module}`)).href;
    const tasks = (await import(url)) as Record<string, Task<unknown, unknown>>;
    return { output: await tasks[name](input, await catalog) };
  } catch (error) {
    if (error instanceof InputError || error instanceof SubjectFault) {
      return { refusal: error.message };
    }
    throw error;
  }
}
