/** Rows to chains: the quotes of one root, day and expiry, still in the file's units. */
import { parseDate, type Moment } from '../../table/dates.js';
import { isMissing, parseNumber } from '../../table/numbers.js';
import { filledCells, type Row } from '../../table/rows.js';
import { parseOptionType, type OptionType } from '../../table/words.js';
import type { Column } from '../layout/columns.js';
import { isAtTheMoney, parseLabelled, splitSwaption } from '../layout/labels.js';
import { FIGURES, type Chain, type Plan, type RawQuote, type Sides } from '../raw-types.js';
import type { Reading } from '../reading.js';
import { Spellings } from './spellings.js';
import { parseSymbol, type Contract } from '../layout/symbols.js';
import { readTitles, type TitleFacts } from '../layout/titles.js';
import type { Meaning } from '../layout/vocabulary.js';

/** The columns that describe one quote of a row. */
type Fields = Partial<Record<Meaning, Column>> & { readonly side?: OptionType };

function fieldsBySide(columns: readonly Column[]): Fields[] {
  const sides = new Set(
    columns
      .filter(({ meaning }) => meaning !== 'symbol')
      .map(({ side }) => side)
      .filter(Boolean),
  );
  return (sides.size > 0 ? [...sides] : [undefined]).map((side) => {
    const own = columns.filter((column) => !side || column.side === side || !column.side);
    const preferred = own.toSorted((a, b) => Number(!a.side) - Number(!b.side));
    return {
      ...Object.fromEntries(preferred.reverse().map((column) => [column.meaning, column])),
      side,
    };
  });
}

/** Thrown for a cell that cannot be read; the quote is dropped and counted. */
class BadCell {
  constructor(
    readonly reason: string,
    readonly text: string,
  ) {}
}

export class ChainReader {
  private readonly chains = new Map<string, Chain>();
  private readonly moments = new Map<string, Moment | undefined>();
  private readonly spellings = new Spellings();
  /** What the latest heading between the rows said. */
  private section: TitleFacts;
  private cells: readonly string[] = [];
  /** The day of the latest trade in the file. */
  lastTradeDay = -Infinity;

  constructor(
    private readonly plan: Plan,
    private readonly reading: Reading,
  ) {
    this.section = plan.facts;
  }

  read(): Chain[] {
    const { layout } = this.plan;
    const sides = fieldsBySide(layout.columns);
    for (const row of layout.rows()) {
      if (row.cells.every((cell, i) => cell === (layout.header[i] ?? ''))) continue;
      if (this.takeHeading(row)) continue;
      this.cells = row.cells;
      for (const fields of sides) this.takeQuote(row, fields);
    }
    return [...this.chains.values()];
  }

  /** A row of one cell, such as "Puts" or an expiry date, heads the rows below it. */
  private takeHeading(row: Row): boolean {
    const [text, second] = filledCells(row);
    if (second !== undefined) return false;
    const { date, expiry = date, type } = readTitles([row], this.reading.decimal);
    if (!expiry && !type) this.reading.dropAt('a line that is not a quote', row.line, text);
    this.section = { expiry: expiry ?? this.section.expiry, type: type ?? this.section.type };
    return true;
  }

  private takeQuote(row: Row, fields: Fields): void {
    try {
      this.requireWidth(row);
      const contract = fields.symbol && parseSymbol(this.text(fields.symbol));
      const stamp = this.moment(fields.date, this.text(fields.date));
      const quote = this.quote(fields, contract, stamp);
      this.chainOf(row.line, fields, contract, stamp).quotes.push(quote);
      if (fields.lastTrade && !fields.date) {
        const { day = -Infinity, time = 0 } =
          parseDate(this.text(fields.lastTrade), this.plan.dateOrder) ?? {};
        // Saved east of Greenwich, an afternoon in New York reads as the next day.
        this.lastTradeDay = Math.max(this.lastTradeDay, time < 0 ? day - 1 : day);
      }
    } catch (error) {
      if (!(error instanceof BadCell)) throw error;
      this.reading.dropAt(error.reason, row.line, error.text);
    }
  }

  /** An unquoted 1,250.00 would push every later cell into the wrong column. */
  private requireWidth({ cells }: Row): void {
    const extra = cells.slice(this.plan.layout.width).find(Boolean);
    if (extra) throw new BadCell('more cells than the header has', extra);
  }

  private text(column?: Column): string {
    return (column && this.cells[column.index]) ?? '';
  }

  private number(column?: Column, parse: typeof parseLabelled = parseNumber): number {
    const text = this.text(column);
    if (!column || text === '') return NaN;
    const value = parse(text, this.reading.decimal);
    if (Number.isNaN(value) && !isMissing(text))
      throw new BadCell(`${column.header} is not a number`, text);
    return value;
  }

  private optional(column?: Column): number | undefined {
    const value = this.number(column);
    return Number.isNaN(value) ? undefined : value;
  }

  private moment(column: Column | undefined, text: string): Moment | undefined {
    if (!column && text === '') return undefined;
    if (!this.moments.has(text)) this.moments.set(text, parseDate(text, this.plan.dateOrder));
    const moment = this.moments.get(text);
    if (!moment) throw new BadCell(`${column?.header ?? 'the expiry'} is not a date`, text);
    return moment;
  }

  private type(fields: Fields, contract?: Contract): OptionType | undefined {
    const text = this.text(fields.type);
    const type = fields.side ?? parseOptionType(text) ?? contract?.type;
    const { optionType = this.section.type } = this.reading.options;
    if (type || text === '') return type ?? (optionType === 'otm' ? undefined : optionType);
    // An "is call" column.
    if (/^(1|true|0|false)$/i.test(text)) return /^[1t]/i.test(text) ? 'call' : 'put';
    throw new BadCell(`${fields.type?.header} is neither call nor put`, text);
  }

  private strike({ strike: column, symbol }: Fields, contract?: Contract): number {
    if (isAtTheMoney(this.text(column))) return this.plan.atTheMoney;
    const strike = column ? this.number(column, parseLabelled) : (contract?.strike ?? NaN);
    if (Number.isNaN(strike)) throw new BadCell('no strike', this.text(column ?? symbol));
    return strike;
  }

  private vols({ vol, bidVol, askVol }: Fields): RawQuote['vols'] {
    const [mid, bid, ask] = [vol, bidVol, askVol].map((column) =>
      this.number(column, parseLabelled),
    );
    return { mid, bid, ask, signed: this.text(vol ?? askVol).endsWith('%') };
  }

  private prices(fields: Fields): Sides {
    if (!this.plan.twoSided)
      return { bid: NaN, ask: NaN, mid: this.number(fields.mid ?? fields.last) };
    const [bid, ask] = [this.number(fields.bid), this.number(fields.ask)];
    return {
      bid,
      ask,
      mid: Number.isNaN(bid) && Number.isNaN(ask) ? this.number(fields.mid) : NaN,
    };
  }

  private quote(fields: Fields, contract?: Contract, stamp?: Moment): RawQuote {
    const { bid, ask, mid } = this.prices(fields);
    return {
      strike: this.strike(fields, contract),
      type: this.type(fields, contract),
      bid,
      ask,
      mid,
      vols: this.plan.source === 'vols' ? this.vols(fields) : undefined,
      forward: this.optional(fields.forward),
      time: stamp?.time,
      weight: this.optional(fields.weight),
    };
  }

  private chainOf(line: number, fields: Fields, contract?: Contract, stamp?: Moment): Chain {
    const written = this.text(fields.expiry) || contract?.expiry || this.section.expiry || '';
    const expiryDate = written === '' ? undefined : this.moment(fields.expiry, written);
    const [term, tenor = this.text(fields.tenor)] = splitSwaption(this.text(fields.term));
    const underlying = this.spellings.first(this.text(fields.series));
    const root = this.spellings.first(contract?.root ?? this.text(fields.root));
    const key = `${stamp?.day}|${expiryDate?.day ?? term}|${underlying}|${root}|${tenor}`;
    let chain = this.chains.get(key);
    if (!chain) {
      chain = {
        line,
        day: stamp?.day,
        expiryDate,
        term,
        underlying,
        root,
        tenor,
        figures: {},
        quotes: [],
      };
      this.chains.set(key, chain);
    }
    for (const name of FIGURES) chain.figures[name] ??= this.optional(fields[name]);
    return chain;
  }
}
