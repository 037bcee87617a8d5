/** Takes the one reading of a table that holds up, or asks among several, or refuses plainly. */
import { InputError } from '../../core/errors.js';
import type { Table } from '../table/table.js';
import { Unrecognised, type Rival } from './doubt.js';
import { Reading } from './reading.js';
import { searchReadings, type Outcome } from './search.js';
import type { QuoteOptions, QuoteSet } from './types.js';
import { causesOf, plainRefusal, question, takenText } from './wording.js';

export function settleReading(
  read: (reading: Reading) => QuoteSet | undefined,
  options: QuoteOptions,
  table: Table,
): QuoteSet {
  let [header] = table.head;
  function attempt(rivals: readonly Rival[]): Outcome {
    const reading = new Reading(options, table.decimal, rivals);
    try {
      return { set: read(reading), doubts: reading.doubts };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { error, doubts: reading.doubts };
    } finally {
      if (rivals.length === 0) header = reading.header ?? header;
    }
  }

  const { survivors, obstacles } = searchReadings(attempt, options);
  if (survivors.length === 0) throw plainRefusal(causesOf(obstacles), header);
  const [{ set, steps, doubts, error }] = survivors;
  if (set && steps.length === 0) return set;
  const needsUser = steps.some(({ doubt, rival }) => doubt.ask || rival.isStandIn);
  if (set && survivors.length === 1 && !needsUser) {
    return { ...set, assumptions: [...set.assumptions, takenText(survivors[0])] };
  }
  const sound = survivors.filter((one) => one.set && one.doubts.length === 0);
  if (sound.length > 0) throw question(sound);
  if (error) throw error instanceof Unrecognised ? plainRefusal(error.message, header) : error;
  throw plainRefusal(causesOf([...steps.map(({ doubt }) => doubt), ...doubts]), header);
}
