import type { Command } from 'commander';

export function addCyclesCommand(program: Command): void {
  program.command('cycles');
}
