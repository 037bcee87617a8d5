/** An assessment in the words that every format shares: grade, limits, then faults by importance. */
import { endedAsExpected } from '../../properties/claim-result.js';
import type {
  Assessment,
  Condition,
  Example,
  Fault,
  Limits,
  Plot,
  Scope,
} from '../../properties/examiner/assessment.js';
import type { Tally } from '../../properties/examiner/compare.js';
import { sumTallies } from '../../properties/judge.js';
import { targetFlagWords, type TargetFlags } from '../../suites/check/target-flags.js';
import { parseRange } from '../../suites/parse-range.js';
import type { Results, StoredClaim } from '../../suites/results/results.js';
import { shellWords } from '../../suites/shell-command.js';
import { formatNumber } from '../html/format.js';
import { diagnosis, labelled, outcomeText, rangesText } from '../verdict-text.js';
import { biasText, causeText, shapeText } from './causes.js';
import { departureSentences } from './departure.js';
import {
  basisPointsText,
  conditionText,
  exampleLines,
  QUANTITIES,
  thousands,
  valueText,
} from './examples.js';
import {
  codeText,
  convergenceLines,
  greeksText,
  hasOwnClaims,
  notCovered,
  notesOn,
  roleText,
  toleranceText,
  unitOf,
} from './scope.js';

/** An empty label continues a line. */
export type Fact = readonly [label: string, text: string];

export interface Chart extends Omit<Plot, 'quantity' | 'strikes'> {
  readonly title: string;
  readonly xLabel: string;
  readonly yLabel: string;
  readonly logX?: boolean;
  readonly truthName?: string;
  readonly x: readonly number[];
}

export interface WordedFault {
  /** As in "Wrong for expiries of 11 days or less". */
  readonly title: string;
  readonly facts: readonly Fact[];
  /** What a screen has no room for. */
  readonly details: readonly Fact[];
  readonly replay?: string;
  readonly charts: readonly Chart[];
}

export interface WordedVerdict {
  readonly mark: 'PASS' | 'FAIL' | 'INCONCLUSIVE' | 'PARTIAL';
  readonly tone: 'good' | 'warn' | 'bad';
  /** As in "Wrong only at edges". */
  readonly grade: string;
  readonly headline: string;
  /** The limits of use, and what varying a setting showed. */
  readonly limits: readonly Fact[];
  readonly problems: readonly WordedFault[];
  /** What was covered and what was not, and how to read that. */
  readonly facts: readonly Fact[];
  readonly details: readonly Fact[];
  readonly assessment?: Assessment;
}

const GRADES = {
  right: { text: 'Right', tone: 'good' },
  'wrong-at-edges': { text: 'Wrong only at edges', tone: 'warn' },
  'wrong-in-markets': { text: 'Wrong in markets', tone: 'bad' },
  undecided: { text: 'Undecided', tone: 'warn' },
} as const;

/** More conditions at once describe one case, not a region. */
const MOST_JOINED = 2;
const MOST_LISTED = 6;

/** A resolution is rounded to two digits, and the reference's error bar takes a little. */
const COARSER = 1.1;

/** Strikes that span more than this factor are drawn on a log scale. */
const WIDE_SMILE = 20;

const present = (facts: readonly Fact[]): Fact[] => facts.filter(([, text]) => text !== '');

export function listText(texts: readonly string[], most = MOST_LISTED): string {
  const rest = texts.length - most;
  return (rest > 1 ? [...texts.slice(0, most), `and ${rest} more`] : texts).join('; ');
}

function exampleFacts(label: string, example: Example | undefined, isCopy: boolean): Fact[] {
  return example ? labelled(label, exampleLines(example, isCopy)) : [];
}

/** A bound is in the title only if every wrong answer of the fault meets it. */
function placeText({
  conditions,
  example,
  elsewhere = 0,
  answers,
  isInferred,
  needsCompany,
}: Fault): string {
  if (needsCompany) return 'when it is asked for several strikes at once';
  if (conditions === null)
    return example?.before ? 'when an option is asked again' : 'in no simple pattern';
  if (conditions.length === 0) return 'even for ordinary inputs';
  const shown = conditions.slice(0, MOST_JOINED);
  const isExact = ({ reach }: Condition): boolean => isInferred || reach === undefined;
  const place = shown.map((each) => conditionText(each, isExact(each))).join(', with ');
  if (2 * elsewhere > answers) return `for ${place}, among others`;
  const isLoose = elsewhere > 0 || (isInferred && shown.some(({ reach }) => reach !== undefined));
  return `${isLoose ? 'mainly ' : ''}for ${place}`;
}

function startsText({ conditions, isInferred }: Fault): string {
  const all = conditions ?? [];
  const moved = all
    .slice(0, MOST_JOINED)
    .filter(
      ({ input, threshold, reach = threshold, side }) =>
        side !== 'both' && valueText(input, reach) !== valueText(input, threshold),
    );
  if (isInferred || (all.every(({ reach }) => reach === undefined) && all.length <= MOST_JOINED))
    return '';
  const reaches = moved.map(
    ({ input, reach = NaN }) =>
      `${input === 'expiry' ? '' : `${input} `}${valueText(input, reach)}`,
  );
  const exact = all.slice(0, MOST_JOINED).map((each) => conditionText(each));
  const further = moved.length > 0 ? `; with others, as far as ${reaches.join(' and ')}` : '';
  return `${exact.join(', with ')}, other inputs as in the example${further}`;
}

function claimProblem({ bias, replay, claim: id }: Fault, claim?: StoredClaim): WordedFault {
  const bare = { replay, details: [], charts: [] };
  if (bias)
    return {
      ...bare,
      title: 'Biased, by too little to show in one option',
      facts: [['cause', `unknown; ${biasText(bias)}`]],
    };
  if (!claim) return { ...bare, title: `${id} fails`, facts: [] };
  if (claim.fault && !claim.paper && claim.kind !== 'conformance')
    return { ...bare, title: 'It stops answering', facts: [['found', claim.fault]] };
  return {
    ...bare,
    title: `${id} ${outcomeText(claim)}`,
    facts: diagnosis(claim).filter(([label]) => label !== 'replay'),
  };
}

interface FaultSetting {
  readonly claim?: StoredClaim;
  readonly scope?: Scope;
  /** The claim's, where this is its first fault. */
  readonly remarks?: readonly string[];
  /** The code was held to our copy of a formula. Default: as the claim was. */
  readonly isCopy?: boolean;
}

export function problemOf(
  fault: Fault,
  { claim, scope, remarks = [], isCopy = claim?.kind === 'conformance' }: FaultSetting = {},
): WordedFault {
  const { cause, shape, departure, example, worst, answers, inMarkets, plot, replay } = fault;
  if (!example) return claimProblem(fault, claim);
  const largest = Math.max(...[example, worst].map((each) => Math.abs(each?.basisPoints ?? 0)));
  const size = [
    inMarkets ? 'in markets' : 'at edges',
    `${thousands(answers)} wrong`,
    largest > 0 && worst?.basisPoints !== undefined && `up to ${basisPointsText(largest)}`,
  ];
  const sentences = [...remarks, ...(departure ? departureSentences(departure, cause) : [])];
  // The formula's own structure says more than the shape of the error.
  const unknown =
    shape && sentences.length === 0
      ? `unknown; ${shapeText(shape, example.quantity === 'fit')}`
      : '';
  return {
    title: `Wrong ${placeText(fault)} (${size.filter(Boolean).join(', ')})`,
    facts: present([
      ['cause', cause ? causeText(cause, scope) : unknown],
      ...labelled('diagnosis', sentences),
      ['starts at', startsText(fault)],
      ...exampleFacts('example', example, isCopy),
    ]),
    details: exampleFacts('worst', worst, isCopy),
    replay,
    charts: plot
      ? [
          {
            ...plot,
            title: "The example's smile",
            xLabel: 'strike',
            logX: plot.strikes[0] > 0 && Number(plot.strikes.at(-1)) > WIDE_SMILE * plot.strikes[0],
            truthName: isCopy ? 'our copy' : undefined,
            yLabel: QUANTITIES[plot.quantity] ?? plot.quantity,
            x: plot.strikes,
          },
        ]
      : [],
  };
}

/** The limits were confirmed only inside the user's own box, so that is a part of them. */
function limitFlags(limits: Limits, { regime, range = [] }: TargetFlags = {}): string {
  const given = range.filter((text) => !Object.hasOwn(limits, parseRange(text)[0]));
  const found = Object.entries(limits).map(
    ([input, { min, max }]) => `${input}=${min === max ? min : `${min}:${max}`}`,
  );
  return shellWords(targetFlagWords({ regime, range: [...given, ...found] }));
}

/** Said only where noise or rounding makes it coarser than the tolerance. */
function resolutionText({ resolutionBp, scope }: Assessment): string {
  const isCoarse = resolutionBp !== null && resolutionBp > COARSER * Number(scope.basisPoints);
  return isCoarse ? `, to a resolution of ${basisPointsText(resolutionBp)}` : '';
}

function whyNotSought({ scope, faults }: Assessment): string {
  if (scope.rows) return 'none sought: a table cannot be asked for fresh cases to confirm them';
  return faults.some(({ example }) => !example)
    ? 'none: no single answer shows where this fault lies'
    : 'none sought: that takes a whole check';
}

function limitFacts(assessment: Assessment, box?: TargetFlags): Fact[] {
  const { grade, limits, withinLimits, noLimits, scope, convergence } = assessment;
  const kept =
    withinLimits &&
    `${Math.floor(100 * withinLimits.markets)}% of the ${scope.role === 'formula' ? 'compared' : "markets'"} ${unitOf(scope)} lie inside; confirmed on ${thousands(withinLimits.confirmed)} fresh ones${resolutionText(assessment)}`;
  const none = {
    'no-box': 'none: no useful range of its inputs is free of these faults',
    'not-confirmed': 'none: no range of its inputs could be confirmed on fresh cases',
    'not-sought': whyNotSought(assessment),
  };
  const isFruitless = noLimits === 'no-box' || noLimits === 'not-confirmed';
  const why =
    isFruitless && grade === 'wrong-at-edges'
      ? 'none: no simple range shuts these faults out, though no answer in the markets was wrong'
      : noLimits && none[noLimits];
  return present([
    ['limits', limits ? limitFlags(limits, box) : (why ?? '')],
    ['', kept ?? ''],
    ...labelled('varied', convergence ? convergenceLines(convergence) : []),
  ]);
}

function headlineOf(
  code: string,
  { method, scope }: Assessment,
  claims: readonly StoredClaim[],
  mark: WordedVerdict['mark'],
  isWaived: boolean,
): string {
  const tallyOf = (some: readonly StoredClaim[]): Tally =>
    sumTallies(some.flatMap(({ options }) => options ?? []));
  const [all, greeks] = [claims, claims.filter(({ id }) => id.startsWith(`${method}/greeks`))].map(
    tallyOf,
  );
  const isOfGreeks = greeks.failed > 0 && greeks.failed === all.failed;
  const { judged, failed } = isOfGreeks ? greeks : all;
  const role = roleText(scope);
  const [unit, within] = isOfGreeks
    ? ['Greeks', 'right; no price was wrong']
    : [unitOf(scope), toleranceText(scope)];
  const count =
    failed > 0
      ? `${thousands(failed)} of ${thousands(judged)} ${unit} are not`
      : `${thousands(judged)} of ${thousands(judged)} ${unit} are`;
  const isCounted = judged > 0 && (failed > 0 || mark === 'PASS' || mark === 'PARTIAL');
  const tally = isCounted ? `${isWaived ? '. At edges,' : ':'} ${count} ${within}` : '';
  const { cases } = scope;
  const did = {
    PASS: `passes as ${role}${isWaived ? ' in the markets' : ''}`,
    FAIL: `fails as ${role}`,
    INCONCLUSIVE: `could not be judged in full as ${role}`,
    PARTIAL: `as ${role} was interrupted after ${cases?.judged} of ${cases?.planned} ${scope.role === 'formula' ? 'claims' : 'cases'}`,
  }[mark];
  return `${code} ${did}${tally}.`;
}

function coverageFacts(
  { method, scope, faults, convergence }: Assessment,
  claims: readonly StoredClaim[],
): { facts: Fact[]; details: Fact[] } {
  const titles = (some: readonly StoredClaim[]): string[] => some.map(({ regime }) => regime.title);
  const open = claims.filter(
    (claim) => claim.verdict === 'inconclusive' && !endedAsExpected(claim),
  );
  const { unresolved = 0 } = sumTallies(claims.flatMap(({ options }) => options ?? []));
  const pairs = claims.find(({ id }) => id === `${method}/pairs`);
  const spans =
    pairs && !scope.cases && !scope.isOneCase
      ? `each pair of the low, middle and high values of: ${rangesText(pairs.regime)}`
      : '';
  const isWrong = faults.length > 0;
  const mayBeCoarse =
    scope.sampling !== 'none' && !scope.rows && !convergence && faults.some(({ cause }) => !cause);
  const falseAlarms = claims.reduce((sum, { falseAlarmRate = 0 }) => sum + falseAlarmRate, 0);
  const waivers = hasOwnClaims(scope)
    ? []
    : [...new Set(claims.flatMap(({ waiver }) => waiver ?? []))];
  const differs = hasOwnClaims(scope) && faults.some(({ example }) => example);
  const notes = notesOn(scope).map((note): Fact => ['note', note]);
  return {
    facts: present([
      ['covered', isWrong ? '' : spans],
      ['Greeks', greeksText(scope)],
      [
        'undecided',
        open.length > 0 && !hasOwnClaims(scope)
          ? `${listText(titles(open))} (${open[0].worst?.detail ?? open[0].summary})`
          : '',
      ],
      [
        'not judged',
        unresolved > 0
          ? `${thousands(unresolved)} of the ${unitOf(scope)} asked for, where noise or rounding hides the answer`
          : '',
      ],
      ['not covered', listText(notCovered(scope), isWrong ? MOST_LISTED : Infinity)],
      ...waivers.map((waiver): Fact => ['note', waiver]),
      ['note', differs ? 'If it is a formula of your own design, check it with --variant.' : ''],
      ...(isWrong ? [] : notes),
      ['note', mayBeCoarse ? '--vary NAME=a,b,c tells too few steps from a bug.' : ''],
    ]),
    details: present([
      ['covered', isWrong ? spans : ''],
      [
        'passed in',
        hasOwnClaims(scope)
          ? ''
          : titles(
              claims.filter(({ verdict, kind }) => verdict === 'holds' && kind !== 'law'),
            ).join('; '),
      ],
      ...(isWrong ? notes : []),
      [
        'false alarms',
        falseAlarms > 0
          ? `an unbiased simulation fails less often than ${formatNumber(falseAlarms, 2)} a run`
          : '',
      ],
    ]),
  };
}

function markOf({ grade, faults, scope }: Assessment, isWaived: boolean): WordedVerdict['mark'] {
  if (scope.cases?.interrupted) return 'PARTIAL';
  if (grade === 'right' || isWaived) return 'PASS';
  return faults.length > 0 ? 'FAIL' : 'INCONCLUSIVE';
}

function verdictOf({ check, claims: all }: Results, assessment: Assessment): WordedVerdict {
  const { method, grade, faults, scope, code } = assessment;
  const claims = all.filter(({ id }) => assessment.claims.includes(id));
  const isWaived = grade === 'wrong-at-edges' && claims.every(endedAsExpected);
  const mark = markOf(assessment, isWaived);
  const isPartlyRight = grade === 'right' || grade === 'wrong-at-edges';
  const resolution = isPartlyRight ? resolutionText(assessment) : '';
  const { cases } = scope;
  const part =
    cases && !cases.interrupted && isPartlyRight
      ? `, on ${cases.judged} of ${cases.planned} planned cases`
      : '';
  const { facts, details } = coverageFacts(assessment, claims);
  return {
    ...{ mark, assessment, facts },
    tone: GRADES[grade].tone,
    grade: GRADES[grade].text + resolution + part,
    headline: headlineOf(check?.subject?.source ?? method, assessment, claims, mark, isWaived),
    limits: limitFacts(assessment, check?.target),
    problems: faults.map((fault) => {
      const claim = all.find(({ id }) => id === fault.claim);
      const isFirst = fault === faults.find((other) => other.claim === fault.claim);
      return problemOf(fault, { claim, scope, remarks: isFirst ? claim?.remarks : [] });
    }),
    details: present([...details, ['code', code ? codeText(code) : '']]),
  };
}

/** One for each piece of a user's code that the run judged. */
export function verdictsIn(results: Results): WordedVerdict[] {
  return (results.assessments ?? []).map((assessment) => verdictOf(results, assessment));
}
