/** What a table of a user's own answers is held to, by what they say that it is. */
import { invalid } from '../../core/errors.js';
import type { Approximation, Method } from '../../core/method.js';
import type { Answers, Trades } from '../../subjects/table/trades.js';
import type { Target } from '../../subjects/target.js';
import { tableClaims, type TableRow } from '../pricers/table.js';
import type { Examination, TargetSettings } from '../targets.js';
import { formulaRows } from './formula-rows.js';
import { isInBox } from './in-box.js';
import { solverRows } from './solver-rows.js';

/** Plain data, so that the file is read once for all the workers. */
export interface UsersTable extends Trades {
  readonly target: Target;
}

function rowsOf({ trades }: Answers): TableRow[] {
  return trades.map(({ line, params, request, answer, isBlank }) => {
    const { strikes, option, ...market } = request;
    return {
      line,
      params,
      market,
      contract: { strike: strikes[0], option },
      given: answer,
      isBlank,
    };
  });
}

function examineColumn(
  target: Target,
  column: Answers,
  name: string,
  methods: readonly Method[],
  settings: TargetSettings,
): Required<Pick<Examination, 'claims' | 'scope'>> {
  if (target.role === 'solver') return solverRows(target, column, settings);
  if (target.role === 'pricer') {
    return tableClaims({ ...column, model: target.model, name, rows: rowsOf(column) }, settings);
  }
  if (settings.basisPoints ?? settings.priceShare ?? settings.variant) {
    const rule = `is compared with our copy, with no tolerance to set; for accuracy, pass --as ${target.model}`;
    throw invalid('--as', target.id, rule);
  }
  const formula = methods.find(({ id }) => id === target.id) as Approximation;
  return formulaRows(formula, column, name);
}

const countRows = (columns: readonly Answers[]): number =>
  new Set(columns.flatMap(({ trades }) => trades.map(({ line }) => line))).size;

export function examineTable(
  { target, columns: all }: UsersTable,
  methods: readonly Method[],
  settings: TargetSettings,
): Examination {
  const columns = all
    .map((column) => ({
      ...column,
      trades: column.trades.filter((row) => isInBox(target, row, settings)),
    }))
    .filter(({ trades }) => trades.length > 0);
  const parts = columns.map((column, index) =>
    examineColumn(target, column, index === 0 ? 'table' : 'table-vols', methods, settings),
  );
  if (parts.length === 0) return { claims: [] };
  const [kept, total] = [columns, all].map(countRows);
  const scope = {
    ...parts[0].scope,
    unit: parts.length > 1 ? 'prices and vols' : 'rows',
    notCovered: [
      `any option but those of its ${total} ${total === 1 ? 'row' : 'rows'}`,
      ...(kept < total ? [`the ${total - kept} of them outside --regime or --range`] : []),
    ],
    remarks: [...new Set(parts.flatMap((part) => part.scope.remarks))],
  };
  return { claims: parts.flatMap(({ claims }) => claims), scope };
}
