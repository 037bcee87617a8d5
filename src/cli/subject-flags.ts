/** The flags that name a user's code. */
import { Option, type Command } from 'commander';
import { invalid } from '../core/errors.js';
import { requireBetween } from '../core/validate.js';
import type { TableOptions } from '../market/table/table.js';
import {
  DEFAULT_TIME_LIMIT,
  BOUND_FILES,
  languageOf,
  requireHostForPaths,
  RETURN_KINDS,
  SOURCE_FLAGS,
  type ReturnKind,
  type SubjectSpec,
} from '../subjects/subject-spec.js';
import { collect, numberFlag } from './flags.js';
import { addTableFlags } from './table-flags.js';

export interface SubjectFlags extends TableOptions {
  readonly as?: string;
  readonly subject?: string;
  readonly command?: string;
  readonly table?: string;
  readonly returns?: ReturnKind;
  /** False with `--no-rates`. */
  readonly rates?: boolean;
  readonly volsInPercent?: boolean;
  readonly arg?: readonly string[];
  readonly python?: string;
  readonly timeLimit: number;
}

const SECONDS_PER_DAY = 86_400;

function parseTimeLimit(text: string): number {
  const seconds = numberFlag('--time-limit')(text);
  requireBetween('--time-limit', seconds, 0.001, SECONDS_PER_DAY);
  return seconds;
}

export function addTimeLimitFlag(command: Command): Command {
  const help = 'how long your code may take over one answer';
  return command.option('--time-limit <seconds>', help, parseTimeLimit, DEFAULT_TIME_LIMIT);
}

export function addReturnsFlags(command: Command): Command {
  const help =
    'what it gives; call or put if it prices only that type; paths for a simulator (default: vol)';
  return command
    .addOption(new Option('--returns <kind>', help).choices(RETURN_KINDS))
    .option('--no-rates', 'hold the interest rate and the dividend yield at zero');
}

/** How to reach the code, whatever it is. A table can be checked, but not studied or timed. */
export function addCodeFlags(command: Command, { tables = false } = {}): Command {
  command
    .option(
      '--subject <file[:name]>',
      'your code as a function in a .py, .ipynb, .cpp, .R, .m, .js, .mjs or .ts file',
    )
    .option('--command <command>', 'your code as a program that speaks JSON lines');
  if (tables) command.option('--table <file>', 'its answers as a table, such as "cases" prints');
  addReturnsFlags(command)
    .option(
      '--arg <name=value>',
      'what to pass for an argument, as in sigma=xi or n_paths=50000; may be repeated',
      collect,
    )
    .option('--vols-in-percent', 'a calibrator takes the vols of its quotes as 20, not 0.2')
    .option('--python <path>', 'the interpreter for a .py file (default: python3)');
  addTimeLimitFlag(command);
  return tables ? addTableFlags(command) : command;
}

export function addSubjectFlags(command: Command, options: { tables?: boolean } = {}): Command {
  const help = 'what your code is: a model, a formula, black, bachelier or MODEL-calibrator';
  return addCodeFlags(command.option('--as <target>', help), options);
}

function refuseIdle(given: Readonly<Record<string, unknown>>, rule: string): void {
  for (const [flag, value] of Object.entries(given)) {
    if (value !== undefined) throw invalid(flag, value, rule);
  }
}

/** Undefined when the flags name no code. */
export function subjectOf(flags: SubjectFlags): SubjectSpec | undefined {
  const { as, returns, volsInPercent, arg: args, python } = flags;
  const noRates = flags.rates === false || undefined;
  const sources = { module: flags.subject, command: flags.command, table: flags.table };
  const [first, second] = (['module', 'command', 'table'] as const).flatMap((kind) => {
    const source = sources[kind];
    return source === undefined ? [] : { kind, source };
  });
  if (second) {
    const rule = `cannot be combined with ${SOURCE_FLAGS[first.kind]}`;
    throw invalid(SOURCE_FLAGS[second.kind], second.source, rule);
  }
  const { sheet, encoding, delimiter, decimal } = flags;
  const formats = Object.entries({ sheet, encoding, delimiter, decimal }).filter(
    ([, value]) => value !== undefined,
  );
  const format = formats.length > 0 && Object.fromEntries(formats);
  if (first?.kind !== 'table' && format)
    throw invalid(`--${formats[0][0]}`, formats[0][1], 'is for --table');
  if (!first) {
    const idle = {
      '--as': as,
      '--returns': returns,
      '--no-rates': noRates,
      '--vols-in-percent': volsInPercent,
      '--arg': args?.[0],
      '--python': python,
    };
    refuseIdle(idle, 'needs --subject FILE, --command COMMAND or --table FILE');
    return undefined;
  }
  if (as === undefined)
    throw invalid('--as', as, 'name the model or formula that your code is for');
  if (first.source.trim() === '') {
    throw invalid(SOURCE_FLAGS[first.kind], first.source, 'must not be empty');
  }
  const optional = Object.entries({ returns, noRates, volsInPercent, args, python, format }).filter(
    ([, value]) => value,
  );
  const spec = { as, ...first, ...Object.fromEntries(optional) };
  const language = languageOf(spec);
  if (!language) refuseIdle({ '--arg': args?.[0] }, `is for ${BOUND_FILES}, named by --subject`);
  if (language !== 'python') {
    refuseIdle({ '--python': python }, 'is for a Python file: --subject FILE.py');
  }
  requireHostForPaths(spec);
  return spec;
}
