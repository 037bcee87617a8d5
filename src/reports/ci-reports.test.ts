import { describe, expect, it } from 'vitest';
import { HOSTILE_ID, resultsOf, storedClaim } from '../../test/support/results.js';
import { renderJunit } from './junit.js';
import { renderMarkdown } from './markdown.js';
import { briefComparisonText, claimsText } from './terminal.js';

const hostile = storedClaim({
  ...{ id: HOSTILE_ID, method: HOSTILE_ID, statement: HOSTILE_ID, replay: HOSTILE_ID },
  verdict: 'fails',
  summary: 'bell \u0007, escape \u001b[2J, ]]> and\n# a heading',
  counterexample: { status: 'fail', detail: 'observed 9 \u001b[2J\n# heading', case: { rho: 0 } },
});
const results = resultsOf([storedClaim(), storedClaim({ verdict: 'inconclusive' }), hostile], {
  comparison: {
    baseline: HOSTILE_ID,
    passed: false,
    changes: [{ section: 'claims', id: HOSTILE_ID, regression: true, message: HOSTILE_ID }],
    notes: [HOSTILE_ID],
  },
});

describe('renderJunit', () => {
  const xml = renderJunit(results);

  it('counts claims and regressions as tests, and inconclusive claims as errors', () => {
    expect(xml).toContain('<testsuites name="smilecheck" tests="5" failures="2" errors="1"');
  });

  it('has a test for each formula studied and each benchmark, which its regression fails', () => {
    const study = {
      regimes: [
        {
          id: 'fx',
          reference: { method: 'exact' },
          methods: [{ method: 'a' }, { method: 'b', fault: 'hung' }],
        },
      ],
    };
    const bench = { benchmarks: [{ id: 'fast' }, { id: 'slow' }] };
    const changes = [
      { section: 'bench', id: 'slow', regression: true, message: 'slower' },
      { section: 'study', id: 'gone/fx', regression: true, message: 'disappeared' },
      { section: 'study', id: 'a/fx', regression: false, message: 'fell' },
    ];
    const comparison = { baseline: 'base', passed: false, changes, notes: [] };
    const gated = renderJunit(resultsOf([], { study, bench, comparison }));
    const cases = gated.matchAll(/<testcase \S+ name="(.*?)"(?:><(failure|error))?/g);
    expect(Array.from(cases, ([, name, tag = 'ok']) => `${name} ${tag}`)).toEqual([
      ...['a/fx ok', 'b/fx error', 'gone/fx failure', 'fast ok', 'slow failure'],
      'compared with base ok',
    ]);
  });

  it("says where a pricer's failure starts, with an example", () => {
    const example = { inputs: 'call, 7 days', result: '174 bp too low' };
    const finding = { conditions: [{ text: 'expiries under 11 days' }], example, worst: example };
    expect(renderJunit(resultsOf([storedClaim({ verdict: 'fails', finding })]))).toMatch(
      /wrong for +expiries under 11 days\n +example +call, 7 days\n +174 bp too low/,
    );
  });

  it('has an error for a check that is undecided, though every claim that it reached holds', () => {
    const scope = {
      role: 'solver',
      volType: 'black',
      sampling: 'none',
      options: [],
      held: {},
      skipped: [],
    };
    const assessment = {
      method: 'mine',
      limits: null,
      resolutionBp: 1,
      faults: [],
      claims: ['mine/budget'],
      scope,
    };
    const xmlOf = (grade) =>
      renderJunit(resultsOf([storedClaim()], { assessments: [{ ...assessment, grade }] }));
    expect(xmlOf('undecided')).toContain('tests="2" failures="0" errors="1"');
    expect(xmlOf('right')).toContain('tests="1" failures="0" errors="0"');
  });

  it('is never without a test, even for a shard with nothing to gate', () => {
    expect(renderJunit(resultsOf([]))).toContain('tests="1"');
  });

  it("keeps users' text as text", () => {
    expect(xml).toContain('name="&lt;/script&gt;&lt;b&gt;&amp;&quot;|"');
    for (const raw of ['<b>', ']]>', '\u0007', '\u001b']) expect(xml).not.toContain(raw);
  });
});

describe('renderMarkdown', () => {
  const markdown = renderMarkdown(results);

  it('leads with the outcome', () => {
    expect(markdown).toMatch(/^# smilecheck: failed/);
    expect(renderMarkdown(resultsOf([storedClaim()]))).toMatch(/^# smilecheck: passed/);
  });

  it("keeps users' text as text, and in its table cell", () => {
    const escaped = '&lt;/script&gt;&lt;b&gt;&amp;"\\|';
    expect(markdown).toContain(`| FAIL | ${escaped} | ${escaped} |`);
    expect(markdown).not.toMatch(/<b>|<\/script|\n# (a )?heading/);
  });
});

describe('claimsText', () => {
  it('gives the shrunk case, the worst case and the replay, with no control codes', () => {
    const text = claimsText(results);
    expect(text).toMatch(
      /shrunk case +rho = 0\n +observed 9.*\n +worst case +rho = -0.5\n.*\n +replay/,
    );
    expect(text).toContain('1 of 3 claims ended as expected; 1 inconclusive');
    expect(text).not.toContain('\u001b');
  });
});

it('lists after a summary only the regressions that it has not shown, and counts many other changes', () => {
  const change = (id, regression) => ({ section: 'claims', id, regression, message: 'moved' });
  const added = Array.from({ length: 20 }, (_, i) => change(`new-${i}`, false));
  const changes = [change('mine/budget', true), change('mine/grown', true), ...added];
  const run = resultsOf([storedClaim({ verdict: 'fails' })]);
  expect(briefComparisonText(run, { baseline: 'base', changes, notes: [] }).split('\n')).toEqual([
    'Against base: 2 regressions, 20 other changes.',
    'FAIL 1 claim as above',
    'FAIL mine/grown: moved',
    'ok   20 changes; see the report',
    '',
  ]);
});
