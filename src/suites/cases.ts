/** The table that a system which cannot be called is asked to fill in. */
import { csvLine, type CsvCell } from '../core/csv.js';
import { invalid } from '../core/errors.js';
import { DAYS_PER_YEAR } from '../core/days.js';
import { DOUBLE_PRECISION } from '../core/implementation.js';
import { NO_SCATTER } from '../core/pricer.js';
import { pricerTerms } from '../properties/roles/pricer-exam.js';
import { solverTerms } from '../properties/roles/solver-exam.js';
import { tableOptions } from '../properties/roles/table-plan.js';
import { statedDeclaration } from '../subjects/declaration.js';
import type { SubjectSpec } from '../subjects/subject-spec.js';
import { findTarget } from '../subjects/target.js';
import type { Catalog } from './catalog.js';
import { settingsOf, type TargetFlags } from './check/target-flags.js';

export interface CasesOptions extends Pick<SubjectSpec, 'as' | 'returns' | 'noRates'>, TargetFlags {
  readonly seed: number;
  readonly runs?: number;
}

type Row = Readonly<Record<string, CsvCell>>;

function rowsOf(catalog: Catalog, options: CasesOptions): Row[] {
  const target = findTarget(catalog.methods, options.as);
  if (options.returns === 'paths') throw invalid('--returns', 'paths', 'has no table; give prices');
  const { coverage, returns } = statedDeclaration(target, options.as, options);
  if (target.role === 'calibrator') {
    throw invalid(
      '--as',
      target.id,
      'has no table; check a calibrator with --subject or --command',
    );
  }
  const settings = settingsOf(catalog, options, target.model);
  const facts = { precision: DOUBLE_PRECISION, coverage, scatter: NO_SCATTER };
  const terms =
    target.role === 'solver'
      ? solverTerms({ ...target, ...facts }, settings)
      : pricerTerms({ ...facts, model: target.model, returns: 'price' }, settings);
  const volName = returns === `${target.volType}-vol` ? 'vol' : 'normalVol';
  const named = { [returns === 'price' ? 'price' : volName]: null };
  const answers =
    (options.returns ?? target.role === 'solver') ? named : { price: null, vol: null };
  return tableOptions(terms, coverage.options, options).flatMap(({ area, batch }) => {
    const { spot, rate, dividend, forward, expiry } = batch.market;
    return batch.contracts.map(({ strike, option, price }) => ({
      ...{ area, ...batch.params, spot, rate, dividend, forward, strike, expiry },
      // It repeats the expiry, for systems that take dates.
      ...{
        days: Math.round(expiry * DAYS_PER_YEAR),
        option,
        ...(price !== undefined && { price }),
        ...answers,
      },
    }));
  });
}

export function casesCsv(catalog: Catalog, options: CasesOptions): string[] {
  const rows = rowsOf(catalog, options);
  const names = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  return [csvLine(names), ...rows.map((row) => csvLine(names.map((name) => row[name])))];
}
