/** The cells of one row as numbers, dates and sides. */
import { parseClock, parseDate, type Moment } from '../../table/dates.js';
import { isMissing, parseNumber, type DecimalMark } from '../../table/numbers.js';
import { otherSide, parseOptionType, sideInCell, type OptionType } from '../../table/words.js';
import { isNamed, type Column } from '../layout/columns.js';
import { isAtTheMoney, isNumber, parseLabelled, parseTenor } from '../layout/labels.js';
import { parseTruth } from '../layout/recognise-columns.js';
import { parseSymbol, type Contract } from '../layout/symbols.js';
import type { Meaning } from '../layout/vocabulary.js';
import { FIGURES, type Figures, type Plan, type RawQuote, type Sides } from '../raw-types.js';
import type { QuoteOptions } from '../types.js';
import { atTheMoneyValue } from '../units/strike-labels.js';
import { flagOf } from './figures.js';

/** The exchanges whose symbols have two readings list few options further out. */
const MAX_LISTED_DAYS = 400;

/** The columns that describe one quote of a row. */
export type Fields = Partial<Record<Meaning, Column>> & { readonly side?: OptionType };

export function fieldsBySide(columns: readonly Column[]): Fields[] {
  const sides = new Set(
    columns.flatMap(({ meaning, side }) => (meaning !== 'symbol' && side) || []),
  );
  return (sides.size > 0 ? [...sides] : [undefined]).map((side) => {
    const own = columns.filter((column) => !side || column.side === side || !column.side);
    const worstFirst = own.toSorted((a, b) => Number(!a.side) - Number(!b.side)).reverse();
    return { ...Object.fromEntries(worstFirst.map((column) => [column.meaning, column])), side };
  });
}

/** Thrown for a cell that cannot be read; the quote is dropped and counted. */
export class BadCell {
  constructor(
    readonly reason: string,
    readonly text: string,
  ) {}
}

export class RowCells {
  cells: readonly string[] = [];
  private lastFigures: [text: string, Figures] = ['', {}];
  private readonly terms = new Map<string, string>();
  private readonly moments = new Map<string, Moment | undefined>();

  constructor(
    private readonly plan: Plan,
    private readonly mark: DecimalMark,
    private readonly options: QuoteOptions,
  ) {}

  text(column?: Column): string {
    return (column && this.cells[column.index]) ?? '';
  }

  private number(column?: Column, parse: typeof parseLabelled = parseNumber): number {
    const text = this.text(column);
    if (!column || text === '') return NaN;
    const value = parse(text, this.mark);
    if (Number.isNaN(value) && !isMissing(text)) {
      throw new BadCell(`${column.header} is not a number`, text);
    }
    return value;
  }

  optional(column?: Column): number | undefined {
    const value = this.number(column);
    return Number.isNaN(value) ? undefined : value;
  }

  /** A bad cell is left to a flag or the other rows, unless its whole column is unreadable. */
  figures(fields: Fields): Figures {
    const text = FIGURES.map((name) => this.text(fields[name])).join('|');
    if (text === this.lastFigures[0]) return this.lastFigures[1];
    const figures: Figures = {};
    for (const name of FIGURES) {
      const isFigure = (cell: string): boolean => isNumber(cell, this.mark);
      const isSlip =
        !isFigure(this.text(fields[name])) &&
        (this.options[flagOf(name)] !== undefined || fields[name]?.samples.some(isFigure));
      if (fields[name] && !isSlip) figures[name] = this.optional(fields[name]);
    }
    this.lastFigures = [text, figures];
    return figures;
  }

  date(text: string): Moment | undefined {
    if (!this.moments.has(text)) this.moments.set(text, parseDate(text, this.plan.dateOrder));
    return this.moments.get(text);
  }

  requiredDate(text: string, header = 'the expiry'): Moment {
    const moment = this.date(text);
    if (!moment) throw new BadCell(`${header} is not a date`, text);
    return moment;
  }

  /** When the quote was taken, with the time of day from its own column if it has one. */
  stamp({ date, time }: Fields): Moment | undefined {
    if (!date) return undefined;
    const moment = this.requiredDate(this.text(date), date.header);
    const needsClock = time && (moment.time === undefined || moment.midnight);
    return needsClock ? { ...moment, ...parseClock(this.text(time)) } : moment;
  }

  /** One key for 0.5 and 0.50, and for 1Y and 12M. */
  termKey(term: string): string {
    if (!this.terms.has(term)) {
      const years = parseTenor(term);
      this.terms.set(term, years > 0 ? `${years}y` : `${parseNumber(term, this.mark) || term}`);
    }
    return this.terms.get(term) ?? term;
  }

  /** Of a symbol's two readings, the one that the row's own dates bear out. */
  contract({ symbol, expiry }: Fields, stamp?: Moment): Contract | undefined {
    const contract = symbol && parseSymbol(this.text(symbol));
    if (!contract?.otherwise) return contract;
    const day = this.date(contract.expiry)?.day ?? NaN;
    const listed = this.date(this.text(expiry))?.day;
    const isOff =
      listed === undefined
        ? stamp && !(day >= stamp.day && day < stamp.day + MAX_LISTED_DAYS)
        : day !== listed;
    return isOff ? contract.otherwise : contract;
  }

  /** Undefined where the row does not say. A bare code yields to the symbol, unless a flag set it. */
  type({ side, type: column }: Fields, contract?: Contract): OptionType | undefined {
    const text = this.text(column);
    if (side || !column || text === '') return side ?? contract?.type;
    const truth = column.trueFor && parseTruth(text);
    if (column.trueFor && truth !== undefined) {
      const coded = truth ? column.trueFor : otherSide(column.trueFor);
      return isNamed(column) ? coded : (contract?.type ?? coded);
    }
    const type = parseOptionType(text) ?? contract?.type ?? sideInCell(text);
    if (!type) throw new BadCell(`${column.header} is neither call nor put`, text);
    return type;
  }

  strike({ strike: column, symbol }: Fields, contract?: Contract): number {
    if (isAtTheMoney(this.text(column))) return atTheMoneyValue(this.plan.strikeUnit);
    const strike = column ? this.number(column, parseLabelled) : (contract?.strike ?? NaN);
    if (Number.isNaN(strike)) throw new BadCell('no strike', this.text(column ?? symbol));
    return strike;
  }

  vols({ vol, bidVol, askVol }: Fields): RawQuote['vols'] {
    const [mid, bid, ask] = [vol, bidVol, askVol].map((one) => this.number(one, parseLabelled));
    return { mid, bid, ask, signed: (this.text(vol) || this.text(askVol)).endsWith('%') };
  }

  /** The file's vol where prices are used. It only checks them, so a bad cell drops nothing. */
  listedVol({ vol, bidVol, askVol }: Fields): number {
    const read = (column?: Column): number =>
      column ? parseLabelled(this.text(column), this.mark) : NaN;
    return vol ? read(vol) : (read(bidVol) + read(askVol)) / 2;
  }

  prices(fields: Fields): Sides {
    const price = (column?: Column): number => this.number(column) / (this.options.priceScale ?? 1);
    if (!this.plan.twoSided) return { bid: NaN, ask: NaN, mid: price(fields.mid ?? fields.last) };
    const [bid, ask] = [price(fields.bid), price(fields.ask)];
    return { bid, ask, mid: Number.isNaN(bid) && Number.isNaN(ask) ? price(fields.mid) : NaN };
  }
}
