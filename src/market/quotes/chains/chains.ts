/** Rows to chains: the quotes of one root, day and expiry, still in the file's units. */
import { InputError } from '../../../core/errors.js';
import { parseClock, type Moment } from '../../table/dates.js';
import { filledCells, type Row } from '../../table/rows.js';
import { splitSwaption } from '../layout/labels.js';
import type { Contract } from '../layout/symbols.js';
import { readTitles, type TitleFacts } from '../layout/titles.js';
import { FIGURES, type Chain, type Plan, type RawQuote, type RowFindings } from '../raw-types.js';
import type { Reading } from '../reading.js';
import { midOf } from '../smiles/parity.js';
import { BadCell, RowCells, fieldsBySide, type Fields } from './row-cells.js';
import { Spellings } from './spellings.js';

/** A call and a put on each of the most lines that a table may have. Only a matrix can pass it. */
const MAX_QUOTES = 4_000_000;
/** Rows saved within a quarter of an hour belong to one snapshot. */
const SNAPSHOT_DAYS = 1 / 96;
export const NOT_A_QUOTE = 'a line that is not a quote';
const UNDERLYING_RECORD = /^(spot|index|forward|fwd|futures?|fut(idx|stk)?)$/i;

class ChainReader {
  private readonly chains = new Map<string, Chain>();
  /** The time of the row that gave each chain its figures. */
  private readonly figureTimes = new Map<Chain, number>();
  private readonly spellings = new Spellings();
  private readonly row: RowCells;
  /** What the latest heading between the rows said. */
  private section: TitleFacts;
  private count = 0;
  private readonly findings: RowFindings = { lastTradeDay: -Infinity, underlyings: new Map() };

  constructor(
    private readonly plan: Plan,
    private readonly reading: Reading,
  ) {
    this.section = plan.facts;
    this.row = new RowCells(plan, reading.decimal, reading.options.priceScale);
  }

  read(): { chains: Chain[]; findings: RowFindings } {
    const { layout } = this.plan;
    const sides = fieldsBySide(layout.columns);
    for (const row of layout.rows()) {
      if (row.cells.every((cell, i) => cell === (layout.header[i] ?? ''))) continue;
      if (this.takeHeading(row)) continue;
      this.row.cells = row.cells;
      for (const fields of sides) this.takeQuote(row, fields);
    }
    return { chains: [...this.chains.values()], findings: this.findings };
  }

  /** A row of one cell, such as "Puts" or an expiry date, heads the rows below it. */
  private takeHeading(row: Row): boolean {
    const [text, second] = filledCells(row);
    if (second !== undefined) return false;
    const { date, expiry = date, type } = readTitles([row], this.reading.decimal);
    if (!expiry && !type) this.reading.dropAt(NOT_A_QUOTE, row.line, text);
    this.section = { expiry: expiry ?? this.section.expiry, type: type ?? this.section.type };
    return true;
  }

  private takeQuote({ line, cells }: Row, fields: Fields): void {
    if (++this.count > MAX_QUOTES) {
      throw new InputError(`the file is over the limit of ${MAX_QUOTES} quotes; split it`);
    }
    try {
      // An unquoted 1,250.00 would push every later cell into the wrong column.
      const extra = cells.slice(this.plan.layout.width).find(Boolean);
      if (extra) throw new BadCell('more cells than the header has', extra);
      const stamp = this.row.stamp(fields);
      const contract = this.row.contract(fields, stamp);
      if (!contract && this.takeUnderlying(fields, stamp)) return;
      const quote = this.quote(fields, contract, stamp);
      this.chainOf(line, fields, contract, stamp).quotes.push(quote);
      if (fields.lastTrade && !fields.date) this.noteTrade(this.row.text(fields.lastTrade));
    } catch (error) {
      if (!(error instanceof BadCell)) throw error;
      this.reading.dropAt(error.reason, line, error.text);
    }
  }

  /** Some files list the spot and the futures among the options, as rows with no strike. */
  private takeUnderlying(fields: Fields, stamp?: Moment): boolean {
    const { row } = this;
    if (/[1-9]|atm/i.test(row.text(fields.strike))) return false;
    if (this.plan.layout.isMatrix || !row.cells.some((cell) => UNDERLYING_RECORD.test(cell)))
      return false;
    const price = midOf(row.prices(fields));
    if (typeof price === 'string') return false;
    const key = underlyingKey(
      stamp?.day,
      row.date(row.text(fields.expiry))?.day,
      this.namesOf(fields),
    );
    this.findings.underlyings.set(key, price * (this.reading.options.priceScale ?? 1));
    this.reading.drop('a quote of the underlying, not of an option');
    return true;
  }

  private noteTrade(text: string): void {
    const { day = -Infinity, time = 0, midnight } = this.row.date(text) ?? {};
    // Saved east of Greenwich, an afternoon in New York reads as the next day.
    const traded = time < 0 && !midnight ? day - 1 : day;
    this.findings.lastTradeDay = Math.max(this.findings.lastTradeDay, traded);
    if (day === -Infinity && parseClock(text)) this.findings.undatedTrades = true;
  }

  private quote(fields: Fields, contract?: Contract, stamp?: Moment): RawQuote {
    const { row } = this;
    const { bid, ask, mid } = row.prices(fields);
    const { optionType = this.section.type } = this.reading.options;
    const fromVols = this.plan.source === 'vols';
    return {
      strike: row.strike(fields, contract),
      type: row.type(fields, contract) ?? (optionType === 'otm' ? undefined : optionType),
      bid,
      ask,
      mid,
      vols: fromVols ? row.vols(fields) : undefined,
      listedVol: fromVols ? NaN : row.listedVol(fields),
      forward: row.optional(fields.forward),
      time: stamp?.time,
      weight: row.optional(fields.weight),
    };
  }

  private namesOf(fields: Fields, contract?: Contract): Pick<Chain, 'underlying' | 'root'> {
    return {
      underlying: this.spellings.first(this.row.text(fields.series)),
      root: this.spellings.first(contract?.root ?? this.row.text(fields.root)),
    };
  }

  /** The column outranks the symbol, which may still add the time of day. */
  private expiryOf({ expiry: column }: Fields, contract?: Contract): Moment | undefined {
    const written = this.row.text(column) || contract?.expiry || this.section.expiry;
    if (!written) return undefined;
    const moment = this.row.requiredDate(written, column?.header);
    const bySymbol = contract && this.row.date(contract.expiry);
    const vaguer = moment.time === undefined || moment.midnight;
    if (bySymbol && moment.monthOnly && Math.abs(bySymbol.day - moment.day) < 21) return bySymbol;
    return vaguer && bySymbol?.day === moment.day ? bySymbol : moment;
  }

  private chainOf(line: number, fields: Fields, contract?: Contract, stamp?: Moment): Chain {
    const expiryDate = this.expiryOf(fields, contract);
    const [term, tenor = this.row.text(fields.tenor)] = splitSwaption(this.row.text(fields.term));
    const names = this.namesOf(fields, contract);
    const month = expiryDate || term ? undefined : contract?.month;
    const key = `${stamp?.day}|${expiryDate?.day ?? month ?? this.row.termKey(term)}|${names.underlying}|${names.root}|${tenor}`;
    let chain = this.chains.get(key);
    if (!chain) {
      chain = {
        line,
        day: stamp?.day,
        stamp,
        expiryDate,
        term,
        month,
        ...names,
        tenor,
        figures: {},
        quotes: [],
      };
      this.chains.set(key, chain);
    }
    // Of several snapshots of a day the latest is kept, so its spot must be too.
    const isLater = (stamp?.time ?? 0) > (this.figureTimes.get(chain) ?? -Infinity) + SNAPSHOT_DAYS;
    if (isLater) this.figureTimes.set(chain, stamp?.time ?? 0);
    for (const name of FIGURES) {
      if (isLater || chain.figures[name] === undefined) {
        chain.figures[name] = this.row.optional(fields[name]) ?? chain.figures[name];
      }
    }
    return chain;
  }
}

function underlyingKey(
  day: number | undefined,
  expiryDay: number | undefined,
  names: Pick<Chain, 'underlying' | 'root'>,
): string {
  return `${day}|${expiryDay}|${names.underlying || names.root}`;
}

export function readChains(
  plan: Plan,
  reading: Reading,
): { chains: Chain[]; findings: RowFindings } {
  const { chains, findings } = new ChainReader(plan, reading).read();
  for (const chain of chains) {
    const { day, expiryDate, figures } = chain;
    figures.spot ??= findings.underlyings.get(underlyingKey(day, undefined, chain));
    chain.future =
      expiryDate && findings.underlyings.get(underlyingKey(day, expiryDate.day, chain));
  }
  return { chains, findings };
}
