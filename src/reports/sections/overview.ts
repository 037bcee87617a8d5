/** The first screen: did it pass, what changed, which formula to use where. */
import { endedAsExpected } from '../../properties/claim-result.js';
import { runPassed, studyFaults, type Results } from '../../suites/results/results.js';
import type { StudyResult } from '../../suites/study/study-result.js';
import { comparedIn } from '../../suites/study/wording.js';
import { claimGroups, decidedCases, headlineRows, unexpectedClaims } from '../claim-groups.js';
import { badge, bullets } from '../html/blocks.js';
import { html, type Content, type Html } from '../html/html.js';
import type { Section } from '../html/page.js';
import { table } from '../html/table.js';
import { claimsHeadline, comparisonHeadline, counted, judgedCode } from '../verdict-text.js';
import { verdictCards } from '../verdict/verdict-page.js';
import { claimsBeside, verdictsOf } from '../verdict/released-verdict.js';
import { partAnchor, SHORT_TITLES } from './claim-sections.js';
import { claimLink, verdictBadge } from './claim.js';
import { adviceByExpiry, regimeLink } from './study.js';

const MOST_LISTED = 5;

function card(question: string, body: Content): Html {
  return html`<div class="card"><h2>${question}</h2>${body}</div>`;
}

function firstFew(items: readonly Content[], sectionId: string): Content {
  const rest = html`<a href="#${sectionId}">and ${items.length - MOST_LISTED} more</a>`;
  return bullets([...items.slice(0, MOST_LISTED), ...(items.length > MOST_LISTED ? [rest] : [])]);
}

function verdictCard(results: Results): Html {
  const { claims, study, bench, shard, comparison } = results;
  const studied = study?.regimes.filter((regime) => comparedIn(regime).length > 0);
  const passed = runPassed(results);
  const unexpected = unexpectedClaims(results);
  const lines = [
    judgedCode(results),
    shard && `This is shard ${shard.index} of ${shard.count}; "merge" joins them.`,
    claims.length > 0 && `${claimsHeadline(results)}.`,
    studied && !shard && `${counted(studied.length, 'regime')} studied.`,
    study &&
      claims.length === 0 &&
      !comparison &&
      'A study sets no limit on errors: a pass says only that every formula answered.',
    bench && `${counted(bench.benchmarks.length, 'benchmark')} timed.`,
    comparison?.passed === false && 'It regressed from the baseline.',
  ];
  return card('Did it pass?', [
    html`<p class="answer ${passed ? 'good' : 'bad'}">${passed ? 'Passed' : 'Failed'}</p>`,
    html`<p>${lines.filter(Boolean).join(' ')}</p>`,
    firstFew(
      unexpected.map((claim) => html`${claimLink(claim)} ${verdictBadge(claim)}`),
      'verdicts',
    ),
    firstFew(
      studyFaults(results).map(({ id, fault }) => `${id}: ${fault}`),
      'study',
    ),
  ]);
}

/** Which formula the user's code is, or where it differs from the one it is named for. */
function conformanceCards({ claims }: Results): Content {
  return claims
    .filter(({ kind }) => kind === 'conformance')
    .map((claim) =>
      card('Is it the formula?', [
        html`<p><b>${claim.summary}</b></p>`,
        bullets(claim.remarks ?? []),
        html`<p class="note">This is conformance, not accuracy: ${claimLink(claim)}.</p>`,
      ]),
    );
}

function changesCard({ comparison }: Results): Html {
  if (!comparison) {
    return card(
      'What changed?',
      html`<p>No baseline was given. Pass an earlier run as <code>--baseline</code> to compare with it.</p>`,
    );
  }
  const { changes, notes } = comparison;
  return card('What changed?', [
    html`<p class="${comparison.passed ? 'good' : 'bad'}"><b>${comparisonHeadline(comparison)}</b></p>`,
    firstFew(
      changes.map(({ id, message }) => `${id}: ${message}`),
      'changes',
    ),
    notes.length > 0 &&
      html`<p><a href="#changes">${counted(notes.length, 'note')}</a> on what could not be compared.</p>`,
  ]);
}

function adviceCard(study: StudyResult | undefined): Content {
  if (!study?.regimes.length) return undefined;
  const rows = study.regimes.map((regime) => [regimeLink(regime), adviceByExpiry(regime)]);
  const columns = ['Regime', 'Best by expiry, and its 95th-percentile error'];
  return card(
    'Which formula should I use where?',
    table({ label: 'Advice', columns, rows, long: true }),
  );
}

function headlineCard(results: Results): Content {
  const rows = headlineRows(results).map((row) => {
    const { group, id, title, isPart, claims, cases, passed, outcome } = row;
    return html`<tr${isPart && html` class="part"`}>
      <th scope="row"><a href="#${isPart ? partAnchor(group, id) : id}">${title}</a></th>
      <td>${claims.length}</td><td>${cases}</td><td class="${passed ? 'neutral' : 'bad'}">${outcome}</td>
    </tr>`;
  });
  const headline = html`<table class="headline">
    <thead><tr><td></td><th>Claims</th><th>Cases</th><th>Result</th></tr></thead>
    <tbody>${rows}</tbody>
  </table>`;
  return rows.length > 0 && card('What was checked?', headline);
}

/** Whether the run holds nothing but users' code that has a verdict of its own. */
export function isAllVerdicts(results: Results): boolean {
  const told = new Set(results.assessments?.flatMap(({ claims }) => claims));
  const hasOthers =
    claimsBeside(results).some(({ id }) => !told.has(id)) || !!results.study || !!results.bench;
  return verdictsOf(results).length > 0 && !hasOthers;
}

export function overview(results: Results): Html {
  const verdicts = verdictsOf(results);
  const cards = verdicts.map(verdictCards);
  if (isAllVerdicts(results)) {
    const passes = verdicts.every(({ mark }) => mark === 'PASS');
    const changes = results.comparison && html`<div class="verdict">${changesCard(results)}</div>`;
    const all = [
      cards,
      passes && html`<div class="verdict">${conformanceCards(results)}</div>`,
      changes,
    ];
    // A regression fails the run, so it must not stand below a pass.
    return html`${results.comparison?.passed === false && passes ? all.reverse() : all}`;
  }
  return html`<div class="overview">
      <div>${verdictCard(results)}${headlineCard(results)}</div>
      <div>${conformanceCards(results)}${changesCard(results)}${adviceCard(results.study)}</div>
    </div>
    ${cards}`;
}

/** Unexpected verdicts come first. */
export function verdictsSection(results: Results): Section | undefined {
  if (results.claims.length === 0) return undefined;
  const rows = claimGroups(results)
    .flatMap(({ id, claims }) => claims.map((claim) => ({ title: SHORT_TITLES[id], claim })))
    .toSorted((a, b) => Number(endedAsExpected(a.claim)) - Number(endedAsExpected(b.claim)))
    .map(({ title, claim }) => [
      claimLink(claim),
      verdictBadge(claim),
      title,
      claim.source,
      claim.statedOrder,
      claim.observedOrder === undefined
        ? null
        : { content: claim.observedOrder.toFixed(2), sortBy: claim.observedOrder },
      decidedCases(claim),
    ]);
  const columns = [
    'Claim',
    'Verdict',
    'Group',
    'Source',
    'Stated order',
    'Observed order',
    'Cases',
  ];
  return {
    id: 'verdicts',
    title: 'Every verdict',
    shortTitle: 'Verdicts',
    body: table({ label: 'Verdicts', columns, rows, long: true }),
  };
}

export function changesSection({ comparison, claims }: Results): Section | undefined {
  if (!comparison || comparison.changes.length + comparison.notes.length === 0) return undefined;
  const present = new Set(claims.map((claim) => claim.id));
  const rows = comparison.changes.map((change) => [
    change.section === 'claims' && present.has(change.id) ? claimLink(change) : change.id,
    change.regression ? badge('bad', 'regression') : badge('neutral', 'change'),
    change.section,
    change.message,
  ]);
  const columns = ['What', 'Gate', 'Suite', 'How it moved'];
  return {
    id: 'changes',
    title: 'Changes from the baseline',
    shortTitle: 'Changes',
    body: [
      bullets(comparison.notes),
      rows.length > 0 && table({ label: 'Changes', columns, rows, long: true }),
    ],
  };
}
