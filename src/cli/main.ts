#!/usr/bin/env node
import { CommanderError } from 'commander';
import { InputError } from '../core/errors.js';
import { createProgram } from './program.js';

const USAGE_EXIT_CODE = 2;

// A reader that stops early, such as `head`, is no error.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : USAGE_EXIT_CODE;
  } else if (error instanceof InputError) {
    process.stderr.write(`error: ${error.message.replace(/\s*\n\s*/g, ' ')}\n`);
    process.exitCode = USAGE_EXIT_CODE;
  } else {
    throw error;
  }
}
