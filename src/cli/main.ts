#!/usr/bin/env node
import { CommanderError } from 'commander';
import { InputError, messageOf } from '../core/errors.js';
import { OutputError } from '../suites/atomic-write.js';
import { createProgram } from './program.js';

const BAD_USAGE = 2;
const COULD_NOT_FINISH = 3;
/** Plus the signal's number, as in 130 for Ctrl-C. */
const KILLED_BY_SIGNAL = 128;

let failure: number | undefined;

function fail(exitCode: number, text: string): void {
  if (failure === undefined) process.stderr.write(`error: ${text}\n`);
  failure ??= exitCode;
}

const oneLine = (error: unknown): string => messageOf(error).replace(/\s*\n\s*/g, ' ');

/** A reader that stops early, such as `head`, is no error: the run goes on to write its files. */
const readerLeft = (error: unknown): boolean => (error as NodeJS.ErrnoException)?.code === 'EPIPE';

const outputErrors = new Set<unknown>();

function stopOn(error: unknown): void {
  if (outputErrors.has(error)) return;
  if (error instanceof CommanderError) {
    if (error.exitCode !== 0) failure ??= BAD_USAGE;
  } else if (error instanceof InputError) {
    fail(BAD_USAGE, oneLine(error));
  } else if (error instanceof OutputError || (error instanceof Error && 'syscall' in error)) {
    fail(COULD_NOT_FINISH, oneLine(error));
  } else {
    fail(COULD_NOT_FINISH, `smilecheck could not finish: ${(error as Error)?.stack ?? error}`);
  }
}

process.stdout.on('error', (error) => {
  outputErrors.add(error);
  if (readerLeft(error)) return;
  fail(COULD_NOT_FINISH, `standard output cannot be written (${error.message})`);
});
// With nowhere to say so, lost progress must not cost the run.
process.stderr.on('error', (error) => outputErrors.add(error));

// Node's own exit code for these is 1, which here is a verdict.
process.on('uncaughtException', (error) => {
  stopOn(error);
  if (failure !== undefined) process.exit();
});

/** `process.exit` runs its listeners itself, so its caller is the next frame with a file. */
function exitCaller(): string | undefined {
  const [, below = ''] = (new Error().stack ?? '').split(/at process\.exit .*\n/);
  return /(?:file:\/\/)?((?:\/|[A-Z]:\\)[^()\n]*?:\d+):\d+\)?$/m.exec(
    below.replace(/.*node:.*/g, ''),
  )?.[1];
}

/** A config, and whatever it imports, runs in this process and can end it with any code. */
function refuseEarlyExit(code: number): void {
  if (failure !== undefined || code > KILLED_BY_SIGNAL) return;
  const caller = exitCaller();
  if (caller)
    fail(BAD_USAGE, `${caller} called process.exit(${code}) before smilecheck had finished`);
  else fail(COULD_NOT_FINISH, 'smilecheck could not finish: it awaits something that never ends');
}

function keepExitCode(): void {
  const code = failure ?? verdict;
  if (code) process.exitCode = code;
}

let verdict: typeof process.exitCode = 0;
process.on('exit', refuseEarlyExit).on('exit', keepExitCode);
await createProgram().parseAsync().catch(stopOn);
verdict = process.exitCode;
// It goes behind any listener that a user's code has added.
process.off('exit', refuseEarlyExit).off('exit', keepExitCode).on('exit', keepExitCode);
