/** The table that a system which cannot be called is asked to fill in. */
import { csvLine, type CsvCell } from '../core/csv.js';
import { invalid } from '../core/errors.js';
import { DOUBLE_PRECISION } from '../core/implementation.js';
import type { OptionsRequest } from '../core/pricer.js';
import { DAYS_PER_YEAR } from '../core/days.js';
import { tableCases } from '../properties/pricers/table.js';
import { solverCases } from '../properties/solvers/cases.js';
import { solverStandard } from '../properties/solvers/standard.js';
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

/** `days` repeats the expiry, for systems that take dates. */
function optionCells(request: Omit<OptionsRequest, 'strikes'>, strike: number): Row {
  const { spot, rate, dividend, forward, expiry, option } = request;
  return {
    spot,
    rate,
    dividend,
    forward,
    strike,
    expiry,
    days: Math.round(expiry * DAYS_PER_YEAR),
    option,
  };
}

function rowsOf(catalog: Catalog, options: CasesOptions): Row[] {
  const target = findTarget(catalog.methods, options.as);
  const { coverage, returns } = statedDeclaration(target, options.as, options);
  if (target.role === 'calibrator') {
    throw invalid(
      '--as',
      target.id,
      'has no table; check a calibrator with --subject or --command',
    );
  }
  if (target.role === 'solver') {
    const facts = { ...target, precision: DOUBLE_PRECISION, coverage };
    const standard = solverStandard(facts, settingsOf(catalog, options));
    return solverCases(standard, options).map(({ place, market, contract, price }) => {
      return {
        area: place,
        ...optionCells({ ...market, ...contract }, contract.strike),
        price,
        vol: null,
      };
    });
  }
  const volName = returns === `${target.volType}-vol` ? 'vol' : 'normalVol';
  const answers = !options.returns
    ? { price: null, vol: null }
    : { [returns === 'price' ? 'price' : volName]: null };
  const { seed, runs } = options;
  const settings = { ...settingsOf(catalog, options, target.model), seed, runs, coverage };
  return tableCases(target.model, settings).map(({ place, params, market, contract }) => {
    return {
      area: place,
      ...params,
      ...optionCells({ ...market, ...contract }, contract.strike),
      ...answers,
    };
  });
}

export function casesCsv(catalog: Catalog, options: CasesOptions): string[] {
  const rows = rowsOf(catalog, options);
  const names = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  return [csvLine(names), ...rows.map((row) => csvLine(names.map((name) => row[name])))];
}
