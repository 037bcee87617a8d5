/** The verdict on code that was held to a model, in words that every format shares. */
import type { Condition, Example, Plot } from '../../properties/finding.js';
import type { Results, StoredClaim } from '../../suites/results/results.js';
import { formatNumber } from '../html/format.js';
import { causesOf, sizeOf, type Cause } from './causes.js';

/** An empty label continues a line. */
export type Fact = readonly [label: string, text: string];

export interface Problem {
  /** As in "Wrong for expiries under 11 days". */
  readonly title: string;
  readonly facts: readonly Fact[];
  readonly replay: string;
  readonly plots: readonly Plot[];
}

export interface Verdict {
  readonly answer: 'Right' | 'Wrong' | 'Undecided';
  readonly headline: string;
  readonly problems: readonly Problem[];
  /** Where it is right, what was not covered, and how to read that. */
  readonly facts: readonly Fact[];
}

const MOST_PLACES = 6;
const MOST_OTHER_CONDITIONS = 2;

/** More conditions at once describe one case, not a region. */
const MOST_JOINED = 2;

const thousands = (count: number): string => count.toLocaleString('en-US');
const placeOf = ({ regime }: StoredClaim): string => regime.title;

function placesText(claims: readonly StoredClaim[], most = Infinity): string {
  const places = claims.map(placeOf);
  const rest = places.length - most;
  return (rest > 1 ? [...places.slice(0, most), `and ${rest} more`] : places).join('; ');
}

function exampleFacts(label: string, { inputs, result }: Example): Fact[] {
  return [
    [label, inputs],
    ['', result],
  ];
}

function conditionsText(conditions: readonly Condition[]): string {
  const [first = '', ...rest] = conditions.map(({ text }) => text);
  if (rest.length > MOST_JOINED)
    return `${first}, with ${rest[0]} and other inputs as in the example`;
  return rest.length > 0 ? `${first}, with ${rest.join(' and ')}` : first;
}

/** With less ordinary inputs the same problem reaches further than its simplest case shows. */
function otherConditions(shown: readonly Condition[], claims: readonly StoredClaim[]): string[] {
  const kindOf = (conditions: readonly Condition[]): string =>
    conditions.map(({ field, side }) => field + side).join();
  const all = claims
    .map(({ finding }) => finding?.conditions ?? [])
    .filter(({ length }) => length > 0 && length <= MOST_JOINED)
    .sort((a, b) => a.length - b.length);
  const byKind = new Map(all.map((conditions) => [kindOf(conditions), conditionsText(conditions)]));
  byKind.delete(kindOf(shown));
  return shown.length === 0 ? [] : [...byKind.values()].slice(0, MOST_OTHER_CONDITIONS);
}

function problemOf({ lead, claims }: Cause): Problem {
  const { finding, replay } = lead;
  const seen: Fact = ['seen in', placesText(claims, MOST_PLACES)];
  if (!finding) {
    const title = lead.fault ? 'It stops answering' : `Wrong in ${placeOf(lead)}`;
    const facts: Fact[] = [
      ['expected', lead.statement],
      ['found', lead.worst?.detail ?? lead.summary],
    ];
    return { title, facts: lead.fault ? [facts[1], seen] : facts, replay, plots: [] };
  }
  const { conditions, example, cause, suspect, plots = [] } = finding;
  const [worst] = claims
    .flatMap((claim) => claim.finding?.worst ?? [])
    .sort((a, b) => sizeOf(b) - sizeOf(a));
  const where = conditionsText(conditions);
  const others = otherConditions(conditions, claims);
  return {
    title: where ? `Wrong for ${where}` : `Wrong ${finding.where ?? 'even for ordinary inputs'}`,
    facts: [
      ...(cause ? [['cause', cause] as const] : []),
      ...(suspect ? [['look for', suspect] as const] : []),
      ...exampleFacts('example', example),
      ...(sizeOf(worst) > sizeOf(example) ? exampleFacts('worst', worst) : []),
      ...(others.length > 0 && !cause ? [['also for', others.join('; ')] as const] : []),
      seen,
    ],
    replay,
    plots,
  };
}

function headlineOf({ check, claims }: Results, answer: Verdict['answer']): string {
  const sum = (key: 'judged' | 'failed'): number =>
    claims.reduce((total, { options }) => total + (options?.[key] ?? 0), 0);
  const { role, tolerance, unit = 'options' } = check?.scope ?? {};
  const [judged, failed] = [sum('judged'), sum('failed')];
  const code = check?.subject?.source ?? claims[0].method;
  if (answer === 'Undecided') return `${code} could not be judged in full as ${role}.`;
  if (answer === 'Right') {
    const all =
      judged > 0 ? `: ${thousands(judged)} of ${thousands(judged)} ${unit} are ${tolerance}` : '';
    return `${code} passes as ${role}${all}.`;
  }
  const share =
    failed > 0 ? `: ${thousands(failed)} of ${thousands(judged)} ${unit} are not ${tolerance}` : '';
  return `${code} fails as ${role}${share}.`;
}

function largestError(holding: readonly StoredClaim[]): string {
  const sizes = holding.flatMap(({ options, falseAlarmRate }) =>
    falseAlarmRate ? [] : (options?.worstBasisPoints ?? []),
  );
  return sizes.length > 0
    ? `the largest error there is ${formatNumber(Math.max(...sizes), 2)} bp`
    : '';
}

function unresolvedText(claims: readonly StoredClaim[], unit = 'options'): string {
  const count = claims.reduce((sum, { options }) => sum + (options?.unresolved ?? 0), 0);
  return count > 0
    ? `${thousands(count)} of the ${unit} asked for, where noise or rounding hides the answer`
    : '';
}

/** Undefined for a run that held no code to a model. */
export function verdictOf(results: Results): Verdict | undefined {
  const scope = results.check?.scope;
  if (!scope || results.claims.length === 0) return undefined;
  const ending = (verdict: StoredClaim['verdict'], isLaw?: boolean): StoredClaim[] =>
    results.claims.filter(
      (claim) =>
        claim.verdict === verdict && (isLaw === undefined || isLaw === (claim.kind === 'law')),
    );
  const [failures, open] = [ending('fails'), ending('inconclusive')];
  const answer = failures.length > 0 ? 'Wrong' : open.length > 0 ? 'Undecided' : 'Right';
  const keptLaws = placesText(ending('holds', true));
  const facts: Fact[] = [
    ['right in', placesText(ending('holds', false))],
    ['', largestError(ending('holds', false))],
    ['laws kept', keptLaws && `${keptLaws} (all on ordinary smiles)`],
    ['laws broken', placesText(ending('fails', true))],
    ['undecided', open.length > 0 ? `${placesText(open, MOST_PLACES)} (${open[0].summary})` : ''],
    ['not judged', unresolvedText(results.claims, scope.unit)],
    ['not covered', scope.notCovered.join('; ')],
    ...scope.remarks.map((remark): Fact => ['note', remark]),
  ];
  return {
    answer,
    headline: headlineOf(results, answer),
    problems: causesOf(failures).map(problemOf),
    facts: facts.filter(([, text]) => text !== ''),
  };
}
