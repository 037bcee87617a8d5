/** A program: a workbook on standard input, its rows as JSON on standard output. */
import { createRequire } from 'node:module';
import type * as SheetJs from '@e965/xlsx';
import { MAX_UNPACKED_MEBIBYTES, MEBIBYTE } from '../limits.js';
import { readBytes } from '../read-text.js';
import type { Row } from '../rows.js';
import { refuse } from '../run-reader.js';
import { isZip, zipEntries } from '../zip.js';
import { cellWriter } from './cell-text.js';
import { sheetRows } from './sheet-rows.js';
import { bareFormulaIn, markUncalculated } from './uncalculated.js';

export type WorkbookReply = readonly {
  readonly name: string;
  readonly hidden: boolean;
  readonly flaw?: string;
  readonly rows: readonly Row[];
}[];

// The CommonJS build, as only it brings the code pages that old .xls files need.
const { read, SSF } = createRequire(import.meta.url)('@e965/xlsx') as typeof SheetJs;

function reply(): WorkbookReply {
  const bytes = readBytes('-');
  const parts = isZip(bytes) ? zipEntries(bytes) : [];
  const isXlsx = parts.some(({ name }) => /^xl\/workbook\.xml$/i.test(name));
  const content = parts.find(({ name }) => name === 'content.xml');
  const xml = isZip(bytes) ? content?.unpack(MAX_UNPACKED_MEBIBYTES * MEBIBYTE) : bytes;
  const bareFormula = xml && bareFormulaIn(xml.toString('latin1'));
  const { SheetNames, Sheets, Workbook, bookType } = read(bytes, {
    dense: true,
    raw: true,
    cellNF: true,
    cellText: false,
    cellHTML: false,
    cellFormula: true,
    // Without stubs, a formula with no value is left out. Other formats pad with millions of them.
    sheetStubs: isXlsx,
  });
  const textOf = cellWriter(SSF.is_date, Boolean(Workbook?.WBProps?.date1904));
  const { CalcPr } = (Workbook ?? {}) as { CalcPr?: { fullCalcOnLoad?: unknown } };
  const awaitsCalculation = /^(1|true)$/.test(String(CalcPr?.fullCalcOnLoad));
  return SheetNames.map((name, i) => {
    // SheetJS leaves out a sheet that it cannot parse, and says nothing.
    if (!Sheets[name] && bookType === 'xlsx')
      throw new Error(`sheet ${JSON.stringify(name)} is damaged`);
    const hidden = Boolean(Workbook?.Sheets?.[i]?.Hidden);
    const flaw = markUncalculated(Sheets[name] ?? {}, name, awaitsCalculation) ?? bareFormula;
    return { name, hidden, flaw, rows: sheetRows(Sheets[name] ?? {}, name, textOf) };
  });
}

// SheetJS logs some faults, which must not land in the reply.
console.log = console.error;
try {
  process.stdout.write(JSON.stringify(reply()));
} catch (error) {
  refuse(error);
}
