/** A table of options with a user's own answers, as plain rows. */
import { InputError, invalid } from '../../core/errors.js';
import type { Precision } from '../../core/implementation.js';
import type { OptionsRequest, OptionType, Pricer, Valuation } from '../../core/pricer.js';
import { quotingOf } from '../../core/quoting.js';
import { checkRequest } from '../../core/smile-request.js';
import { foreignParameterFinder, ONLY_EUROPEAN } from '../../market/pricing/contracts.js';
import { atPlace, findHeader, priceRows } from '../../market/pricing/price-rows.js';
import type { Inputs, PriceRow } from '../../market/pricing/price-rows.js';
import { percentHint } from '../../market/pricing/pricer.js';
import { readTable, type Table } from '../../market/table/table.js';
import { getModel, pickParams, type AnyParams } from '../../models/index.js';
import { statedDeclaration } from '../declaration.js';
import type { SubjectSpec } from '../subject-spec.js';
import type { Target } from '../target.js';
import { answerColumns, readAnswers, type AnswerColumn } from './answer-columns.js';
import { requireRightUnits } from './units.js';

export interface Trade {
  /** In the file; in a workbook, the row; in JSON, the record. */
  readonly line: number;
  readonly params: AnyParams;
  /** One strike. Any shift is already in it and in the forward. */
  readonly request: OptionsRequest;
  /** For a solver: the present value whose vol is wanted. */
  readonly price?: number;
  /** The user's answer, or why the cell holds none. */
  readonly answer: Valuation | string;
  /** The cell is empty: nobody said that there is no value. */
  readonly isBlank: boolean;
}

/** One column of answers. */
export interface Answers {
  readonly returns: Pricer['returns'];
  /** From the digits written. */
  readonly precision: Precision;
  readonly trades: readonly Trade[];
}

export interface Trades {
  /** One, or two where the table gives both prices and vols. No row is missing from all. */
  readonly columns: readonly Answers[];
  /** What was assumed in reading it. */
  readonly notes: readonly string[];
}

function inputsOf({ model }: Target): Inputs {
  if (!model) return { required: [['price']], optional: [] };
  const { required, optional } = getModel(model);
  return { required: required.map((name) => [name]), optional };
}

function requestOf(row: PriceRow, type: OptionType | undefined): OptionsRequest {
  const { values, expiry, discount, shift } = row;
  const [forward, strike] = [row.forward + shift, row.strike + shift];
  const rate = values.discount === undefined ? (values.rate ?? 0) : -Math.log(discount) / expiry;
  // Where the table gives the forward, that is what was priced.
  const isFromSpot = values.forward === undefined && shift === 0;
  const dividend = values.dividend ?? (isFromSpot ? 0 : rate);
  const spot = isFromSpot ? Number(values.spot) : forward * Math.exp((dividend - rate) * expiry);
  const option = row.option ?? type ?? (strike < forward ? 'put' : 'call');
  return { spot, rate, dividend, forward, discount, expiry, strikes: [strike], option };
}

function tradeOf(
  row: PriceRow,
  target: Target,
  type?: OptionType,
): Omit<Trade, 'answer' | 'isBlank'> {
  const { place, line, values, forward, strike, expiry, shift } = row;
  return atPlace(place, () => {
    checkRequest({ forward, expiry, shift, strikes: [strike] }, quotingOf(target.volType).floor);
    if (type && row.option && row.option !== type) {
      throw invalid(
        'option',
        row.option,
        `does not go with --returns ${type}; pass --returns price`,
      );
    }
    const params = target.model ? pickParams(target.model, values) : {};
    if (target.model) getModel(target.model).validate(params);
    return { line, params, request: requestOf(row, type), price: values.price };
  });
}

/** To judge such rows would be a false alarm, and to pass the table without them a false pass. */
function requireEuropean(rows: readonly PriceRow[]): void {
  const [first, ...others] = rows.filter(({ exoticTerm }) => exoticTerm);
  if (!first) return;
  const more = others.length > 0 ? ` and the ${others.length} more like it` : '';
  throw new InputError(
    `${first.place}: ${first.exoticTerm}: ${ONLY_EUROPEAN}; remove this row${more}`,
  );
}

function chosenColumns(
  found: readonly AnswerColumn[],
  spec: SubjectSpec,
  target: Target,
): AnswerColumn[] {
  const { returns } = statedDeclaration(target, spec.source, spec);
  const isStated = spec.returns !== undefined || target.role === 'solver';
  const wanted = found.filter(
    (column) => !isStated || (column.returns === 'price') === (returns === 'price'),
  );
  if (wanted.length === 0) {
    const name = !isStated ? 'price or vol' : returns === 'price' ? 'price' : 'vol';
    throw new InputError(`the table has no column ${name}, for your answers`);
  }
  return wanted.map((column) => (isStated ? { ...column, returns } : column));
}

function tradesIn(table: Table, spec: SubjectSpec, target: Target): Trades {
  const inputs = inputsOf(target);
  const header = findHeader(table, inputs);
  // Answers are read from the cells as they were written, whose digits show their precision.
  const written = new Map(Array.from(table.rowsAfter(header.row.line), (row) => [row.line, row]));
  const rows = Array.from(priceRows(table, header, inputs), (row) => ({
    ...row,
    ...written.get(row.line),
  }));
  if (rows.length === 0) throw new InputError('the table has no rows below its header');
  requireEuropean(rows);
  const type = spec.returns === 'call' || spec.returns === 'put' ? spec.returns : undefined;
  const options = rows.map((row) => tradeOf(row, target, type));

  const carried =
    spec.noRates &&
    options.find(({ request }) => request.discount !== 1 || request.spot !== request.forward);
  if (carried)
    throw new InputError(
      `line ${carried.line}: it has a rate or a dividend, which --no-rates rules out`,
    );

  const chosen = chosenColumns(answerColumns(header.row, target, rows), spec, target);
  const filled = chosen
    .map((column) => ({ ...column, ...readAnswers(column, rows, table.decimal) }))
    .filter(({ answers }) => answers.some((answer) => typeof answer !== 'string'));
  if (filled.length === 0) {
    const names = chosen.map(({ name }) => name).join(' or ');
    throw new InputError(`no row has a number under ${names}; fill in your answers`);
  }
  const isAnswered = (i: number): boolean => filled.some(({ index }) => rows[i].cells[index]);
  const columns = filled.map(({ returns, precision, answers, index: cell }, index) => ({
    ...{ returns, precision },
    trades: options.flatMap((option, i) => {
      const isListed = rows[i].cells[cell] || (index === 0 && !isAnswered(i));
      return isListed ? { ...option, answer: answers[i], isBlank: !rows[i].cells[cell] } : [];
    }),
  }));
  for (const column of columns) requireRightUnits(column, target);

  const hasPrices = target.role === 'solver' || columns.some(({ returns }) => returns === 'price');
  const untyped = hasPrices && !type && rows.find(({ option }) => !option);
  const hinted = rows.find(percentHint);
  const foreignIn = foreignParameterFinder(header.row.cells, header.indexOf.values());
  const foreign = rows.find(({ cells }) => foreignIn(cells));
  const notes = [
    ...table.assumptions.map((assumption) => `assumed: ${assumption}`),
    untyped &&
      `assumed: an option with no type, as in ${untyped.place}, is the one out of the money (--returns call, --returns put)`,
    columns.length > 1 &&
      'its prices and its vols are both judged (--returns price, --returns vol)',
    hinted && `warning: ${hinted.place}: ${percentHint(hinted)}`,
    foreign && `warning: ${foreign.place}: ${foreignIn(foreign.cells)}`,
  ];
  return { columns, notes: notes.filter((note) => typeof note === 'string') };
}

function hasHeader(table: Table, target: Target): boolean {
  try {
    return answerColumns(findHeader(table, inputsOf(target)).row, target).length > 0;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** A bad input stops the reading; a missing answer is kept, with the reason. */
export function readTrades(spec: SubjectSpec, target: Target): Trades {
  if (target.role === 'calibrator') {
    throw invalid(
      '--table',
      spec.source,
      `cannot hold fits; give ${target.id} as --subject or --command`,
    );
  }
  const table = readTable(spec.source, spec.format, (sheet) => hasHeader(sheet, target));
  return atPlace(spec.source, () => tradesIn(table, spec, target));
}
