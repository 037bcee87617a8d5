/** Rows to chains: the quotes of one root, day and expiry, still in the file's units. */
import { InputError } from '../../../core/errors.js';
import type { Moment } from '../../table/dates.js';
import { filledCells, type Row } from '../../table/rows.js';
import { contradicts } from '../layout/header-sense.js';
import { isNumber, splitSwaption } from '../layout/labels.js';
import type { Contract } from '../layout/symbols.js';
import { readTitles, type TitleFacts } from '../layout/titles.js';
import type { Chain, Plan, RawQuote } from '../raw-types.js';
import type { FileReading } from '../reading.js';
import { midOf } from '../smiles/parity.js';
import { agreeFigures } from './figures.js';
import { BadCell, RowCells, fieldsBySide, type Fields } from './row-cells.js';

/** A call and a put on each of the most lines that a table may have. Only a matrix can pass it. */
const MAX_QUOTES = 4_000_000;
/** Titles state a few figures. More rows than this, of more figures than this, are a table. */
const MAX_TITLE_FIGURES = 2;
export const NOT_A_QUOTE = 'a line that is not a quote';
const UNDERLYING_RECORD = /^(spot|index|forward|fwd|futures?|fut(idx|stk)?)$/i;

export class ChainReader {
  private readonly chains = new Map<string, Chain>();
  private readonly spellings = new Map<string, string>();
  private readonly row: RowCells;
  /** What the latest heading between the rows said. */
  private section: TitleFacts;
  private block = 0;
  private count = 0;
  /** The prices of the spots and futures that are listed among the options. */
  private readonly underlyings = new Map<string, number>();

  constructor(
    private readonly plan: Plan,
    private readonly reading: FileReading,
  ) {
    this.section = plan.facts;
    this.row = new RowCells(plan, reading.decimal, reading.options);
  }

  read(): Chain[] {
    const { layout } = this.plan;
    const sides = fieldsBySide(layout.columns);
    const above = layout.titles.filter(
      ({ cells }) =>
        cells.filter((cell) => isNumber(cell, this.reading.decimal)).length > MAX_TITLE_FIGURES,
    );
    for (const { line, cells } of above.length > MAX_TITLE_FIGURES ? above : []) {
      this.reading.dropAt('a row of figures above the header', line, cells.join());
    }
    for (const row of layout.rows(() => this.reading.drop('an empty cell'))) {
      if (this.takeHeader(row) || this.takeHeading(row)) continue;
      this.row.cells = row.cells;
      for (const fields of sides) this.takeQuote(row, fields);
    }
    const chains = [...this.chains.values()];
    agreeFigures(chains);
    for (const chain of chains) {
      const { stamp, expiryDate, figures } = chain;
      figures.spot ??= this.underlyings.get(underlyingKey(stamp, undefined, chain));
      chain.future = expiryDate && this.underlyings.get(underlyingKey(stamp, expiryDate, chain));
    }
    return chains;
  }

  /** A header that comes again starts a block. Under another, the columns may mean other things. */
  private takeHeader({ line, cells }: Row): boolean {
    const { header, titles } = this.plan.layout;
    const repeats = (above: readonly string[]): boolean =>
      cells.every((cell, i) => cell === (above[i] ?? ''));
    if (repeats(header)) this.block = line;
    else if (cells.length > 1 && !cells.some((cell) => /^\W*\d/.test(cell))) {
      const isOther = contradicts(cells, header) && !titles.some((row) => repeats(row.cells));
      const cause = `line ${line} starts a second table, with other columns`;
      if (isOther) this.reading.object({ topic: 'blocks', cause });
    }
    return this.block === line;
  }

  /** A row of one cell, such as "Puts" or an expiry date, heads the rows below it. */
  private takeHeading(row: Row): boolean {
    const [text, second] = filledCells(row);
    if (second !== undefined) return false;
    const { date, expiry = date, type } = readTitles([row], this.reading.decimal);
    if (!expiry && !type) this.reading.dropAt(NOT_A_QUOTE, row.line, text);
    if (!expiry) this.block = row.line;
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
    const expiry = row.date(row.text(fields.expiry));
    const key = underlyingKey(stamp, expiry, this.namesOf(fields));
    this.underlyings.set(key, price * (this.reading.options.priceScale ?? 1));
    this.reading.drop('a quote of the underlying, not of an option');
    return true;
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
      time: stamp?.time,
      weight: row.optional(fields.weight),
      figures: row.figures(fields),
      block: this.block,
    };
  }

  /** As the name was first seen, so that a slip such as spx for SPX does not split a chain. */
  private spelling(name: string): string {
    const folded = name.normalize('NFKC').toLowerCase().replace(/\.$/, '');
    if (!this.spellings.has(folded)) this.spellings.set(folded, name);
    return this.spellings.get(folded) ?? name;
  }

  private namesOf(fields: Fields, contract?: Contract): Pick<Chain, 'underlying' | 'root'> {
    return {
      underlying: this.spelling(this.row.text(fields.series)),
      root: this.spelling(contract?.root ?? this.row.text(fields.root)),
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
      const dates = { day: stamp?.day, stamp, expiryDate, term, month };
      chain = { line, ...dates, ...names, tenor, figures: {}, quotes: [] };
      this.chains.set(key, chain);
    }
    return chain;
  }
}

const underlyingKey = (
  stamp: Moment | undefined,
  expiry: Moment | undefined,
  { underlying, root }: Pick<Chain, 'underlying' | 'root'>,
): string => `${stamp?.day}|${expiry?.day}|${underlying || root}`;
