/** What passes between the steps of reading, before any unit is converted. */
import type { DateOrder, Moment } from '../table/dates.js';
import type { OptionType } from '../table/words.js';
import type { Layout } from './layout/columns.js';
import type { TitleFacts } from './layout/titles.js';
import type { StrikeUnit, VolType } from './types.js';

/** NaN stands for what the file does not give. */
export interface Sides {
  bid: number;
  ask: number;
  mid: number;
}

export interface RawQuote extends Sides {
  strike: number;
  readonly type?: OptionType;
  /** `signed`: written with a percent sign, so already a decimal. */
  readonly vols?: Sides & { readonly signed: boolean };
  /** The row's own forward: it moves while an order book is being saved. */
  forward?: number;
  readonly time?: number;
  readonly weight?: number;
}

export interface Chain {
  readonly line: number;
  readonly day?: number;
  readonly expiryDate?: Moment;
  /** A time to expiry, as written. */
  readonly term: string;
  readonly underlying: string;
  readonly root: string;
  readonly tenor: string;
  readonly figures: Partial<Record<(typeof FIGURES)[number], number>>;
  readonly quotes: RawQuote[];
}

/** How the cells are to be read, settled before the first row. */
export interface Plan {
  readonly layout: Layout;
  readonly facts: TitleFacts;
  readonly dateOrder: DateOrder;
  readonly source: 'prices' | 'vols';
  /** Prices are the middles of bids and asks, rather than a column of their own. */
  readonly twoSided: boolean;
  readonly volType: VolType;
  /** Written by `quotes`, so nothing about its units is guessed. */
  readonly ownOutput: boolean;
  /** Undefined for bare numbers, whose unit shows only once all are read. */
  readonly strikeUnit?: StrikeUnit;
  /** The number that the label ATM stands for; NaN where that is the forward itself. */
  readonly atTheMoney: number;
}

export const FIGURES = ['spot', 'rate', 'dividend', 'discount', 'shift'] as const;
