import type { Command } from 'commander';

export function addListCommand(program: Command): void {
  program.command('list');
}
