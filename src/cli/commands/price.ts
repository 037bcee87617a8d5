import type { Command } from 'commander';

export function addPriceCommand(program: Command): void {
  program.command('price');
}
