/** Measures a pricer's sampling noise, and the rounding noise in its far wings. */
import { BASIS_POINT } from '../../core/implementation.js';
import { NO_SCATTER, type Scatter } from '../../core/pricer.js';
import type { Declaration } from '../declaration.js';
import type { ValueOrReason } from '../read-value.js';
import { isValuation } from './observe.js';
import type { Observed } from './recognise.js';
import type { Sample, SampleShape } from './samples.js';

/** Beyond this many deviations, at a short expiry, an ordinary smile has no value left. */
const WING = { days: 30, deviations: [14, 16, 18, 20, 22, 24] };

/** Cancellation leaves an error of some roundings of the forward. More than this many is a fault. */
const MOST_ROUNDINGS = 4;

/** Six draws seldom hold the largest there is. */
const UNSEEN_NOISE = 3;

/** In basis points. Repeats that differ by more are a simulation's, whose wings are not rounding. */
const MOST_ROUNDED_REPEATS = 1e-3;

function wingNoise(
  { returns, precision, coverage }: Declaration,
  observeAt: (shape: SampleShape) => Observed,
): number {
  if (returns !== 'price' || !precision.inArithmetic) return 0;
  const side = coverage.options[0] === 'call' ? 1 : -1;
  const deviations = WING.deviations.map((distance) => side * distance);
  const { sample, values } = observeAt({ deviations, days: WING.days });
  const { forward, strikes } = sample.request;
  const sizes = values.map(
    (value, i) => Math.abs(value) / Math.max(Math.abs(forward), Math.abs(strikes[i])) || 0,
  );
  const [largest, most] = [Math.max(...sizes), MOST_ROUNDINGS * precision.relative];
  return largest > most ? 0 : Math.min(UNSEEN_NOISE * largest, most);
}

/** `repeats` all answer the one option of `sample`. */
export function probeScatter(
  known: Declaration,
  { request, vol, quoting }: Sample,
  repeats: readonly ValueOrReason[],
  observeAt: (shape: SampleShape) => Observed,
): Scatter {
  const valuations = repeats.filter(isValuation).filter(({ value }) => Number.isFinite(value));
  if (known.target.role === 'solver' || valuations.length === 0) return NO_SCATTER;
  const { forward, expiry, discount } = request;
  const values = valuations.map(({ value }) => value);
  // Near the money a price is proportional to its vol, and so is any other kind of vol.
  const size =
    known.returns === 'price'
      ? discount * quoting.price(forward, forward, expiry, vol)
      : Math.abs(values[0]);
  const inBasisPoints = (move: number): number =>
    move && ((move / size) * Math.min(vol, 1)) / BASIS_POINT;
  const apart = inBasisPoints(Math.max(...values) - Math.min(...values));
  const hasWings = known.target.role === 'pricer' && apart < MOST_ROUNDED_REPEATS;
  return {
    repeats: apart,
    reported: inBasisPoints(Math.max(...valuations.map(({ standardError = 0 }) => standardError))),
    wings: hasWings ? wingNoise(known, observeAt) : 0,
  };
}
