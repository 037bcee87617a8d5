import { expect, it } from 'vitest';
import { HOSTILE_ID, resultsOf, storedClaim } from '../../test/support/results.js';
import { fitScale } from './charts/axis.js';
import { lineChart } from './charts/line-chart.js';
import { formula } from './html/formula.js';
import { anchor } from './html/html.js';
import { renderReport } from './report.js';

const sectionsOf = (page) => [...page.matchAll(/<section id="([^"]+)"/g)].map(([, id]) => id);

it('leaves out the sections of suites that did not run', () => {
  expect(sectionsOf(renderReport(resultsOf([])))).toEqual(['explorer', 'method']);
  expect(sectionsOf(renderReport(resultsOf([storedClaim()])))).toEqual([
    'yours',
    'verdicts',
    'explorer',
    'method',
  ]);
});

it("unfolds a method's claims only when one ended unexpectedly", () => {
  const pageWith = (verdict) => renderReport(resultsOf([storedClaim({ verdict })]));
  expect(pageWith('holds')).not.toContain('id="claims-mine" open');
  expect(pageWith('inconclusive')).toContain('id="claims-mine" open');
  expect(pageWith('fails')).toContain('1 unexpected');
});

it("keeps users' text as text in every field of a claim", () => {
  const fields = ['id', 'method', 'source', 'statement', 'replay'];
  const claim = storedClaim(Object.fromEntries(fields.map((field) => [field, HOSTILE_ID])));
  expect(renderReport(resultsOf([claim]))).not.toContain('</script><b>');
});

it('gives different names different anchors', () => {
  const names = ['a/b', 'a.b', 'a b', 'a_32_b', 'a-b'];
  expect(new Set(names.map((name) => anchor('claim', name))).size).toBe(names.length);
});

it('splits a line of TeX between its equations, but never inside a group', () => {
  const equations = (tex) => formula(tex).markup.match(/<math/g)?.length;
  expect(equations('a = 1, \\quad b = 2, \\qquad c = 3')).toBe(3);
  expect(equations('\\frac{a \\quad b}{c}')).toBe(1);
});

it('shows TeX that does not parse as text', () => {
  expect(formula('\\nonsense <b>').markup).toContain('<code>\\nonsense &#60;b&#62;</code>');
});

it('labels a log axis in one notation', () => {
  const labels = (values) =>
    fitScale({ label: '', scale: 'log' }, values, 7).ticks.map(({ text }) => text);
  expect(labels([1e-5, 1e-2])).toEqual(['1e-5', '1e-4', '1e-3', '1e-2']);
  expect(labels([0.1, 100])).toEqual(['0.1', '1', '10', '100']);
});

it('breaks a line where a value is missing or off a log scale', () => {
  const points = [1, 2, null, 3, 4, 0, 5, 6].map((y, x) => ({ x, y }));
  const { markup } = lineChart({
    title: 'Gaps',
    x: { label: 'x' },
    y: { label: 'y', scale: 'log' },
    series: [{ name: 'a', points }],
  });
  expect(/class="line" d="([^"]+)"/.exec(markup)[1].replace(/[^ML]/g, '')).toBe('MLMLML');
  expect(markup).not.toMatch(/NaN|Infinity/);
});
