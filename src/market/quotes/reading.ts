import { showValue } from '../../core/errors.js';
import type { DecimalMark } from '../table/numbers.js';
import { Doubted, doubtText, type Doubt } from './doubt.js';
import type { DroppedQuotes, QuoteOptions } from './types.js';

/** What was assumed, and what was left out. */
export class Ledger {
  private readonly stated = new Map<string, string>();
  private readonly drops = new Map<string, { count: number; example: string }>();

  /** `flags` override the assumption. A later one on the same `topic` takes its place. */
  assume(what: string, flags: string, topic = what): void {
    this.stated.set(topic, `${what} (${flags})`);
  }

  drop(reason: string, count = 1): void {
    const entry = this.drops.get(reason);
    if (entry) entry.count += count;
    else if (count > 0) this.drops.set(reason, { count, example: '' });
  }

  /** As `drop`, for a fault in the file: the first case is kept, so that it can be found. */
  dropAt(reason: string, line: number, text: string, count = 1): void {
    if (!this.drops.has(reason)) {
      this.drops.set(reason, { count: 0, example: `, first ${showValue(text)} on line ${line}` });
    }
    this.drop(reason, count);
  }

  countOf(reason: string): number {
    return this.drops.get(reason)?.count ?? 0;
  }

  /** The drops that `dropAt` recorded. */
  get faults(): DroppedQuotes[] {
    return [...this.drops].flatMap(([reason, { count, example }]) =>
      example ? [{ reason, count }] : [],
    );
  }

  get assumptions(): string[] {
    return [...this.stated.values()];
  }

  /** The commonest reason first. */
  get dropped(): DroppedQuotes[] {
    return [...this.drops]
      .map(([reason, { count, example }]) => ({ reason: reason + example, count }))
      .sort((a, b) => b.count - a.count);
  }
}

/** What every step of one reading of a file shares. */
export class Reading extends Ledger {
  private readonly warned = new Set<string>();

  constructor(
    /** The user's flags, and those of the rival reading that is being tried. */
    readonly options: QuoteOptions,
    readonly decimal: DecimalMark,
    /** The user's flags alone. */
    readonly given: QuoteOptions = options,
    /** The topics of tolerable doubts that no rival could meet. */
    private readonly waived: readonly string[] = [],
  ) {
    super();
  }

  warn(text: string): void {
    this.warned.add(text);
  }

  /** Ends this reading, unless the user has overruled the doubt. */
  object(doubt: Doubt): void {
    const { topic, settledBy = [] } = doubt;
    const settled = settledBy.some((flag) => this.given[flag] !== undefined);
    if (!settled && !this.given.acceptDoubts && !this.waived.includes(topic)) {
      throw new Doubted(doubt, true);
    }
    this.warn(doubtText({ ...doubt, rivals: [] }));
  }

  get warnings(): string[] {
    return [...this.warned];
  }
}
