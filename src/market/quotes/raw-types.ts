/** What passes between the steps of reading, before any unit is converted. */
import type { DateOrder, Moment } from '../table/dates.js';
import type { OptionType } from '../table/words.js';
import type { Layout } from './layout/columns.js';
import type { TitleFacts } from './layout/titles.js';
import type { FileReading } from './reading.js';
import type { ExpiryUnit, StrikeUnit, VolType } from './types.js';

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
  /** The file's vol as written, where prices are used; else NaN. */
  readonly listedVol: number;
  readonly time?: number;
  readonly weight?: number;
  /** As its own row has them: a forward moves while an order book is being saved. */
  readonly figures: Figures;
  /** The line of the unexplained heading, or the repeated header, that it stands under; else 0. */
  readonly block: number;
}

export interface Chain {
  readonly line: number;
  readonly day?: number;
  /** Of its first row. */
  readonly stamp?: Moment;
  readonly expiryDate?: Moment;
  /** All that its symbols say of the expiry, where nothing else does. */
  readonly month?: string;
  /** A time to expiry, as written. */
  readonly term: string;
  readonly underlying: string;
  readonly root: string;
  readonly tenor: string;
  readonly figures: Figures;
  /** The price of a future or forward of the same expiry, listed among the options. */
  future?: number;
  readonly quotes: RawQuote[];
}

export interface DatedChain extends Chain {
  readonly expiryDay?: number;
  readonly years: number;
  /** The unit of its term, where that and not its dates gave `years`. */
  readonly termUnit?: ExpiryUnit;
}

/** With the market figures that the flags or the file give, as decimals. */
export interface GivenChain extends DatedChain {
  forward?: number;
  readonly spot?: number;
  readonly discount?: number;
  readonly dividend?: number;
  /** The forward was written in percent, so strikes beside it may be too. */
  readonly inPercent?: boolean;
}

export interface PricedChain extends GivenChain {
  readonly forward: number;
  readonly discount: number;
  /** Neither the file, a flag nor parity gave a rate. */
  readonly undiscounted: boolean;
  /** Neither the file nor a flag gave a forward, a rate or a dividend. */
  readonly byParity: boolean;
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
  /** The file itself says which type its vols are. */
  readonly volTypeLabelled: boolean;
  /** Something besides the size of the forward shows that it is an interest rate. */
  readonly ofRates: boolean;
  /** Written by `quotes`, so nothing about its units is guessed. */
  readonly ownOutput: boolean;
  /** Undefined for bare numbers, whose unit shows only once all are read. */
  readonly strikeUnit?: StrikeUnit;
}

/** All that is settled by the time that chains become smiles. */
export interface Context {
  readonly plan: Plan;
  readonly reading: FileReading;
  /** As the strikes were written. */
  readonly strikeUnit: StrikeUnit;
  readonly volType: VolType;
  readonly shift: number;
  /** Prices are in units of the underlying. */
  readonly inverse: boolean;
}

export const FIGURES = ['forward', 'spot', 'rate', 'dividend', 'discount', 'shift'] as const;
export type Figure = (typeof FIGURES)[number];
export type Figures = Partial<Record<Figure, number>>;

/** Tells the options of one chain apart. */
export const optionOf = ({ strike, type }: RawQuote): string => `${strike}${type}`;

export const expiryKey = ({ expiryDate, term }: Chain): number | string => expiryDate?.day ?? term;

export const strikesOf = (chains: readonly Chain[]): number[] =>
  chains.flatMap(({ quotes }) => quotes.map(({ strike }) => strike));
