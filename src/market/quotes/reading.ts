import { showValue } from '../../core/errors.js';
import type { DecimalMark } from '../table/numbers.js';
import type { Row } from '../table/rows.js';
import type { Doubt, Rival } from './doubt.js';
import { flagsOf, isSettled } from './search.js';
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

  /** The reasons that `dropAt` recorded. */
  get faults(): string[] {
    return [...this.drops].flatMap(([reason, { example }]) => (example ? reason : []));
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
export class FileReading extends Ledger {
  /** The user's flags, and those of the rivals that are being tried. */
  readonly options: QuoteOptions;
  /** Those of them whose values are made up, so that no figure can be tested against them. */
  readonly standIns: QuoteOptions;
  readonly doubts: Doubt[] = [];
  /** Each with the other readings to suggest, if they hold up. */
  readonly warnings = new Map<string, readonly Rival[]>();
  /** The row that was taken for the header, for a refusal to show. */
  header?: Row;

  constructor(
    /** The user's flags alone. */
    readonly given: QuoteOptions,
    readonly decimal: DecimalMark,
    rivals: readonly Rival[] = [],
  ) {
    super();
    this.options = flagsOf(rivals, given);
    this.standIns = flagsOf(rivals.filter(({ isStandIn }) => isStandIn));
  }

  warn(text: string, rivals: readonly Rival[] = []): void {
    this.warnings.set(text, rivals);
  }

  /** The reading goes on. If it is kept in the end, the doubt is one of its warnings. */
  object(doubt: Doubt): void {
    const { cause, advice, severity } = doubt;
    this.warn(advice ? `${cause}; ${advice}` : cause);
    if (this.given.acceptDoubts) return;
    const overruled: Doubt = {
      ...doubt,
      rivals: [],
      severity: severity === 'slight' ? severity : 'grave',
    };
    this.doubts.push(isSettled(doubt, this.given) ? overruled : doubt);
  }

  /** Only a rival can get further, so this reading ends with its present stage. */
  block(doubt: Doubt): void {
    this.doubts.push({ ...doubt, severity: 'blocking' });
  }

  get isBlocked(): boolean {
    return this.doubts.some(({ severity }) => severity === 'blocking');
  }
}
