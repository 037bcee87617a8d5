import type { CyclesResult } from '../../market/history/cycles-result.js';
import {
  PUBLISHED_NOTE,
  controlText,
  extentText,
  fitsTable,
  parametersText,
  publishedTable,
  type TextTable,
} from './cycles-tables.js';

function aligned({ columns, rows }: TextTable): string {
  const all = [columns, ...rows];
  const widths = columns.map((_, i) => Math.max(...all.map((row) => row[i].length)));
  return all
    .map((row) =>
      row
        .map((cell, i) => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i])))
        .join('  '),
    )
    .join('\n');
}

export function cyclesText(result: CyclesResult): string {
  const blocks = [
    extentText(result),
    aligned(fitsTable(result)),
    `${parametersText(result)}\n${controlText(result)}`,
    `${aligned(publishedTable(result))}\n${PUBLISHED_NOTE}`,
  ];
  return `${blocks.join('\n\n')}\n`;
}
