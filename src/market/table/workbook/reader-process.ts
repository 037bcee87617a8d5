/** A program: a workbook on standard input, its rows as JSON on standard output. */
import { createRequire } from 'node:module';
import type * as SheetJs from '@e965/xlsx';
import { messageOf } from '../../../core/errors.js';
import { readBytes } from '../read-text.js';
import type { Row } from '../rows.js';
import { cellWriter } from './cell-text.js';
import { sheetRows } from './sheet-rows.js';

export type WorkbookReply =
  | { readonly sheets: readonly { name: string; hidden: boolean; rows: readonly Row[] }[] }
  | { readonly failure: string };

// The CommonJS build, as only it brings the code pages that old .xls files need.
const { read, SSF } = createRequire(import.meta.url)('@e965/xlsx') as typeof SheetJs;

function reply(): WorkbookReply {
  const { SheetNames, Sheets, Workbook, bookType } = read(readBytes('-'), {
    dense: true,
    raw: true,
    cellNF: true,
    cellText: false,
    cellHTML: false,
    cellFormula: false,
  });
  const textOf = cellWriter(SSF.is_date, Boolean(Workbook?.WBProps?.date1904));
  const sheets = SheetNames.map((name, i) => {
    // SheetJS leaves out a sheet that it cannot parse, and says nothing.
    if (!Sheets[name] && bookType === 'xlsx')
      throw new Error(`sheet ${JSON.stringify(name)} is damaged`);
    const hidden = Boolean(Workbook?.Sheets?.[i]?.Hidden);
    return { name, hidden, rows: sheetRows(Sheets[name] ?? {}, name, textOf) };
  });
  return { sheets };
}

// SheetJS logs some faults, which must not land in the reply.
console.log = console.error;
try {
  process.stdout.write(JSON.stringify(reply()));
} catch (error) {
  // A stumble inside SheetJS tells the user nothing; its own refusals, as of a password, do.
  const stumbled = error instanceof TypeError || error instanceof RangeError;
  const failure = stumbled ? 'it is damaged' : messageOf(error).slice(0, 200);
  process.stdout.write(JSON.stringify({ failure }));
}
