import { showValue } from '../../core/errors.js';
import type { DecimalMark } from '../table/numbers.js';
import type { DroppedQuotes, QuoteOptions } from './types.js';

/** What was assumed, and what was left out. */
export class Ledger {
  private readonly stated = new Set<string>();
  private readonly drops = new Map<string, { count: number; example: string }>();

  /** `flags` override the assumption. */
  assume(what: string, flags: string): void {
    this.stated.add(`${what} (${flags})`);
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

  get assumptions(): string[] {
    return [...this.stated];
  }

  /** The commonest reason first. */
  get dropped(): DroppedQuotes[] {
    return [...this.drops]
      .map(([reason, { count, example }]) => ({ reason: reason + example, count }))
      .sort((a, b) => b.count - a.count);
  }
}

/** What every step of reading one file shares. */
export class Reading extends Ledger {
  constructor(
    readonly options: QuoteOptions,
    readonly decimal: DecimalMark,
  ) {
    super();
  }
}
