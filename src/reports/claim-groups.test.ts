import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { projectRoot } from '../../test/support/cli.js';
import { resultsOf, storedClaim } from '../../test/support/results.js';
import { causes } from '../properties/claims/published/causes.js';
import { claimInfo } from '../properties/judge.js';
import { builtInCatalog } from '../suites/catalog.js';
import { readResults } from '../suites/results/results.js';
import { claimGroups, headlineRows } from './claim-groups.js';
import { renderMarkdown } from './markdown.js';
import { renderReport } from './report.js';
import { claimsText, otherSuitesText } from './terminal.js';

const asExpected = (claim) => storedClaim({ ...claimInfo(claim), verdict: claim.expected });
const ours = builtInCatalog.claims.map(asExpected);
const results = resultsOf(ours);

function placeOf(run, id) {
  const holds = ({ claims }) => claims.some((claim) => claim.id === id);
  const group = claimGroups(run).find(holds);
  return [group.id, group.parts.find(holds)?.id].filter(Boolean).join('/');
}

describe('the built-in claims', () => {
  it.each([
    ['forde-1/order-at-fixed-strike', 'papers/forde'],
    ['forde-calibrator/convergence', 'papers/forde'],
    ['forde-calibrator/published-estimates', 'papers/forde'],
    ['alos/long-maturity-slope-printed', 'unreproduced/paper'],
    ['paulot-1/mean-reverting-connection-printed', 'unreproduced/scan'],
    ['sabr-yanenko/time-order-2-unextrapolated', 'unreproduced/wording'],
    ['choi-heston-calibrator/published-estimates', 'unreproduced/numbers'],
    ['sabr-fourier/published-prices', 'references'],
    ['sabr-yanenko/time-order', 'references'],
    ['forde-1/accuracy-budget', 'guards/budgets'],
    ['forde-calibrator/recovery', 'guards/budgets'],
    ['forde-1/amplitude-corrected', 'guards/corrections'],
    ['choi-heston/misread-error-bound', 'guards/limits'],
    ['hagan/order-at-the-money', 'guards/others'],
  ])('show %s under %s', (id, place) => expect(placeOf(results, id)).toBe(place));

  it("are each counted once, and none as the user's", () => {
    const groups = headlineRows(results).filter(({ isPart }) => !isPart);
    expect(groups.map(({ id }) => id)).toEqual(['papers', 'unreproduced', 'references', 'guards']);
    expect(groups.flatMap(({ claims }) => claims)).toHaveLength(ours.length);
  });

  it('give a likely cause for every printed form that fails, and for nothing else', () => {
    const printed = ours.filter(({ kind }) => kind === 'slip').map(({ id }) => id);
    expect(Object.keys(causes).sort()).toEqual(printed.sort());
  });

  it('fit one screen, with no total over the groups', () => {
    const { study, bench } = readResults(join(projectRoot, 'test/fixtures/version-1/results.json'));
    const text = claimsText(results) + otherSuitesText({ ...results, study, bench });
    const lines = text.trimEnd().split('\n');
    expect(lines.length).toBeLessThanOrEqual(20);
    expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(80);
    expect(text).not.toContain(`${ours.length} of`);
  });
});

it('counts the cases that were decided, not those left unresolved', () => {
  const cases = { passed: 7, failed: 0, unresolved: 3 };
  expect(headlineRows(resultsOf([storedClaim({ cases })]))[0].cases).toBe(7);
});

it('says so of a misprint stored with no cause', () => {
  const old = storedClaim({ id: 'alos/old', method: 'alos', kind: 'slip' });
  expect(placeOf(resultsOf([old]), 'alos/old')).toBe('unreproduced/unstated');
});

it("takes every claim of a run on the user's code for theirs", () => {
  const subject = { as: 'hagan', kind: 'module', source: 'mine.ts' };
  const run = resultsOf(ours.slice(0, 5), { check: { subject } });
  expect(claimGroups(run).map(({ id }) => id)).toEqual(['yours']);
  expect(claimsText(run)).toMatch(/^Your code, mine.ts, checked as hagan/);
});

it.each([claimsText, renderMarkdown, renderReport])("puts the user's claims first", (render) => {
  const policy = { id: 'hagan/policy', method: 'hagan', fromConfig: true, verdict: 'fails' };
  const text = render(resultsOf([{ ...ours[0], verdict: 'fails' }, storedClaim(policy)]));
  const positions = (...parts) => parts.map((part) => text.indexOf(part));
  for (const [theirs, own] of [
    positions('hagan/policy', ours[0].id),
    positions('Your code', 'What the papers claim'),
  ]) {
    expect(theirs).toBeGreaterThan(-1);
    expect(theirs).toBeLessThan(own);
  }
});
