/** The machine and commit that a timing belongs to. */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { availableParallelism, cpus } from 'node:os';
import type { BenchMachine } from './bench-result.js';

/** The host's name is left out: CI runners of one kind are one machine. A new V8 is a new one. */
export function thisMachine(): BenchMachine {
  const description = [
    cpus()[0]?.model.trim() ?? 'unknown processor',
    `${availableParallelism()} cores`,
    `${process.platform} ${process.arch}`,
    `Node ${parseInt(process.versions.node)}`,
  ].join(', ');
  return { key: createHash('sha256').update(description).digest('hex').slice(0, 12), description };
}

export function currentCommit(cwd?: string): string {
  const args = ['describe', '--always', '--dirty', '--abbrev=12', '--exclude=*'];
  const { status, stdout } = spawnSync('git', args, { encoding: 'utf8', cwd });
  return status === 0 ? stdout.trim() : 'unknown';
}
