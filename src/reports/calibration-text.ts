/** A calibration for the terminal. */
import type { CalibrationRun, Fit } from '../market/calibration/types.js';
import { formatNumber } from './html/format.js';
import { printable } from './terminal.js';
import { counted } from './verdict-text.js';

const bp = (vol: number): string => `${formatNumber(1e4 * vol)} bp`;

/** It takes the place of a standard error, which a close fit would make look small. */
export const NOT_IDENTIFIED = 'not identified';

function remarkOn(name: string, fit: Fit, { fixed }: CalibrationRun): string {
  if (name in fixed) return 'fixed';
  if (fit.unidentified.includes(name)) return NOT_IDENTIFIED;
  const error = fit.standardErrors[name];
  return typeof error === 'number' ? `± ${formatNumber(error, 2)}` : '';
}

function fitLines(fit: Fit, run: CalibrationRun): string[] {
  const { label, quotes, params, rmse, formulaError, worstQuotes, warnings } = fit;
  const { formula } = run;
  const parameterLines = Object.entries(params ?? {}).map(([name, value]) =>
    `  ${name.padEnd(6)}${formatNumber(value, 6).padStart(12)}  ${remarkOn(name, fit, run)}`.trimEnd(),
  );
  const worst = worstQuotes.map(
    ({ strike, expiry, vol, modelVol }) =>
      `  worst: strike ${formatNumber(strike, 6)} at ${formatNumber(expiry)} y, quoted ${formatNumber(vol, 4)}, off by ${bp(modelVol - vol)}`,
  );
  return [
    `${label}: ${counted(quotes, 'quote')}${rmse === null ? '' : `, RMSE ${bp(rmse)}`}`,
    ...parameterLines,
    ...(formulaError
      ? [
          `  ${formula} against ${formulaError.reference}: RMSE ${bp(formulaError.rmse)}, worst ${bp(formulaError.worst)}${formulaError.quotes < quotes ? `, over ${formulaError.quotes} of the quotes` : ''}`,
        ]
      : []),
    ...worst.slice(0, 3),
    ...warnings.map((warning) => `  warning: ${warning}`),
  ];
}

const block = (lines: readonly string[]): string =>
  lines.map((line) => `${printable(line)}\n`).join('');

const noteLines = ({ notes }: CalibrationRun): string[] => notes.map((note) => `note: ${note}`);

/** Among many fits, a warning scrolls away. */
export function poorFitCount({ fits }: CalibrationRun): string | undefined {
  const poor = fits.filter(({ poorFit }) => poorFit).length;
  if (poor === 0 || fits.length === 1) return undefined;
  return `${poor} of the ${fits.length} fits ${poor === 1 ? 'is' : 'are'} poor`;
}

export function calibrationText(run: CalibrationRun): string {
  const count = poorFitCount(run);
  const last = count ? [`warning: ${count}; each has its likely cause above`] : [];
  return [noteLines(run), ...run.fits.map((fit) => fitLines(fit, run)), last]
    .filter((lines) => lines.length > 0)
    .map(block)
    .join('\n');
}

/** What a person must still see when the output goes to a program. */
export function calibrationAlerts(run: CalibrationRun): string {
  const poor = run.fits.filter(({ poorFit }) => poorFit);
  const lines = poor.map(({ label, warnings }) => `warning: ${label}: ${warnings[0]}`);
  return block([...noteLines(run), ...lines]);
}
