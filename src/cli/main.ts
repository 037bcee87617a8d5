#!/usr/bin/env node
import { syncBuiltinESMExports } from 'node:module';
import { CommanderError } from 'commander';
import { InputError, messageOf, splitListing } from '../core/errors.js';
import { OutputError } from '../suites/atomic-write.js';
import { createProgram } from './program.js';

const BAD_USAGE = 2;
const COULD_NOT_FINISH = 3;

/** As in 130 for Ctrl-C. A shell sees only the last byte, so 256 would pass for 0. */
const tellsOfSignal = (code: number): boolean => code > 128 && code < 256;

let failure: number | undefined;
/** Set once the command has finished. */
let verdict: number | undefined = undefined;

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
    const [head, listing] = splitListing(error.message);
    fail(BAD_USAGE, `${oneLine(head)}${listing}`);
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

function setExitCode(): void {
  if (verdict === undefined) {
    fail(COULD_NOT_FINISH, 'smilecheck could not finish: it awaits something that never ends');
  }
  process.exitCode = failure ?? verdict;
}

/** Behind any listener that a user's code has added. */
const setExitCodeLast = (): unknown => process.off('exit', setExitCode).on('exit', setExitCode);

const exitNow = process.exit.bind(process);

/** A config, and whatever it imports, runs in this process and could end it with any code. */
function guardedExit(code?: number | string | null): never {
  if (verdict === undefined) {
    const trace = { stack: '' };
    Error.captureStackTrace(trace, guardedExit);
    const caller = /((?:(?<=file:\/\/|[ (])\/|[A-Z]:\\).*:\d+):\d+\)?$/m.exec(trace.stack)?.[1];
    const call = `${caller ?? 'your code'} called process.exit(${code ?? ''})`;
    if (tellsOfSignal(Number(code))) failure ??= Number(code);
    else fail(BAD_USAGE, `${call} before smilecheck had finished`);
  }
  setExitCodeLast();
  return exitNow(failure ?? verdict);
}

process.exit = guardedExit;
syncBuiltinESMExports();
process.on('beforeExit', setExitCodeLast);
await createProgram().parseAsync().catch(stopOn);
verdict = Number(process.exitCode ?? 0);
