/** Two workers against one, as whole commands. They are listed nowhere, and run only when named. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageFile } from '../../../package-info.js';
import type { Contender } from '../bench-result.js';
import type { Race } from './peer-row.js';
import { PeerUnavailable } from './quantlib.js';

/** Each run has an empty folder, so that it reads no config and resumes nothing. */
function timeCommand(suite: string, workers: number): Contender {
  const cwd = mkdtempSync(join(tmpdir(), 'smilecheck-'));
  try {
    const args = [suite, '--workers', String(workers)];
    const name = args.join(' ');
    const start = performance.now();
    const { status } = spawnSync(process.execPath, [packageFile('dist/cli/main.js'), ...args], {
      cwd,
      stdio: 'ignore',
    });
    if (status !== 0) throw new PeerUnavailable(`"${name}" ended with status ${status}`);
    return { name, time: 1e6 * (performance.now() - start), error: null };
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

export const workerRaces: readonly Race[] = ['check', 'study'].map((suite) => ({
  id: `${suite}-workers`,
  work: `${suite} on two workers`,
  per: 'run',
  errorName: null,
  prepare: () => () => {
    if (availableParallelism() < 2) throw new PeerUnavailable('this machine has one core');
    return { ours: timeCommand(suite, 2), peer: timeCommand(suite, 1), note: null };
  },
}));
