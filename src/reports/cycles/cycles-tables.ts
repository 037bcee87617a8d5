/** The words and tables of a cycles result, shared by the terminal and the page. */
import type { CyclesResult, FitSeries, PublishedFit } from '../../market/history/cycles-result.js';
import { counted } from '../verdict-text.js';

export interface TextTable {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

const MAX_ROLLS_SHOWN = 4;

const fixed = (value: number | null | undefined, digits: number): string =>
  value?.toFixed(digits) ?? '-';

function statistics({ slope, instability, intercept }: FitSeries | PublishedFit): string[] {
  return [
    fixed(slope.mean, 4),
    fixed(slope.std, 4),
    fixed(instability, 2),
    fixed(intercept.mean, 4),
    fixed(intercept.std, 4),
  ];
}

const STATISTICS = ['slope', 'std', 'std/|mean|', 'intercept', 'std'];

function rollsText({ rolls }: FitSeries): string {
  const ratios = rolls.map(({ ratio }) => ratio);
  if (ratios.length <= MAX_ROLLS_SHOWN)
    return ratios.map((ratio) => fixed(ratio, 2)).join(', ') || '-';
  return `${fixed(Math.min(...ratios), 2)} to ${fixed(Math.max(...ratios), 2)}`;
}

export function extentText({ days, smiles, quotes, from, to }: CyclesResult): string {
  return `${counted(days, 'day')} from ${from} to ${to}: ${counted(smiles, 'smile')}, ${counted(quotes, 'quote')}.`;
}

export function fitsTable({ fits }: CyclesResult): TextTable {
  return {
    columns: ['fit', ...STATISTICS, 'RMSE', 'rolls'],
    rows: Object.values(fits).map((fit) => [
      fit.title,
      ...statistics(fit),
      fixed(fit.meanRmse, 4),
      rollsText(fit),
    ]),
  };
}

export function publishedTable({ fits }: CyclesResult): TextTable {
  const rowsOf = (fit: FitSeries): string[][] =>
    fit.published
      ? [
          [`${fit.title}, here`, ...statistics(fit)],
          [`${fit.title}, paper`, ...statistics(fit.published)],
        ]
      : [];
  return { columns: ['fit', ...STATISTICS], rows: Object.values(fits).flatMap(rowsOf) };
}

export const PUBLISHED_NOTE =
  "The paper's figures are for the S&P 500 from January 2000 to March 2001, with sigma-bar 0.17 and B 0.0447.";

export function parametersText({ sigmaBar, fits, powerLaw }: CyclesResult): string {
  const law = powerLaw
    ? ` Per-maturity slopes follow ${fixed(powerLaw.coefficient, 3)} T^${fixed(powerLaw.exponent, 3)}.`
    : '';
  return `With sigma-bar ${fixed(sigmaBar, 4)}, the ETM fit's B is ${fixed(fits.etm.b, 4)}.${law}`;
}

export function controlText({ fits: { lmmr, control } }: CyclesResult): string {
  if (lmmr.rolls.length === 0)
    return 'The front expiry never changes in this history, so it shows no cycle.';
  return (
    `As the front expiry leaves, the LMMR slope is multiplied by ${rollsText(lmmr)}. ` +
    `A fixed square-root surface with no calendar gives ${rollsText(control)} on the same strikes and dates, ` +
    'so a sawtooth alone does not prove an expiry effect.'
  );
}
