/** calibration.json, which is also what `calibrate --json` prints. `study` reads it. */
import { z } from 'zod';
import type { CalibrationRun } from '../market/calibration/types.js';
import type { QuoteSet } from '../market/quotes/types.js';
import { modelNames } from '../models/index.js';
import { readStored } from './stored-file.js';

const CALIBRATION_VERSION = 1;

/** The part that other commands read. */
const calibrationSchema = z.object({
  model: z.enum(modelNames),
  fits: z.array(
    z.object({
      label: z.string(),
      /** Null where no parameters were found. */
      params: z.record(z.string(), z.number()).nullable(),
      /** With the shift added. */
      forward: z.number(),
      minExpiry: z.number().positive(),
      maxExpiry: z.number().positive(),
    }),
  ),
});

export type StoredCalibration = z.infer<typeof calibrationSchema>;

/** A single fit's fields also stand at the top level, so `params` and `rmse` are at hand. */
export function calibrationJson(
  run: CalibrationRun,
  { assumptions, dropped, warnings = [] }: QuoteSet,
): string {
  const fits = run.fits.map((fit) => ({ ...fit, smiles: undefined }));
  const single = fits.length === 1 ? fits[0] : {};
  const stored = {
    formatVersion: CALIBRATION_VERSION,
    ...single,
    ...run,
    fits,
    assumptions,
    dropped,
    readingWarnings: warnings,
  };
  return `${JSON.stringify(stored, null, 2)}\n`;
}

export function readCalibration(path: string): StoredCalibration {
  const format = {
    name: 'calibration file',
    version: CALIBRATION_VERSION,
    schema: calibrationSchema,
  };
  return readStored(format, path);
}
