/** Claims on a table whose rows are judged one by one, with no reference engine. */
import { DOUBLE_PRECISION, type Precision } from '../../core/implementation.js';
import type { ModelName } from '../../core/model.js';
import type { Trade } from '../../subjects/table/trades.js';
import type { Claim, Outcome } from '../claim.js';
import type { Example } from '../finding.js';
import { blanksClaim } from '../pricers/table-blanks.js';

export interface RowVerdict extends Omit<Example, 'inputs'> {
  readonly status: Outcome['status'];
  /** The error in multiples of what is allowed, where there is an answer. */
  readonly severity?: number;
}

export interface RowsSpec extends Pick<Claim, 'id' | 'method' | 'kind' | 'source' | 'statement'> {
  readonly model: ModelName;
  readonly title: string;
  readonly trades: readonly Trade[];
  judgeRow(row: Trade): RowVerdict;
}

export const shown = (value: number): number => Number(value.toPrecision(8));

function inputsOf({ line, params, request, price }: Trade, isSolved: boolean): string {
  const { forward, strikes, expiry, discount, option } = request;
  const fields = {
    forward,
    strike: strikes[0],
    expiry,
    ...(isSolved ? { discount, price } : params),
  };
  const text = Object.entries(fields).map(([name, value]) => `${name} ${shown(Number(value))}`);
  return `line ${line}: ${option}, ${text.join(', ')}`;
}

export function rowClaims(spec: RowsSpec): Claim[] {
  const { id, method, kind, source, statement, model, title, trades, judgeRow } = spec;
  const rowAt = new Map(trades.map((row) => [row.line, row]));
  const exampleOf = (row: Trade): Example & RowVerdict => {
    return { ...judgeRow(row), inputs: inputsOf(row, Object.keys(row.params).length === 0) };
  };
  const cases = trades.filter(({ isBlank }) => !isBlank).map(({ line }) => ({ line }));
  const claim: Claim = {
    ...{ id, method, kind, source, statement, cases, expected: 'holds', needs: [] },
    regime: { id: 'table', title, model, ranges: {} },
    runs: cases.length,
    judge({ line }) {
      const row = rowAt.get(line);
      if (!row) return { status: 'unresolved', detail: `the table has no option on line ${line}` };
      const { status, severity, inputs, result } = exampleOf(row);
      const measure = { name: 'error, in multiples of the tolerance', limit: 1, noise: 0.01 };
      return {
        ...{ status, detail: `${inputs}: ${result}` },
        ...(severity !== undefined && { measure: { ...measure, value: severity } }),
        options: { judged: Number(status !== 'unresolved'), failed: Number(status === 'fail') },
      };
    },
    explain(worst, _context, trials) {
      const { inputs, result, basisPoints } = exampleOf(rowAt.get(worst.case.line) as Trade);
      const example = { inputs, result, ...(Number.isFinite(basisPoints) && { basisPoints }) };
      const where = `in ${trials.filter(({ status }) => status === 'fail').length} of its rows`;
      return { counterexample: worst, finding: { conditions: [], where, example, worst: example } };
    },
  };
  const blanks = trades.filter(({ isBlank }) => isBlank);
  const unanswered = (): number[] =>
    blanks.filter((row) => judgeRow(row).status === 'fail').map(({ line }) => line);
  return [
    ...(cases.length > 0 ? [claim] : []),
    ...(blanks.length > 0 ? [blanksClaim(claim, id, unanswered)] : []),
  ];
}

export function precisionRemarks({ description }: Precision): string[] {
  if (description === DOUBLE_PRECISION.description) return [];
  return [`Its answers are ${description}, which widens the tolerance by as much.`];
}

/** Rounding past this many basis points of vol leaves too much unseen for a pass. */
export const COARSEST_BASIS_POINTS = 10;
