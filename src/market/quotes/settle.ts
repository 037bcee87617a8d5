/**
 * Chooses among the readings of a table. The first is kept unless a check objects to it. Then its
 * rivals are read in full: a lone survivor is taken, and otherwise the user is asked.
 */
import { InputError } from '../../core/errors.js';
import { dayOfIso } from '../table/dates.js';
import type { DecimalMark } from '../table/numbers.js';
import { Doubted, adviseRivals, flagText, type Rival } from './doubt.js';
import { Reading } from './reading.js';
import type { QuoteOptions, QuoteSet } from './types.js';

/** Past this many readings a rival counts as unrefuted, which can only lead to a question. */
const MAX_READINGS = 60;
const ACCEPT = '--accept-doubts if the file is right as read';
const SAME_TO = 1e-9;

/** With no set, the reading met no objection but needs more from the user. */
interface Survivor extends Rival {
  readonly set?: QuoteSet;
  readonly needs?: InputError;
  /** A further objection that it met on the way. */
  readonly further?: string;
}

function merged(base: QuoteOptions, extra: QuoteOptions): QuoteOptions {
  const column = [...(base.column ?? []), ...(extra.column ?? [])];
  return { ...base, ...extra, ...(column.length > 0 && { column }) };
}

function overrides(base: QuoteOptions, extra: QuoteOptions): boolean {
  return (Object.keys(extra) as (keyof QuoteOptions)[]).some(
    (key) => key !== 'column' && base[key] !== undefined && base[key] !== extra[key],
  );
}

function figuresOf({ smiles }: QuoteSet): number[] {
  return smiles.flatMap(({ date = '', expiryDate = '', forward, expiry, quotes }) => [
    dayOfIso(date) || 0,
    dayOfIso(expiryDate) || 0,
    forward,
    expiry,
    ...quotes.flatMap(({ strike, vol }) => [strike, vol]),
  ]);
}

function isSame(a?: QuoteSet, b?: QuoteSet): boolean {
  if (!a || !b || a.volType !== b.volType) return false;
  const [xs, ys] = [figuresOf(a), figuresOf(b)];
  return (
    xs.length === ys.length && xs.every((x, i) => Math.abs(x - ys[i]) <= SAME_TO * Math.abs(x))
  );
}

class Search {
  private readings = 0;

  constructor(
    private readonly read: (reading: Reading) => QuoteSet,
    private readonly given: QuoteOptions,
    private readonly decimal: DecimalMark,
  ) {}

  attempt(guessed: QuoteOptions, waived: readonly string[]): QuoteSet | InputError {
    try {
      return this.read(new Reading(merged(this.given, guessed), this.decimal, this.given, waived));
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  }

  /** `topics` are the objections met on the way here, the latest last. */
  survivors(
    rivals: readonly Rival[],
    from: Rival,
    topics: readonly string[],
    waived: readonly string[],
  ): Survivor[] {
    const passed = rivals
      .filter(({ flags }) => !overrides(merged(this.given, from.flags), flags))
      .flatMap(({ says, flags }) =>
        this.follow(
          { says: from.says ? `${from.says} and ${says}` : says, flags: merged(from.flags, flags) },
          topics,
          waived,
        ),
      );
    const direct = passed.filter(({ further }) => !further);
    const all = direct.some(({ set }) => set) ? direct : passed;
    return all.filter((one, i) => !all.slice(0, i).some(({ set }) => isSame(set, one.set)));
  }

  private follow(rival: Rival, topics: readonly string[], waived: readonly string[]): Survivor[] {
    if (++this.readings > MAX_READINGS) return [rival];
    const outcome = this.attempt(rival.flags, waived);
    if (!(outcome instanceof InputError)) return [{ ...rival, set: outcome }];
    if (!(outcome instanceof Doubted)) return [{ ...rival, needs: outcome }];
    const { topic, cause, rivals = [], ask, tolerable } = outcome.doubt;
    if (topics.includes(topic)) return [];
    const found = this.survivors(rivals, rival, [...topics, topic], waived);
    if (found.length === 0 && tolerable) {
      return this.follow(rival, topics, [...waived, topic]).map((one) => ({
        ...one,
        further: cause,
      }));
    }
    return found.map((one) => ({ ...one, set: ask ? undefined : one.set, further: cause }));
  }
}

export function settleReading(
  read: (reading: Reading) => QuoteSet,
  options: QuoteOptions,
  decimal: DecimalMark,
): QuoteSet {
  const search = new Search(read, options, decimal);
  for (const waived: string[] = []; ;) {
    const outcome = search.attempt({}, waived);
    if (!(outcome instanceof InputError)) return outcome;
    if (!(outcome instanceof Doubted)) throw outcome;
    const { topic, cause, rivals = [], advice, ask, tolerable } = outcome.doubt;
    const found = search.survivors(rivals, { says: '', flags: {} }, [topic], waived);
    const causes = [cause, ...new Set(found.flatMap(({ further }) => further ?? []))].join(
      '; also, ',
    );
    const [{ set, says, flags } = { says: '', flags: {} }] = found;
    if (set && found.length === 1 && !ask) {
      const taken = `${says}, the only reading that holds up: ${causes} (${flagText(flags)})`;
      return { ...set, assumptions: [...set.assumptions, taken] };
    }
    if (found.length === 1 && found[0].needs && !found[0].further && !ask) throw found[0].needs;
    if (found.length > 0) {
      const escape = ask ? `, or ${ACCEPT}` : '';
      throw new InputError(`${causes}; ${adviseRivals(found)}${escape}`);
    }
    if (!outcome.waivable) throw new InputError(outcome.message);
    if (!tolerable) {
      // A lone rival that met this objection but failed another shows what else is wrong.
      const next =
        rivals.length === 1 && !ask ? search.attempt(rivals[0].flags, waived) : undefined;
      if (next instanceof Doubted && next.doubt.topic !== topic) {
        throw new InputError(`${cause}; and with ${flagText(rivals[0].flags)}, ${next.message}`);
      }
      throw new InputError(`${cause}; ${advice ? `${advice}; or ` : ''}pass ${ACCEPT}`);
    }
    waived.push(topic);
  }
}
