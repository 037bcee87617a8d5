/** Asks for a sample and reads the answers. */
import type { Valuation } from '../../core/pricer.js';
import type { Code, Returned } from '../code.js';
import type { Declaration } from '../declaration.js';
import { readValue, unwrap, type ValueOrReason } from '../read-value.js';
import type { Observed } from './recognise.js';
import { sampleOf, type Sample, type SampleShape } from './samples.js';
import { tupleLayout } from './tuple-layout.js';

export const isValuation = (reading: ValueOrReason): reading is Valuation => 'value' in reading;

export function readAll(
  known: Declaration,
  sample: Sample,
  all: readonly Returned[],
): ValueOrReason[] {
  return all.map((given) =>
    'reason' in given ? given : readValue(given.value, known, sample.request.option),
  );
}

export function valuesOf(readings: readonly ValueOrReason[]): number[] {
  return readings.map((reading) => (isValuation(reading) ? reading.value : NaN));
}

/** Adds the layout of its tuples, if that is what it returns and the layout is not yet known. */
export function withLayout(
  known: Declaration,
  sample: Sample,
  all: readonly Returned[],
): Declaration {
  const tuples = all.map((given) => 'value' in given && unwrap(given.value));
  const areTuples = tuples.every((it): it is unknown[] => Array.isArray(it) && it.length > 0);
  if (known.tuple || !areTuples) return known;
  const { tuple, note } = tupleLayout(known, sample, tuples);
  return { ...known, tuple, notes: [...known.notes, note] };
}

/** Until its pace is known, each strike may take a while. */
const SECONDS_PER_STRIKE = 10;

export function ask(
  code: Code,
  { secondsPerCall }: Declaration,
  sample: Sample,
): readonly Returned[] {
  const each = secondsPerCall > 0 ? PACE_MARGIN * secondsPerCall : SECONDS_PER_STRIKE;
  return code.options({ ...sample, extraSeconds: each * (sample.request.strikes.length - 1) });
}

/** Generous, since a call was timed only on one option. */
const PACE_MARGIN = 10;

export function observe(code: Code, known: Declaration, shape: SampleShape): Observed {
  const sample = sampleOf(known, shape);
  const all = ask(code, known, sample);
  return { sample, values: valuesOf(readAll(withLayout(known, sample, all), sample, all)) };
}
