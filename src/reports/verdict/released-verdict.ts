/** The verdict of a results file from version 0.2, which stored its findings as sentences. */
import { groupBy } from '../../numerics/statistics.js';
import type { Results, StoredClaim } from '../../suites/results/results.js';
import { sumTallies } from '../../properties/judge.js';
import { thousands } from './examples.js';
import { hasOwnClaims } from './scope.js';
import {
  listText,
  verdictsIn,
  type Fact,
  type WordedFault,
  type WordedVerdict,
} from './verdict.js';

const ENDINGS = {
  failed: { mark: 'FAIL', tone: 'bad', grade: 'Wrong', did: 'fails' },
  open: {
    mark: 'INCONCLUSIVE',
    tone: 'warn',
    grade: 'Undecided',
    did: 'could not be judged in full',
  },
  passed: { mark: 'PASS', tone: 'good', grade: 'Right', did: 'passes' },
} as const;

const placesOf = (claims: readonly StoredClaim[], most = Infinity): string =>
  listText(
    claims.map(({ regime }) => regime.title),
    most,
  );

function problemOf(claims: readonly StoredClaim[]): WordedFault {
  const [{ finding, fault, regime, worst, summary, replay }] = claims;
  const seen: Fact = ['seen in', placesOf(claims, 6)];
  if (!finding) {
    const title = fault ? 'It stops answering' : `Wrong in ${regime.title}`;
    return {
      title,
      facts: [['found', worst?.detail ?? summary], seen],
      details: [],
      replay,
      charts: [],
    };
  }
  const {
    conditions,
    where = 'even for ordinary inputs',
    cause = '',
    suspect = '',
    example,
    plots = [],
  } = finding;
  const facts: Fact[] = [
    ['cause', cause],
    ['look for', suspect],
    ['example', example.inputs],
    ['', example.result],
    seen,
  ];
  return {
    title:
      conditions.length > 0
        ? `Wrong for ${conditions.map(({ text }) => text).join(', with ')}`
        : `Wrong ${where}`,
    facts: facts.filter(([, text]) => text !== ''),
    details: [
      ['worst', finding.worst.inputs],
      ['', finding.worst.result],
    ],
    replay,
    charts: plots.map((plot) => ({ ...plot, yours: plot.theirs })),
  };
}

function releasedVerdict({ check, claims }: Results): WordedVerdict[] {
  if (!check?.scope || claims.length === 0) return [];
  const { role, tolerance, unit = 'options', notCovered, remarks } = check.scope;
  const ending = (verdict: string, isLaw?: boolean): StoredClaim[] =>
    claims.filter(
      (claim) =>
        claim.verdict === verdict && (isLaw ?? claim.kind === 'law') === (claim.kind === 'law'),
    );
  const [failures, open] = [ending('fails'), ending('inconclusive')];
  const { judged, failed } = sumTallies(claims.flatMap(({ options }) => options ?? []));
  const unfailed = open.length > 0 ? ENDINGS.open : ENDINGS.passed;
  const { mark, tone, grade, did } = failures.length > 0 ? ENDINGS.failed : unfailed;
  const tally = `: ${thousands(failed || judged)} of ${thousands(judged)} ${unit} are ${failed > 0 ? 'not ' : ''}${tolerance}`;
  // A law that breaks beside wrong prices is their consequence.
  const told = failures.filter(
    ({ kind }) => kind !== 'law' || failures.every(({ finding }) => !finding),
  );
  const plainest = told.toSorted(
    (a, b) => (a.finding?.conditions.length ?? 0) - (b.finding?.conditions.length ?? 0),
  );
  const groups = groupBy(
    plainest,
    ({ id, finding, fault }) => finding?.cause ?? finding?.suspect ?? (fault ? '' : id),
  );
  const facts: Fact[] = [
    ['right in', placesOf(ending('holds', false))],
    ['laws kept', placesOf(ending('holds', true))],
    ['laws broken', placesOf(ending('fails', true))],
    ['undecided', placesOf(open)],
    ['not covered', notCovered.join('; ')],
    ...remarks.map((remark): Fact => ['note', remark]),
  ];
  const headline = `${check.subject?.source ?? claims[0].method} ${did} as ${role}${failed > 0 || mark === 'PASS' ? tally : ''}.`;
  const problems = groups.sort((a, b) => b.length - a.length).map(problemOf);
  return [
    {
      mark,
      tone,
      grade,
      headline,
      limits: [],
      problems,
      facts: facts.filter(([, text]) => text !== ''),
      details: [],
    },
  ];
}

/** The verdicts of a run, whichever version made it. */
export function verdictsOf(results: Results): WordedVerdict[] {
  return [...verdictsIn(results), ...releasedVerdict(results)];
}

/** The claims that no verdict speaks for: ours, and a formula's own. */
export function claimsBeside(results: Results): StoredClaim[] {
  if (results.check?.scope) return [];
  const examined = results.assessments?.filter(({ scope }) => !hasOwnClaims(scope));
  const told = new Set(examined?.flatMap(({ claims }) => claims));
  return results.claims.filter(({ id }) => !told.has(id));
}
