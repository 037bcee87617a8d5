import type { Command } from 'commander';
import { examples } from '../flags.js';
import { addOutputFlags, type OutputFlags } from '../suite-flags.js';

async function merge(paths: string[], flags: OutputFlags): Promise<void> {
  const { mergeResults } = await import('../../suites/gate/merge.js');
  const { readResults } = await import('../../suites/results/results.js');
  const { publisher } = await import('../publish.js');
  const merged = mergeResults(paths.map((path) => ({ path, results: readResults(path) })));
  publisher(flags)(merged);
}

export function addMergeCommand(program: Command): void {
  const command = program
    .command('merge')
    .description('Join the shards of a check or study into one report.')
    .argument('<shard...>', "every shard's results file, or its folder");
  addOutputFlags(command)
    .addHelpText(
      'after',
      examples(
        'merge shard-1 shard-2 shard-3',
        'merge shards/* --baseline smilecheck-baseline.json',
      ),
    )
    .action(merge);
}
