/** The start and end that every suite's command shares. Heavy: import it inside the action. */
import { accessSync, constants, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { invalid, messageOf } from '../core/errors.js';
import { loadCatalog, type Catalog } from '../suites/catalog.js';
import { assembleResults } from '../suites/results/assemble.js';
import {
  readResults,
  runPassed,
  writeResults,
  type Results,
  type Sections,
} from '../suites/results/results.js';
import { shellCommand } from '../suites/shell-command.js';
import type { SuiteFlags } from './suite-flags.js';

export interface SuiteRun {
  readonly catalog: Catalog;
  /** Compares with the baseline, writes the results and every report, and sets the exit code. */
  finish(sections: Sections): Results;
}

function requireWritable(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw invalid('--out', folder, `must be a folder that can be written (${messageOf(error)})`);
  }
}

/** Reads the config and baseline first, so that a bad one is refused before any work is done. */
export async function startSuite(flags: SuiteFlags): Promise<SuiteRun> {
  const catalog = await loadCatalog(flags.config);
  if (flags.baseline !== undefined) readResults(flags.baseline);
  requireWritable(flags.out);
  return {
    catalog,
    finish(sections) {
      const { seed, shard } = flags;
      const command = shellCommand(process.argv.slice(2));
      const seconds = Number(process.uptime().toFixed(1));
      const results = assembleResults(catalog, { seed, shard, command, seconds }, sections);
      writeResults(join(flags.out, 'results.json'), results);
      if (!runPassed(results)) process.exitCode = 1;
      return results;
    },
  };
}
