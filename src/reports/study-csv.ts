/** A study as CSV tables. An empty cell means no value; `resolved` = no marks a bound. */
import { csvLine, type CsvCell } from '../core/csv.js';
import type { MethodStudy, RegimeStudy, StudyResult } from '../suites/study/study-result.js';
import { comparedIn, volNameOf } from '../suites/study/wording.js';

type Row = Record<string, CsvCell>;

const LAST_COLUMNS = ['shift', 'errorsIn'];

function summaryRows(regime: RegimeStudy, study: MethodStudy): Row[] {
  const errors = (['median', 'p95', 'worst'] as const).flatMap((name) => [
    [`${name}Bp`, study[name]?.bp],
    [`${name}Resolved`, study[name] && (study[name].resolved ? 'yes' : 'no')],
  ]);
  const trust = study.trust.flatMap(({ limitBp, status, box }) => [
    [`trust${limitBp}Status`, status],
    [`trust${limitBp}MinExpiry`, box?.minExpiry],
    [`trust${limitBp}MaxExpiry`, box?.maxExpiry],
    [`trust${limitBp}MinDeviations`, box?.minDeviations],
    [`trust${limitBp}MaxDeviations`, box?.maxDeviations],
  ]);
  const hedges = (['delta', 'vega'] as const).flatMap((greek) => [
    [`${greek}MedianBp`, study.hedges?.[greek].median?.bp],
    [`${greek}WorstBp`, study.hedges?.[greek].worst?.bp],
  ]);
  return [
    {
      ...Object.fromEntries([...errors, ...trust]),
      points: regime.points,
      noValue: study.noValue.points,
      butterfly: study.isRandom ? undefined : study.butterfly.points,
      calendar: study.isRandom ? undefined : study.calendar.points,
      worstCommand: study.worstPoint?.command,
      errorsIn: volNameOf(regime),
      ...Object.fromEntries(hedges),
    },
  ];
}

/** Each row holds its cell's worst point, in the columns that `price` reads. */
function cellRows(regime: RegimeStudy, study: MethodStudy): Row[] {
  return study.map.flatMap((cells, row) =>
    cells.map((cell, column) => {
      const { medianBp, p95Bp, worstBp, noiseBp, noValue = 0, butterfly = 0, calendar = 0 } = cell;
      const { params, forward, shift } = regime.draws[cell.draw];
      return {
        expiry: regime.expiries[row],
        deviations: regime.deviations[column],
        cell: cell.status,
        ...{ medianBp, p95Bp, worstBp, noiseBp, noValue, butterfly, calendar },
        bestMethod: regime.best[row][column]?.method,
        ...{ forward, strike: cell.strike, ...params },
        shift: shift ?? 0,
        errorsIn: volNameOf(regime),
      };
    }),
  );
}

function tableOf({ regimes }: StudyResult, rowsOf: typeof cellRows): string {
  const rows = regimes.flatMap((regime) =>
    comparedIn(regime).flatMap((study) =>
      rowsOf(regime, study).map((row): Row => ({
        regime: regime.id,
        method: study.method,
        ...row,
      })),
    ),
  );
  // Columns that the first release lacked go last, so that its own keep their places.
  const columns = [...new Set(['regime', 'method', ...rows.flatMap(Object.keys)])].sort(
    (a, b) => LAST_COLUMNS.indexOf(a) - LAST_COLUMNS.indexOf(b),
  );
  return [columns, ...rows.map((row) => columns.map((name) => row[name]))].map(csvLine).join('');
}

/** The text of each file, by its name. */
export function renderStudyCsv(study: StudyResult): Record<string, string> {
  return {
    'study-summary.csv': tableOf(study, summaryRows),
    'study-cells.csv': tableOf(study, cellRows),
  };
}
