import type { Command } from 'commander';

export function addQuotesCommand(program: Command): void {
  program.command('quotes');
}
