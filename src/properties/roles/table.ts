/** A table is a role's recorded answers: it is judged as code is, but cannot be asked for more. */
import { DAYS_PER_YEAR } from '../../core/days.js';
import { invalid } from '../../core/errors.js';
import type { Approximation, Method } from '../../core/method.js';
import type { Case } from '../../core/model.js';
import { intrinsicValue, NO_SCATTER } from '../../core/pricer.js';
import { quotingOf } from '../../core/quoting.js';
import { endsOf } from '../../core/ranges.js';
import { getModel } from '../../models/index.js';
import { groupBy } from '../../numerics/statistics.js';
import type { Answers, Trade, Trades } from '../../subjects/table/trades.js';
import type { Target } from '../../subjects/target.js';
import { boxOf } from '../box.js';
import type { Claim, JudgeContext } from '../claim.js';
import { FINEST } from '../conformance/comparer.js';
import { rangeInUse } from '../conformance/options.js';
import { versionsOf } from '../conformance/versions.js';
import { createContext } from '../context.js';
import type { Scope } from '../examiner/assessment.js';
import { claimOn } from '../examiner/claims.js';
import { COARSEST_ROUNDING, type Observation } from '../examiner/compare.js';
import { outcomeOf, recorded } from '../examiner/observe.js';
import type { Exam } from '../examiner/role.js';
import { brief } from '../outcomes.js';
import { standInsAt } from '../regime.js';
import { formulaScope, formulaTerms } from './formula.js';
import { optionRole, type OptionRole, type OptionTerms } from './option-role.js';
import { pricerScope, pricerStatement, pricerTerms } from './pricer-exam.js';
import { FULL_COVERAGE, type ExamSettings } from './settings.js';
import { solverScope, solverStatement, solverTerms } from './solver-exam.js';

/** Plain data, so that the file is read once for all the workers. */
export interface UsersTable extends Trades {
  readonly target: Target;
}

interface Row extends Trade {
  readonly case: Case;
}

/** How one column is judged. */
interface Column {
  readonly terms: OptionTerms<unknown>;
  readonly statement: string;
  readonly scope: Scope;
}

/** `cases` rounds expiries to days, and strikes and spots to a few digits. Its rows must stay in. */
const SLACK: Readonly<Record<string, number>> = { expiry: 1 / DAYS_PER_YEAR, deviations: 0.05 };
const RELATIVE_SLACK = 1e-3;

const BANDS = [
  { name: 'under-a-month', title: 'expiries under a month', below: 28 / DAYS_PER_YEAR },
  { name: 'under-a-year', title: 'expiries of a month to a year', below: 1 },
  { name: 'under-five-years', title: 'expiries of 1 to 5 years', below: 5 },
  { name: 'five-years-up', title: 'expiries of 5 years or more', below: Infinity },
];

const MOST_BLANK_LINES = 8;

function caseOf({ model, volType }: Target, { line, params, request, price }: Trade): Case {
  const { forward, expiry, rate, dividend, discount, option } = request;
  const [strike] = request.strikes;
  const point = {
    line,
    put: Number(option === 'put'),
    ...(params as Case),
    forward,
    expiry,
    rate,
    dividend,
  };
  const quoting = quotingOf(volType);
  const typicalVol = model && getModel(model).typicalVol;
  // A solver's true vol, or a wrong answer would put its own row out of the box.
  const timeValue = Number(price) / discount - intrinsicValue(forward, strike, option);
  const vol =
    typicalVol?.(params, forward, expiry) ?? quoting.impliedVol(forward, strike, expiry, timeValue);
  const deviations = quoting.moneyness(forward, strike) / (vol * Math.sqrt(expiry));
  return { ...point, ...(model ? standInsAt(model, point) : { vol }), deviations };
}

function isInBox({ model }: Target, point: Case, { regime, ranges }: ExamSettings): boolean {
  // A regime's forward is only a choice of units.
  const own = Object.fromEntries(
    Object.entries(regime?.ranges ?? {}).filter(([name]) => name !== 'forward'),
  );
  const box = model
    ? boxOf({ regime: regime && { ...regime, ranges: own }, ranges }, model)
    : { ...own, ...ranges };
  const isInRanges = Object.entries(box).every(([name, range]) => {
    const { min, max } = endsOf(range);
    const slack = SLACK[name] ?? RELATIVE_SLACK * Math.abs(point[name]);
    return !(point[name] < min - slack || point[name] > max + slack);
  });
  return isInRanges && (!model || (regime?.constraint?.holds(point) ?? true));
}

/** The rows differ only in strike and type, so one reference smile prices them. */
function observed(role: OptionRole, rows: readonly Row[], context: JudgeContext): Observation {
  const contracts = rows.map((row) => ({
    strike: row.request.strikes[0],
    option: row.request.option,
    price: row.price,
    case: row.case,
  }));
  const batch = { params: rows[0].params, market: rows[0].request, contracts };
  return recorded(
    role,
    { batch, truths: role.terms.truths(batch, context) },
    { values: rows.map(({ answer }) => answer) },
  );
}

function formulaColumn(
  formula: Approximation,
  { returns, precision }: Answers,
  rows: readonly Row[],
): Column {
  const { id, model } = formula;
  const volType = (
    {
      price: getModel(model).quoting.volType,
      'black-vol': 'black',
      'normal-vol': 'normal',
    } as const
  )[returns];
  const context = createContext(0, undefined, {});
  // A paper may print several forms. The whole table must be of one.
  const [{ terms, name }] = versionsOf(formula, volType)
    .map((version) => {
      const own = formulaTerms({ id, version, returns, precision, regime: rangeInUse(model) });
      const failing = rows.filter(
        (row) => observed(optionRole(own), [row], context).marks[0].status === 'fail',
      );
      return { terms: own, name: version.name, failures: failing.length };
    })
    .sort((a, b) => a.failures - b.failures);
  const statement = `This is conformance, not accuracy. Every row is within ${brief(1e4 * FINEST)} bp of ${name}`;
  return { terms, statement, scope: formulaScope({ model, precision }, name) };
}

function columnOf(
  target: Target,
  column: Answers,
  rows: readonly Row[],
  methods: readonly Method[],
  settings: ExamSettings,
): Column {
  const facts = { ...column, coverage: FULL_COVERAGE };
  if (target.role === 'solver') {
    const own = solverTerms({ ...target, ...facts }, settings);
    const measure: typeof own.measure = (posed, given) => {
      const measured = own.measure(posed, given);
      return {
        ...measured,
        mostNoise: COARSEST_ROUNDING * own.tolerance.basisPoints * measured.basisPoint,
      };
    };
    return {
      terms: Object.assign(Object.create(own), { measure }),
      statement: solverStatement(own),
      scope: solverScope(own),
    };
  }
  if (target.role === 'pricer') {
    // The rows of a simulation may share their draws, so each is judged alone.
    const isSimulated = rows.some(
      ({ answer }) => typeof answer !== 'string' && answer.standardError,
    );
    const scatter = { ...NO_SCATTER, reported: isSimulated ? Infinity : 0 };
    const terms = pricerTerms({ ...facts, model: target.model, scatter }, settings);
    return { terms, statement: pricerStatement(terms, 'Every row is'), scope: pricerScope(terms) };
  }
  if (settings.basisPoints ?? settings.priceShare ?? settings.variant) {
    throw invalid(
      '--as',
      target.id,
      `is compared with our copy, with no tolerance to set; for accuracy, pass --as ${target.model}`,
    );
  }
  return formulaColumn(methods.find(({ id }) => id === target.id) as Approximation, column, rows);
}

function columnClaims(
  target: Target,
  role: OptionRole,
  name: string,
  statement: string,
  rows: readonly Row[],
): Claim[] {
  const { model } = role.space;
  const isPricer = target.role === 'pricer';
  const smilesOf = (isBlank: boolean): Row[][] =>
    groupBy(
      rows.filter((row) => row.isBlank === isBlank),
      ({ line, params, request }) =>
        isPricer ? JSON.stringify([params, { ...request, strikes: 0, option: 0 }]) : line,
    );
  const [smiles, blanks] = [smilesOf(false), smilesOf(true)];
  const smileAt = new Map(
    smiles.flatMap((smile) => smile.map(({ line }) => [line, smile] as const)),
  );
  const claimFor = (
    suffix: string,
    title: string,
    text: string,
    lines: readonly number[],
  ): Omit<Claim, 'judge'> =>
    claimOn(
      role,
      { name: name + suffix, regime: { id: 'table', title, model, ranges: {} } },
      {
        ...{ statement: text, runs: lines.length, plan: () => lines.map((line) => ({ line })) },
        kind: target.role === 'formula' ? 'conformance' : 'accuracy',
      },
    );

  const bandOf = ([{ request }]: readonly Row[]): unknown =>
    BANDS.find(({ below }) => request.expiry < below);
  const parts = isPricer
    ? BANDS.map((band) => ({
        suffix: `-${band.name}`,
        title: `${name === 'table' ? '' : 'vols at '}${band.title}`,
        own: smiles.filter((smile) => bandOf(smile) === band),
      }))
    : [
        {
          suffix: '',
          title: role.terms.quantity === 'price' ? 'its prices' : 'its vols',
          own: smiles,
        },
      ];
  const claims = parts
    .filter(({ own }) => own.length > 0)
    .map(({ suffix, title, own }): Claim => {
      const claim = claimFor(
        suffix,
        title,
        `${statement}: ${title}.`,
        own.map(([{ line }]) => line),
      );
      return {
        ...claim,
        judge({ line }, context) {
          const smile = smileAt.get(line);
          if (!smile)
            return { status: 'unresolved', detail: `the table has no option on line ${line}` };
          return outcomeOf(role, claim.id, observed(role, smile, context));
        },
      };
    });
  if (blanks.length === 0) return claims;

  // A table that is partly filled in must neither pass as a whole nor read as a wrong price.
  const complete: Claim = {
    ...claimFor('-complete', 'completeness', 'Every row that has an answer is filled in.', [
      blanks[0][0].line,
    ]),
    judge(_point, context) {
      const due = blanks.flatMap((smile) =>
        observed(role, smile, context).marks.filter(({ status }) => status === 'fail'),
      );
      const lines = due.map((mark) => mark.case.line).sort((a, b) => a - b);
      if (lines.length === 0) return { status: 'pass', detail: 'only rows with no vol are blank' };
      const list =
        lines.slice(0, MOST_BLANK_LINES).join(', ') +
        (lines.length > MOST_BLANK_LINES ? ', ...' : '');
      return {
        status: 'unresolved',
        detail:
          lines.length === 1
            ? `line ${list} is blank`
            : `${lines.length} rows are blank, on lines ${list}`,
      };
    },
  };
  return [...claims, complete];
}

/** Undefined if the user's box leaves no row. */
export function tableExam(
  { target, columns }: UsersTable,
  methods: readonly Method[],
  settings: ExamSettings,
): Exam | undefined {
  const kept = columns
    .map((column) => {
      const rows = column.trades.map((trade) => ({ ...trade, case: caseOf(target, trade) }));
      return { column, rows: rows.filter((row) => isInBox(target, row.case, settings)) };
    })
    .filter(({ rows }) => rows.length > 0);
  const parts = kept.map(({ column, rows }, index) => {
    const name = index === 0 ? 'table' : 'table-vols';
    const { terms, statement, scope } = columnOf(target, column, rows, methods, settings);
    const role = { ...optionRole(terms), name };
    return { role, scope, claims: columnClaims(target, role, name, statement, rows) };
  });
  if (parts.length === 0) return undefined;
  const count = (rows: readonly Trade[]): number => new Set(rows.map(({ line }) => line)).size;
  const all = count(columns.flatMap(({ trades }) => trades));
  const rows = {
    all,
    outside: all - count(kept.flatMap((part) => part.rows)),
    columns: parts.length,
  };
  const precision = parts.map(({ scope }) => scope.precision).find(Boolean);
  return {
    ...{
      id: target.id,
      claims: parts.flatMap(({ claims }) => claims),
      roles: parts.map(({ role }) => role),
    },
    scope: { ...parts[0].scope, skipped: [], leastForward: undefined, precision, rows },
  };
}
