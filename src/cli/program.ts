import { Command } from 'commander';
import { packageVersion } from '../package-info.js';
import { addBenchCommand } from './commands/bench.js';
import { addCalibrateCommand } from './commands/calibrate.js';
import { addCasesCommand } from './commands/cases.js';
import { addCheckCommand } from './commands/check.js';
import { addCompareCommand } from './commands/compare.js';
import { addCyclesCommand } from './commands/cycles.js';
import { addIdentifyCommand } from './commands/identify.js';
import { addInitCommand } from './commands/init.js';
import { addListCommand } from './commands/list.js';
import { addMergeCommand } from './commands/merge.js';
import { addPriceCommand } from './commands/price.js';
import { addQuotesCommand } from './commands/quotes.js';
import { addReportCommand } from './commands/report.js';
import { addRunCommand } from './commands/run.js';
import { addStudyCommand } from './commands/study.js';

const commands = [
  addRunCommand,
  addCheckCommand,
  addCasesCommand,
  addIdentifyCommand,
  addPriceCommand,
  addQuotesCommand,
  addCalibrateCommand,
  addCyclesCommand,
  addStudyCommand,
  addBenchCommand,
  addCompareCommand,
  addMergeCommand,
  addReportCommand,
  addListCommand,
  addInitCommand,
];

export function createProgram(): Command {
  const program = new Command('smilecheck')
    .description('Validate, study and benchmark option pricers and implied-volatility formulas.')
    .version(packageVersion)
    .exitOverride()
    .addHelpText(
      'after',
      '\nExit codes: 0 all as expected; 1 a claim or gate is not; 2 bad usage or input;' +
        '\n3 smilecheck itself could not finish.' +
        '\nRun "smilecheck <command> --help" for options and examples.',
    );
  for (const addCommand of commands) addCommand(program);
  return program;
}
