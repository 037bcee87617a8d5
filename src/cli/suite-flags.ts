/** The flags that check, study, bench and run share. Light, since start-up loads it. */
import { availableParallelism } from 'node:os';
import { Option, type Command } from 'commander';
import { invalid } from '../core/errors.js';
import { DEFAULT_FAILURES_FILE, DEFAULT_SEED } from '../suites/defaults.js';
import { parseShard, type Shard } from '../suites/shard.js';
import { integerFlag, numberFlag } from './flags.js';

export interface OutputFlags {
  readonly out: string;
  readonly baseline?: string;
  readonly saveBaseline?: string;
  readonly workRatio: number;
}

export interface FailuresFlags {
  /** The saved-failures file; false for none. */
  readonly failures: string | false;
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

/** Work counts have no noise; this leaves room for an adaptive rule taking one more step. */
const DEFAULT_WORK_RATIO = 1.1;

export function workRatioOption(): Option {
  return new Option('--work-ratio <x>', 'how many times the baseline a work count may reach')
    .default(DEFAULT_WORK_RATIO)
    .argParser((text) => {
      const ratio = numberFlag('--work-ratio')(text);
      if (ratio < 1) throw invalid('--work-ratio', ratio, 'must be 1 or more');
      return ratio;
    });
}

export function addFailuresFlags(command: Command): Command {
  return command
    .option('--failures <file>', 'where failing cases are kept', DEFAULT_FAILURES_FILE)
    .option('--no-failures', 'neither replay nor save failing cases');
}

export function addOutputFlags(command: Command): Command {
  return command
    .option('--out <dir>', 'folder for the results and reports', 'smilecheck-report')
    .option('--baseline <file>', 'earlier results to compare with; a regression exits 1')
    .option('--save-baseline <file>', 'also write a small results file to commit as the baseline')
    .addOption(workRatioOption());
}

/** Adds the flags of `SuiteFlags`, less those of a suite that uses one thread or one machine. */
export function addSuiteFlags(command: Command, { parallel = true, shards = true } = {}): Command {
  const seed = integerFlag('--seed', 0, Number.MAX_SAFE_INTEGER);
  command.option('--seed <n>', 'fixes every random draw', seed, DEFAULT_SEED);
  if (parallel) {
    const workers = Math.min(availableParallelism(), MAX_DEFAULT_WORKERS);
    command.option(
      '--workers <n>',
      'worker threads',
      integerFlag('--workers', 1, MAX_WORKERS),
      workers,
    );
  } else {
    command.setOptionValue('workers', 1);
  }
  if (parallel && shards) {
    command.option('--shard <i/n>', 'do part i of n, to be joined by "merge"', parseShard);
  }
  return addOutputFlags(command).addOption(configOption());
}
