/** The flags that check, study, bench and run share. Light, since start-up loads it. */
import { availableParallelism } from 'node:os';
import { Option, type Command } from 'commander';
import { parseShard, type Shard } from '../suites/shard.js';
import { integerFlag } from './flags.js';

export interface OutputFlags {
  readonly out: string;
  readonly baseline?: string;
  readonly saveBaseline?: string;
}

export interface SuiteFlags extends OutputFlags {
  readonly seed: number;
  readonly workers: number;
  readonly shard?: Shard;
  readonly config?: string;
}

const MAX_WORKERS = 256;

/** Each worker holds its own engines and warms them up, so more seldom pays unless asked for. */
const MAX_DEFAULT_WORKERS = 8;

export function configOption(): Option {
  return new Option('--config <file>', 'your config (default: ./smilecheck.config.ts, if any)');
}

export function addOutputFlags(command: Command): Command {
  return command
    .option('--out <dir>', 'folder for the results and reports', 'smilecheck-report')
    .option('--baseline <file>', 'earlier results to compare with; a regression exits 1')
    .option('--save-baseline <file>', 'also write a small results file to commit as the baseline');
}

/** Adds every flag of `SuiteFlags`. A suite that runs in one thread passes `{ parallel: false }`. */
export function addSuiteFlags(command: Command, { parallel = true } = {}): Command {
  const seed = integerFlag('--seed', 0, Number.MAX_SAFE_INTEGER);
  command.option('--seed <n>', 'fixes every random draw', seed, 1);
  if (parallel) {
    const workers = Math.min(availableParallelism(), MAX_DEFAULT_WORKERS);
    command
      .option('--workers <n>', 'worker threads', integerFlag('--workers', 1, MAX_WORKERS), workers)
      .option('--shard <i/n>', 'do part i of n, to be joined by "merge"', parseShard);
  } else {
    command.setOptionValue('workers', 1);
  }
  return addOutputFlags(command).addOption(configOption());
}
