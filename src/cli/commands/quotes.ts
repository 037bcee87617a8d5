import type { Command } from 'commander';
import type { QuoteOptions } from '../../market/quotes/types.js';
import { examples } from '../flags.js';
import { addQuoteFlags, reportReading } from '../quote-flags.js';
import { writeLines } from '../table-flags.js';

export function addQuotesCommand(program: Command): void {
  const command = program
    .command('quotes')
    .description('Turn an option quote file into clean CSV: forward, strike, expiry, vol.')
    .argument('<file>', 'a chain, long table, vol matrix or history; - for standard input');
  addQuoteFlags(command)
    .addHelpText(
      'after',
      examples(
        'quotes chain.csv > smiles.csv',
        'quotes history.csv --date 2024-03-04 --rate 0.05',
        'quotes swaptions.csv --forward 0.03 --series 10Y',
        'quotes export.csv --column strike=Level --quote-date 2024-03-04',
      ),
    )
    .action(async (file: string, options: QuoteOptions) => {
      const { readQuotes } = await import('../../market/quotes/read-quotes.js');
      const { quotesCsv } = await import('../../market/quotes/quotes-csv.js');
      const quotes = readQuotes(file, options);
      reportReading(quotes);
      await writeLines(quotesCsv(quotes));
    });
}
