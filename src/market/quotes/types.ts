import type { DateOrder } from '../table/dates.js';
import type { TableOptions } from '../table/table.js';

export type VolType = 'black' | 'normal';

/** Vols are decimals, of the set's `volType` and `shift`. */
export interface MarketQuote {
  readonly strike: number;
  readonly vol: number;
  /** Absent where the file has no such side, or no vol matches it. */
  readonly bidVol?: number;
  readonly askVol?: number;
  /** From the file's own weight column. */
  readonly weight?: number;
}

/** The quotes of one underlying and expiry on one day. */
export interface MarketSmile {
  /** The quote date and the expiry date as YYYY-MM-DD, where the file has them. */
  readonly date?: string;
  readonly expiryDate?: string;
  /** The underlying, or a swaption's tenor. */
  readonly series?: string;
  /** In years. */
  readonly expiry: number;
  readonly forward: number;
  readonly discount: number;
  readonly spot?: number;
  /** At least one, by rising strike, with no strike twice. */
  readonly quotes: readonly MarketQuote[];
}

export interface DroppedQuotes {
  readonly reason: string;
  readonly count: number;
}

export interface QuoteSet {
  /** At least one, ordered by date, series and expiry. */
  readonly smiles: readonly MarketSmile[];
  readonly volType: VolType;
  /** Black vols are those of forward + shift and strike + shift. Both are stored unshifted. */
  readonly shift: number;
  /** What was inferred, each with the flag that overrides it. */
  readonly assumptions: readonly string[];
  readonly dropped: readonly DroppedQuotes[];
  /** Where the reading is plausible but not certain, each with the flag that settles it. */
  readonly warnings?: readonly string[];
}

export const VOL_UNITS = ['decimal', 'percent', 'bp'] as const;
export const STRIKE_UNITS = [
  'absolute',
  'ratio',
  'percent',
  'relative',
  'log',
  'offset',
  'bp',
] as const;
export const EXPIRY_UNITS = ['years', 'months', 'weeks', 'days'] as const;

export type StrikeUnit = (typeof STRIKE_UNITS)[number];
export type ExpiryUnit = (typeof EXPIRY_UNITS)[number];

/** Each field is the flag of the same name, and overrides what the file says or suggests. */
export interface QuoteOptions extends TableOptions {
  /** Entries such as `strike=Basispreis` or `put-bid=7`. */
  readonly column?: readonly string[];
  readonly matrixRows?: 'strike' | 'expiry';
  readonly optionType?: 'call' | 'put' | 'otm';
  readonly use?: 'prices' | 'vols';
  /** Keeps the first reading even where it is implausible, with a warning. */
  readonly acceptDoubts?: boolean;

  readonly quoteDate?: string;
  /** A date, a tenor or years, for a file of one expiry that does not name it. */
  readonly expiry?: string;
  /** HH:MM on the clock of the file's time stamps. */
  readonly expiryTime?: string;
  readonly dateOrder?: DateOrder;
  readonly expiryUnit?: ExpiryUnit;
  /** Default 365. */
  readonly daysPerYear?: number;
  readonly keepWeekends?: boolean;

  readonly spot?: number;
  readonly forward?: number;
  readonly rate?: number;
  readonly dividend?: number;
  /** Parity gives the forward and discount even where the file does. */
  readonly preferParity?: boolean;
  /** Parity uses strikes within this fraction of the spot. Default 0.02. */
  readonly parityWindow?: number;

  readonly volType?: VolType;
  /** No flag: the type to take where neither `volType` nor the file says. Default black. */
  readonly defaultVolType?: VolType;
  readonly shift?: number;
  readonly volUnit?: (typeof VOL_UNITS)[number];
  readonly strikeUnit?: StrikeUnit;
  readonly strikeScale?: number;
  readonly moneynessOf?: 'spot' | 'forward';
  readonly priceScale?: number;
  readonly forwardUnit?: 'decimal' | 'percent';
  readonly priceUnit?: 'cash' | 'underlying';

  /** Keeps one day of a history. */
  readonly date?: string;
  /** Keeps one underlying, option root or swaption tenor. */
  readonly series?: string;
  readonly minDays?: number;
  readonly maxDays?: number;
  /** Bounds on strike over spot, or over the forward where there is no spot. */
  readonly minMoneyness?: number;
  readonly maxMoneyness?: number;
  readonly minBid?: number;
}
