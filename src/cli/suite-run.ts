/** The start and end that every suite's command shares. Heavy: import it inside the action. */
import { loadCatalog } from '../suites/config/load-catalog.js';
import type { Catalog } from '../suites/catalog.js';
import { assembleResults } from '../suites/results/assemble.js';
import type { Results, Sections } from '../suites/results/results.js';
import { shellCommand } from '../suites/shell-command.js';
import { publisher } from './publish.js';
import type { SuiteFlags } from './suite-flags.js';

export interface SuiteRun {
  readonly catalog: Catalog;
  /** Compares with the baseline, writes the results and every report, and sets the exit code. */
  finish(sections: Sections): Results;
}

/** Reads the config and baseline first, so that a bad one is refused before any work is done. */
export async function startSuite(flags: SuiteFlags): Promise<SuiteRun> {
  const catalog = await loadCatalog(flags.config);
  const publish = publisher(flags);
  return {
    catalog,
    finish(sections) {
      const { seed, shard } = flags;
      const command = shellCommand(process.argv.slice(2));
      const seconds = Number(process.uptime().toFixed(1));
      return publish(assembleResults(catalog, { seed, shard, command, seconds }, sections));
    },
  };
}
