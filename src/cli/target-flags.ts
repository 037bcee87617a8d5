/** The flags that confine a check and set its tolerance. */
import type { Command } from 'commander';
import { collect, positiveFlag } from './flags.js';

export function addTargetFlags(command: Command): Command {
  return command
    .option('--regime <id>', 'confine the check, edges included, to this regime, from "list"')
    .option(
      '--range <name=range>',
      'confine it to x, min:max or min:max:log; may be repeated',
      collect,
    )
    .option(
      '--variant',
      'with --as FORMULA: yours is your own design, so hold it to the claims but not to our copy',
    )
    .option(
      '--bp <x>',
      'with --as MODEL: the tolerance in basis points of vol (default: 1)',
      positiveFlag('--bp'),
    )
    .option(
      '--price-tolerance <x>',
      'or in price, as a share of the forward (default: 1e-7)',
      positiveFlag('--price-tolerance'),
    );
}
