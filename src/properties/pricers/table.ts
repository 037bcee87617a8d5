/** A system that cannot be called: the options to ask it for, and the claims on its answers. */
import fc from 'fast-check';
import { DOUBLE_PRECISION, type Precision } from '../../core/implementation.js';
import type { AnyParams, ModelName } from '../../core/model.js';
import type { Coverage, Pricer, Valuation } from '../../core/pricer.js';
import { getModel } from '../../models/index.js';
import { groupBy } from '../../numerics/statistics.js';
import type { Claim, Explanation, JudgeContext, JudgedCase } from '../claim.js';
import { cornersOf } from '../climb.js';
import type { Scope } from '../finding.js';
import { regimeArbitrary, streamSeed, type Case } from '../regime.js';
import { UNOBSERVED } from './behaviour.js';
import { pricerClaim, toleranceText } from './claim-header.js';
import { compare, type Comparison } from './compare.js';
import { conditionOf, exampleOf } from './describe.js';
import { scopeOf } from './scope.js';
import { worstOf } from './judge-sheet.js';
import { likelyMistake } from './mistakes.js';
import { smilePlot } from './plots.js';
import { readingOf } from './readings.js';
import { areasOf } from './regimes.js';
import { DAYS_PER_YEAR } from '../../core/days.js';
import { deviationOf, sheetOf, type Contract, type Market } from './sheet.js';
import { standardOf, type PricerSettings, type Standard } from './standard.js';
import { suspectOf } from './suspects.js';
import { blanksClaim } from './table-blanks.js';
import { bestRule } from './table-rules.js';
import { truthOf } from './truth.js';

export interface TableOption {
  readonly params: AnyParams;
  /** Any shift is already applied, here and in the strike. */
  readonly market: Market;
  readonly contract: Pick<Contract, 'strike' | 'option'>;
}

export interface TableRow extends TableOption {
  readonly line: number;
  /** The user's value, or why the row has none. */
  readonly given: Valuation | string;
  readonly isBlank: boolean;
}

export interface Table {
  /** Claims are named `model/name-...`. */
  readonly name: string;
  readonly model: ModelName;
  readonly returns: Pricer['returns'];
  readonly precision: Precision;
  readonly rows: readonly TableRow[];
}

const EVERYTHING: Coverage = { options: ['call', 'put'], held: {} };

/** For each market and edge. Someone may have to fill them in by hand. */
const ASKED = { smiles: 1, corners: 2, strikes: 3 };

/** The options of `smilecheck cases`, each with the title of its market or edge. */
export function tableCases(
  model: ModelName,
  settings: PricerSettings & {
    readonly seed: number;
    readonly runs?: number;
    readonly coverage?: Coverage;
  },
): (TableOption & { readonly place: string })[] {
  const { seed, runs = ASKED.smiles, coverage = EVERYTHING } = settings;
  const code = { model, returns: 'price', precision: DOUBLE_PRECISION, coverage } as const;
  const standard = standardOf(code, settings, UNOBSERVED);
  const { own, areas } = areasOf(standard);
  return [...own, ...areas].flatMap(({ name, regime }) => {
    const drawn = fc.sample(regimeArbitrary(regime), {
      seed: streamSeed(seed, name),
      numRuns: runs,
    });
    return [...drawn, ...cornersOf(regime, drawn[0], ASKED.corners)].flatMap((point) => {
      const { params, market, contracts } = sheetOf(standard, regime, point, ASKED.strikes);
      return contracts.map(({ strike, option }) => ({
        params,
        market,
        contract: { strike, option },
        place: regime.title,
      }));
    });
  });
}

const BANDS = [
  { name: 'under-a-month', title: 'expiries under a month', below: 28 / DAYS_PER_YEAR },
  { name: 'under-a-year', title: 'expiries of a month to a year', below: 1 },
  { name: 'under-five-years', title: 'expiries of 1 to 5 years', below: 5 },
  { name: 'five-years-up', title: 'expiries of 5 years or more', below: Infinity },
];

/** Rows that differ only in strike and type, which one reference smile prices. */
type Smile = readonly TableRow[];

function compareSmile(standard: Standard, smile: Smile, context: JudgeContext): Comparison[] {
  const { params, market } = smile[0];
  const { quoting } = getModel(standard.model);
  const unit = deviationOf(standard, { params, market });
  const contracts = smile.map(({ contract }) => {
    return { ...contract, deviations: quoting.moneyness(market.forward, contract.strike) / unit };
  });
  const sheet = { params, market, contracts };
  return truthOf(standard, sheet, context).map((truth, i) => {
    const reading = readingOf(standard, market, contracts[i], smile[i].given);
    return compare(standard, sheet, contracts[i], truth, reading);
  });
}

/** The option's own terms come first, and so win a tie between rules. */
function caseOf({ sheet: { params, market }, contract }: Comparison): Case {
  const { expiry, rate, dividend, forward } = market;
  const put = Number(contract.option === 'put');
  return {
    expiry,
    dividend,
    rate,
    put,
    ...(params as Case),
    forward,
    deviations: contract.deviations,
  };
}

function explainTable(
  standard: Standard,
  smiles: readonly Smile[],
  failure: JudgedCase,
  context: JudgeContext,
): Explanation {
  const compared = smiles.map((smile) => compareSmile(standard, smile, context));
  const own =
    compared[smiles.findIndex((smile) => smile.some(({ line }) => line === failure.case.line))];
  const { worst } = worstOf(standard, own);
  const rows = compared.flat().filter(({ status }) => status !== 'unresolved');
  const marked = rows.map((row) => ({ point: caseOf(row), fails: row.status === 'fail' }));
  const rule = bestRule(marked, caseOf(worst));
  const conditions = rule ? [conditionOf(rule)] : [];

  const others = compared.filter(
    (seen) => seen !== own && seen.some(({ status }) => status === 'fail'),
  );
  const cause = likelyMistake(standard, [own, ...others.slice(0, 2)], context);
  const deviations = rule?.field === 'deviations' ? rule.threshold : 0;
  const suspect = suspectOf(standard.model, conditions, {
    deviations,
    isSimulated: standard.sampling !== 'none',
  });
  const { inputs, ...outcome } = exampleOf(standard, worst);
  const example = { ...outcome, inputs: `line ${failure.case.line}: ${inputs}` };
  return {
    counterexample: failure,
    finding: {
      ...{ conditions, example, worst: example },
      ...(!rule && {
        where: `in ${marked.filter(({ fails }) => fails).length} of its rows, in no simple pattern`,
      }),
      ...(cause ? { cause } : suspect && { suspect }),
      plots: [smilePlot(standard, "The example's smile", own)],
    },
  };
}

export function tableClaims(
  table: Table,
  settings: PricerSettings,
): { claims: Claim[]; scope: Scope } {
  const { model, name, rows } = table;
  // The rows of a simulation may share their draws, so each is judged alone.
  const isSimulated = rows.some(({ given }) => typeof given !== 'string' && given.standardError);
  const behaviour = { ...UNOBSERVED, sampling: isSimulated ? 'frozen' : 'none' } as const;
  const standard = standardOf({ ...table, coverage: EVERYTHING }, settings, behaviour);
  const [smiles, blanks] = [false, true].map((wanted) =>
    groupBy(
      rows.filter(({ isBlank }) => isBlank === wanted),
      ({ params, market }) => JSON.stringify([params, market]),
    ),
  );
  const smileAt = new Map(
    smiles.flatMap((smile) => smile.map(({ line }) => [line, smile] as const)),
  );
  const bandOf = ([{ market }]: Smile): unknown => BANDS.find(({ below }) => market.expiry < below);

  const claims = BANDS.flatMap((band): Claim[] => {
    const cases = smiles.filter((smile) => bandOf(smile) === band).map(([{ line }]) => ({ line }));
    if (cases.length === 0) return [];
    const regime = {
      id: 'table',
      title: name === 'table' ? band.title : `vols at ${band.title}`,
      model,
      ranges: {},
    };
    const statement = `Every row is ${toleranceText(standard)}: ${band.title}.`;
    const claim: Claim = {
      ...pricerClaim(standard, `${name}-${band.name}`, regime, {
        kind: 'accuracy',
        statement,
        runs: cases.length,
      }),
      cases,
      sharesPricesWith: `table-${band.name}`,
      judge({ line }, context) {
        const smile = smileAt.get(line);
        if (!smile)
          return { status: 'unresolved', detail: `the table has no option on line ${line}` };
        const seen = compareSmile(standard, smile, context);
        const { outcome, worst } = worstOf(standard, seen);
        const at = smile[seen.indexOf(worst)].line;
        return { ...outcome, detail: `line ${at}: ${outcome.detail}`, narrowed: { line: at } };
      },
      explain: (failure, context) => explainTable(standard, smiles, failure, context),
    };
    return [claim];
  });
  const unanswered = (context: JudgeContext): number[] =>
    blanks.flatMap((smile) => {
      const seen = compareSmile(standard, smile, context);
      return smile.filter((_, i) => seen[i].status !== 'pass').map(({ line }) => line);
    });
  const header = pricerClaim(
    standard,
    name,
    { id: 'table', title: name, model, ranges: {} },
    { kind: 'accuracy', statement: '', runs: 1 },
  );
  if (blanks.length > 0) claims.push(blanksClaim(header, header.id, unanswered));
  return { claims, scope: scopeOf(standard, claims, []) };
}
