/** A test for each thing that a run gates. */
import { endedAsExpected } from '../properties/claim-result.js';
import type { Change, Comparison, Results, StoredClaim } from '../suites/results/results.js';
import { comparedIn } from '../suites/study/wording.js';
import { claimGroups } from './claim-groups.js';
import { claimFailureText, comparisonText, textOf } from './terminal.js';
import { verdictLines } from './verdict/verdict-lines.js';
import { verdictsIn, type WordedVerdict } from './verdict/verdict.js';
import { claimsByMethod, outcomeText } from './verdict-text.js';

export interface TestCase {
  readonly name: string;
  /** `error`: nothing could be concluded. */
  readonly problem?: { tag: 'failure' | 'error'; message: string; text: string };
  readonly output?: string;
}

export interface TestSuite {
  readonly name: string;
  readonly cases: readonly TestCase[];
}

/** `verdict` is the one on the code that the claim is about, which says why it fails. */
function claimCase(claim: StoredClaim, verdict = ''): TestCase {
  if (endedAsExpected(claim)) return { name: claim.id, output: claim.waiver };
  const tag = claim.verdict === 'inconclusive' ? 'error' : 'failure';
  const message = `${outcomeText(claim)}: ${claim.summary}`;
  return { name: claim.id, problem: { tag, message, text: claimFailureText(claim) + verdict } };
}

/** A check that stopped early is undecided, though no claim that it reached is. */
function undecidedCases(
  verdicts: readonly WordedVerdict[],
  claims: readonly StoredClaim[],
): TestCase[] {
  return verdicts.flatMap((verdict) => {
    const { grade, method, claims: own = [] } = verdict.assessment ?? {};
    const isTold = claims.some((claim) => own.includes(claim.id) && !endedAsExpected(claim));
    if (grade !== 'undecided' || isTold) return [];
    const text = textOf(verdictLines(verdict));
    return { name: `${method}`, problem: { tag: 'error', message: verdict.headline, text } };
  });
}

function regressionsIn(section: Change['section'], comparison?: Comparison): Change[] {
  return (comparison?.changes ?? []).filter((c) => c.regression && c.section === section);
}

/** A case for each id that was gated, and for each that regressed by being gone. */
function gatedCases(ids: readonly string[], regressions: readonly Change[]): TestCase[] {
  return [...new Set([...ids, ...regressions.map(({ id }) => id)])].map((name) => {
    const lines = regressions.filter(({ id }) => id === name).map(({ message }) => message);
    if (lines.length === 0) return { name };
    return { name, problem: { tag: 'failure', message: lines[0], text: lines.join('\n') } };
  });
}

function studyCases({ study, comparison }: Results): TestCase[] {
  const faults = new Map(
    (study?.regimes ?? []).flatMap((regime) =>
      comparedIn(regime).map(({ method, fault }) => [`${method}/${regime.id}`, fault]),
    ),
  );
  return gatedCases([...faults.keys()], regressionsIn('study', comparison)).map((testCase) => {
    const fault = faults.get(testCase.name);
    return fault
      ? { ...testCase, problem: { tag: 'error', message: fault, text: fault } }
      : testCase;
  });
}

function baselineCases(comparison: Comparison | undefined): TestCase[] {
  if (!comparison) return [];
  const output = comparisonText(comparison);
  const whole = { name: `compared with ${comparison.baseline}`, output };
  return [whole, ...gatedCases([], regressionsIn('claims', comparison))];
}

export function testSuites(results: Results): TestSuite[] {
  const { bench, comparison } = results;
  const claims = claimGroups(results).flatMap((group) => group.claims);
  const verdicts = verdictsIn(results);
  const caseOf = (claim: StoredClaim): TestCase => {
    const verdict = verdicts.find(({ assessment }) =>
      assessment?.faults.some((fault) => fault.claim === claim.id && fault.example),
    );
    return claimCase(claim, verdict && textOf(['', ...verdictLines(verdict)]));
  };
  const timed = bench?.benchmarks.map(({ id }) => id) ?? [];
  const suites = [
    ...claimsByMethod(claims).map(([name, own]) => ({ name, cases: own.map(caseOf) })),
    { name: 'verdict', cases: undecidedCases(verdicts, claims) },
    { name: 'study', cases: studyCases(results) },
    { name: 'bench', cases: gatedCases(timed, regressionsIn('bench', comparison)) },
    { name: 'baseline', cases: baselineCases(comparison) },
  ].filter(({ cases }) => cases.length > 0);
  // Jenkins refuses a file with no tests, and a shard has nothing to gate until it is merged.
  return suites.length > 0 ? suites : [{ name: 'run', cases: [{ name: 'finished' }] }];
}
