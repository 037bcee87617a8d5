/** Results as a short Markdown page, for a CI job's summary. */
import {
  runPassed,
  studyFaults,
  type Comparison,
  type Results,
  type StoredClaim,
} from '../suites/results/results.js';
import { headlineRows, unexpectedClaims } from './claim-groups.js';
import { printable } from './terminal.js';
import {
  claimsHeadline,
  codeNotes,
  comparisonHeadline,
  counted,
  diagnosis,
  judgedCode,
  outcomeText,
} from './verdict-text.js';
import { claimsBeside, verdictsOf } from './verdict/released-verdict.js';
import type { Fact, WordedVerdict } from './verdict/verdict.js';

/** GitHub drops a summary above 1 MiB. The HTML report has the rest. */
const MAX_FAILURES = 50;
const MAX_CHANGES = 200;

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** Text that stays text in a paragraph, a heading or a table cell. */
export function escapeMarkdown(text: string): string {
  return printable(text).replace(/[&<>\\`*_[\]|~#$]/g, (mark) => ENTITIES[mark] ?? `\\${mark}`);
}

export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string => `| ${cells.map(escapeMarkdown).join(' | ')} |`;
  return [header, header.map(() => '---'), ...rows].map(line).join('\n');
}

/** Written as HTML, not fenced, so that no text can end the block or leave a raw tag in the file. */
export function codeBlock(code: string): string {
  return `<pre>${printable(code).replace(/[&<>]/g, (mark) => ENTITIES[mark])}</pre>`;
}

function leftOut(total: number, shown: number): string[] {
  return total > shown ? [`${total - shown} more are in index.html.`] : [];
}

function factList(facts: readonly Fact[]): string {
  return facts
    .map(([label, text]) => `${label ? `- **${label}:**` : '  -'} ${escapeMarkdown(text)}`)
    .join('\n');
}

function failureBlocks(claim: StoredClaim): string[] {
  const items = diagnosis(claim).filter(([label]) => label !== 'replay');
  const heading = `### ${escapeMarkdown(claim.id)} ${outcomeText(claim)}`;
  return [heading, factList(items), codeBlock(claim.replay)];
}

function verdictBlocks({
  grade,
  headline,
  limits,
  problems,
  facts,
  details,
}: WordedVerdict): string[] {
  return [
    `## ${escapeMarkdown(grade)}`,
    escapeMarkdown(headline),
    factList(limits),
    ...problems.flatMap((problem) => [
      `### ${escapeMarkdown(problem.title)}`,
      factList([...problem.facts, ...problem.details]),
      problem.replay ? codeBlock(problem.replay) : '',
    ]),
    '### What was judged',
    factList([...facts, ...details]),
  ].filter(Boolean);
}

function claimBlocks(results: Results): string[] {
  const claims = claimsBeside(results);
  if (claims.length === 0) return [];
  const faults =
    results.assessments?.flatMap((each) => each.faults.map(({ claim }) => claim)) ?? [];
  const failures = unexpectedClaims({ ...results, claims }).filter(
    ({ id }) => !faults.includes(id),
  );
  const rows = headlineRows(results).map(({ title, isPart, claims, cases, outcome }) => {
    return [isPart ? `\u2003${title}` : title, `${claims.length}`, `${cases}`, outcome];
  });
  return [
    '## Claims',
    escapeMarkdown(`${judgedCode(results) ?? ''} ${claimsHeadline(results)}.`.trim()),
    ...[factList(codeNotes({ claims }))].filter(Boolean),
    table(['What', 'Claims', 'Cases', 'Result'], rows),
    ...failures.slice(0, MAX_FAILURES).flatMap(failureBlocks),
    ...leftOut(failures.length, MAX_FAILURES),
  ];
}

function comparisonBlocks(comparison: Comparison): string[] {
  const { changes, notes } = comparison;
  const rows = changes
    .slice(0, MAX_CHANGES)
    .map(({ regression, id, message }) => [regression ? 'FAIL' : 'ok', id, message]);
  return [
    '## Baseline',
    `${escapeMarkdown(comparisonHeadline(comparison))}.`,
    ...(rows.length > 0 ? [table(['Gate', 'What', 'Change'], rows)] : []),
    ...leftOut(changes.length, MAX_CHANGES),
    ...notes.map((note) => `> Note: ${escapeMarkdown(note)}`),
  ];
}

function studyBlocks(results: Results): string[] {
  const rows = (results.study?.regimes ?? []).map(({ id, recommendation }) => [
    id,
    recommendation.text,
  ]);
  if (rows.length === 0) return [];
  const faults = studyFaults(results).map(({ id, fault }) =>
    escapeMarkdown(`FAIL ${id}: ${fault}`),
  );
  return ['## Study', ...faults, table(['Regime', 'Which formula to use'], rows)];
}

function footer({ seed, versions, shard, bench }: Results): string {
  const facts = [
    `Seed ${seed}`,
    shard && `shard ${shard.index} of ${shard.count}`,
    bench && `${counted(bench.benchmarks.length, 'benchmark')} in index.html`,
    `smilecheck ${versions.smilecheck} on Node ${versions.node}`,
  ];
  return escapeMarkdown(`${facts.filter(Boolean).join('; ')}.`);
}

export function renderMarkdown(results: Results): string {
  const blocks = [
    `# smilecheck: ${runPassed(results) ? 'passed' : 'failed'}`,
    ...verdictsOf(results).flatMap(verdictBlocks),
    ...claimBlocks(results),
    ...(results.comparison ? comparisonBlocks(results.comparison) : []),
    ...studyBlocks(results),
    footer(results),
  ];
  return `${blocks.join('\n\n')}\n`;
}
