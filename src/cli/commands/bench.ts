import { Option, type Command } from 'commander';
import { invalid } from '../../core/errors.js';
import { examples } from '../flags.js';
import { startProgress } from '../progress.js';
import { addSubjectFlags, subjectOf, type SubjectFlags } from '../subject-flags.js';
import { addSuiteFlags, type SuiteFlags } from '../suite-flags.js';

interface BenchFlags extends SuiteFlags, SubjectFlags {
  readonly thorough?: boolean;
  readonly history?: string;
  readonly peer?: 'quantlib';
  readonly targets?: string[];
}

async function bench(ids: string[], flags: BenchFlags): Promise<void> {
  const subject = subjectOf(flags);
  if (flags.targets && !flags.peer) throw invalid('--targets', flags.targets[0], 'needs --peer');
  const { startSuite } = await import('../suite-run.js');
  const { runBench } = await import('../../suites/bench/run-bench.js');
  const { measurePeer, selectRaces } = await import('../../suites/bench/peer/peer-table.js');
  const { renderBenchTables } = await import('../../reports/bench-tables.js');
  const races = selectRaces(flags.targets);
  const suite = await startSuite(flags);

  const progress = startProgress('bench rounds');
  let result = await runBench(suite.catalog, {
    setting: flags.thorough ? 'thorough' : 'quick',
    out: flags.out,
    history: flags.history,
    ids,
    subject,
    subjectOptions: {
      timeLimit: flags.timeLimit,
      seed: flags.seed,
    },
    onProgress: progress.update,
  }).finally(progress.finish);
  if (flags.peer) {
    const racing = startProgress('races with the peer');
    result = { ...result, peer: await measurePeer(races, racing.update).finally(racing.finish) };
  }
  process.stdout.write(renderBenchTables(result));
  suite.finish({ bench: result });
}

export function addBenchCommand(program: Command): void {
  const command = program
    .command('bench')
    .description('Time engines, formulas, calibrators and your own code, and track the timings.')
    .argument('[method...]', 'methods, calibrators, heston-fit or implied-vol (default: all)')
    .option('--thorough', 'more tolerances and longer runs')
    .option('--history <file>', 'the file to append to (default: bench-history.json in --out)')
    .addOption(
      new Option('--peer <name>', 'also time the same work in this library').choices(['quantlib']),
    )
    .option('--targets <ids>', "only these rows of the peer's table, with commas between", (text) =>
      text.split(',').map((id) => id.trim()),
    );
  addSuiteFlags(addSubjectFlags(command), { parallel: false })
    .addHelpText(
      'after',
      examples(
        'bench hagan paulot-2',
        'bench --as hagan --subject my-hagan.ts --baseline before/results.json',
        'bench --as heston --subject heston.py:heston_call --returns call',
        'bench --peer quantlib',
      ),
    )
    .action(bench);
}
