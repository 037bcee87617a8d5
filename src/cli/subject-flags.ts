/** The flags that name a user's subject. */
import type { Command } from 'commander';
import { invalid } from '../core/errors.js';
import { requireBetween } from '../core/validate.js';
import { DEFAULT_TIME_LIMIT, type SubjectSpec } from '../subjects/subject-spec.js';
import { numberFlag } from './flags.js';

export interface SubjectFlags {
  readonly as?: string;
  readonly subject?: string;
  readonly command?: string;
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

export function addSubjectFlags(command: Command): Command {
  command
    .option('--as <method>', 'the method that your code stands in for')
    .option('--subject <file>', 'your code as a .js, .mjs or .ts module')
    .option('--command <command>', 'your code as a program that speaks JSON lines');
  return addTimeLimitFlag(command);
}

/** Undefined when the flags name no subject. */
export function subjectOf({ as, subject, command }: SubjectFlags): SubjectSpec | undefined {
  const source = subject ?? command;
  if (subject !== undefined && command !== undefined) {
    throw invalid('--command', command, 'cannot be combined with --subject');
  }
  if (source === undefined) {
    if (as === undefined) return undefined;
    throw invalid('--as', as, 'needs --subject FILE or --command COMMAND');
  }
  if (as === undefined) throw invalid('--as', as, 'name the method that your code stands in for');
  if (command?.trim() === '') throw invalid('--command', command, 'must not be empty');
  return { as, kind: subject === undefined ? 'command' : 'module', source };
}
