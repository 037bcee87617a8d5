/** A calibration for the terminal. */
import type { CalibrationRun, Fit } from '../market/calibration/types.js';
import { formatNumber } from './html/format.js';
import { printable } from './terminal.js';
import { counted } from './verdict-text.js';

const bp = (vol: number): string => `${formatNumber(1e4 * vol)} bp`;

function fitLines(fit: Fit, { fixed, formula }: CalibrationRun): string[] {
  const { label, quotes, params, standardErrors, rmse, formulaError, worstQuotes, warnings } = fit;
  const parameterLines = Object.entries(params ?? {}).map(([name, value]) => {
    const error = standardErrors[name];
    const remark =
      name in fixed ? 'fixed' : typeof error === 'number' ? `± ${formatNumber(error, 2)}` : '';
    return `  ${name.padEnd(6)}${formatNumber(value, 6).padStart(12)}  ${remark}`.trimEnd();
  });
  const worst = worstQuotes.map(
    ({ strike, expiry, vol, modelVol }) =>
      `  worst: strike ${formatNumber(strike, 6)} at ${formatNumber(expiry)} y, quoted ${formatNumber(vol, 4)}, off by ${bp(modelVol - vol)}`,
  );
  return [
    `${label}: ${counted(quotes, 'quote')}${rmse === null ? '' : `, RMSE ${bp(rmse)}`}`,
    ...parameterLines,
    ...(formulaError
      ? [
          `  ${formula} against ${formulaError.reference}: RMSE ${bp(formulaError.rmse)}, worst ${bp(formulaError.worst)}`,
        ]
      : []),
    ...worst.slice(0, 3),
    ...warnings.map((warning) => `  warning: ${warning}`),
  ];
}

export function calibrationText(run: CalibrationRun): string {
  return run.fits.map((fit) => `${fitLines(fit, run).map(printable).join('\n')}\n`).join('\n');
}
