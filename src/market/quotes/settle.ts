/** Takes the one reading of a table that holds up, or asks among several, or refuses plainly. */
import { InputError } from '../../core/errors.js';
import type { Table } from '../table/table.js';
import { Unrecognised, type Rival } from './doubt.js';
import { FileReading } from './reading.js';
import { flagsOf, needsUser, searchReadings, type Outcome } from './search.js';
import type { QuoteOptions, QuoteSet } from './types.js';
import { causesOf, plainRefusal, question, takenText, warningText } from './wording.js';

export function settleReading(
  read: (reading: FileReading) => QuoteSet | undefined,
  options: QuoteOptions,
  table: Table,
): QuoteSet {
  let [header] = table.head;
  function attempt(rivals: readonly Rival[], given = options): Outcome {
    const reading = new FileReading(given, table.decimal, rivals);
    try {
      return { set: read(reading), doubts: reading.doubts, warnings: reading.warnings };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { error, doubts: reading.doubts };
    } finally {
      if (rivals.length === 0) header = reading.header ?? header;
    }
  }

  /** As if the user had added its flags to the command. */
  function holdsUp(rival: Rival): boolean {
    const given = flagsOf([rival], options);
    const [one, another] = searchReadings((rivals) => attempt(rivals, given), given).survivors;
    return one?.set !== undefined && !another && !needsUser(one) && one.doubts.length === 0;
  }

  const { survivors, obstacles } = searchReadings(attempt, options);
  if (survivors.length === 0) throw plainRefusal(causesOf(obstacles), header);
  const [{ set, steps, doubts, error, warnings: raised = [] }] = survivors;
  if (set && survivors.length === 1 && !needsUser(survivors[0])) {
    const assumptions = set.assumptions
      .filter((text) => !steps.some(({ rival }) => text.startsWith(`${rival.says} (`)))
      .concat(steps.length > 0 ? takenText(survivors[0]) : []);
    const warnings = [...raised].map(([cause, rivals]) =>
      warningText(cause, rivals.filter(holdsUp)),
    );
    return { ...set, assumptions, ...(warnings.length > 0 && { warnings }) };
  }
  const sound = survivors.filter((one) => one.set && one.doubts.length === 0);
  if (sound.length > 0) throw question(sound);
  if (error) throw error instanceof Unrecognised ? plainRefusal(error.message, header) : error;
  throw plainRefusal(causesOf([...steps.map(({ doubt }) => doubt), ...doubts]), header);
}
