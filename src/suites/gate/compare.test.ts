import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../../test/support/cli.js';
import { resultsOf, storedClaim } from '../../../test/support/results.js';
import { readResults } from '../results/results.js';
import { compareResults } from './compare.js';
import { writeSmallBaseline } from './small-baseline.js';

const options = { baselinePath: 'base.json', workRatio: 1.1 };
const against = (before, after, overrides) =>
  compareResults(resultsOf(before), resultsOf(after, overrides), options);
const moved = (overrides, measure) => against([storedClaim()], [storedClaim(overrides, measure)]);

describe('the work of a reference', () => {
  const unit = 'sabr-fourier grid-point solves';
  const grown = (claim, run) =>
    against(
      [storedClaim({ ...claim, work: { [unit]: 10 } })],
      [storedClaim({ ...claim, work: { [unit]: 20 } })],
      run,
    ).passed;
  const subject = { as: 'hagan', kind: 'module', source: 'mine.ts' };

  it("is gated in smilecheck's own claims", () => {
    expect(grown({ method: 'hagan' })).toBe(false);
    expect(grown({ method: 'sabr-fourier' })).toBe(false);
  });

  it("is never held against the user's code", () => {
    expect(grown({ method: 'hagan' }, { check: { subject } })).toBe(true);
    expect(grown({ fromConfig: true })).toBe(true);
  });
});

describe('against a baseline of another version', () => {
  const upgraded = (before, after) =>
    against([before], [after], { versions: { smilecheck: '99.0.0' } });
  const more = { cases: { passed: 30, failed: 0, unresolved: 0 } };
  const recovery = { kind: 'calibration' };
  const open = { cases: { passed: 8, failed: 0, unresolved: 2 } };
  const failing = { verdict: 'fails', expected: 'fails' };

  it.each([
    ['work grows', {}, { work: { steps: 9000 } }, {}],
    ['the old error bar was too tight', {}, {}, { value: 2.06, noise: 1e-4 }],
    ['more cases find a larger error', recovery, { ...recovery, ...more }, { value: 3 }],
    ['cases are resolved that were not', open, {}, { value: 3 }],
    ["an order's residue moves", {}, { kind: 'order', statedOrder: 2 }, { value: 3 }],
    ['a reference differs', {}, { kind: 'law', method: 'sabr-adi' }, { value: 3 }],
    ['an inconclusive claim is settled', { verdict: 'inconclusive' }, {}, {}],
    ['smilecheck restates a claim of its own', failing, {}, {}],
  ])('passes, with a note, when %s', (_, before, after, measure) => {
    expect(upgraded(storedClaim(before), storedClaim(after, measure))).toMatchObject({
      passed: true,
      notes: [expect.stringContaining('this run by 99.0.0')],
    });
  });

  it.each([
    ['a claim now fails', { verdict: 'fails' }, {}],
    ['the config now expects a failure', { ...failing, fromConfig: true }, {}],
    ['an error grows on the same cases', recovery, { value: 2.2 }],
    ["a regime's worst error grows, whatever the cases", more, { value: 2.2 }],
    ['an error grows under new wording', {}, { name: 'error in bp of vol', value: 2.2 }],
  ])('fails when %s', (_, after, measure) => {
    expect(upgraded(storedClaim(), storedClaim(after, measure)).passed).toBe(false);
  });
});

describe('compareResults', () => {
  it('finds nothing between equal runs', () => {
    expect(moved()).toEqual({ baseline: 'base.json', passed: true, changes: [], notes: [] });
  });

  it.each([
    ['a verdict changes', { verdict: 'fails' }, {}, /was holds, is fails/],
    ['an expectation is flipped', { expected: 'fails' }, {}, /was expected: holds; now: fails/],
    ['an error grows', {}, { value: 2.1 }, /bp grew from 2 to 2.1, 1.05 times/],
    ['work grows', { work: { steps: 1200 } }, {}, /steps grew from 1000 to 1200, 1.2 times/],
    ['new work appears', { work: { steps: 1000, paths: 5 } }, {}, /paths grew from 0 to 5/],
    ['another measure is worse', {}, { name: 'rho', value: 0.09, limit: 0.1, noise: 0 }, /0.04 to/],
  ])('fails, saying by how much, when %s', (_, overrides, measure, message) => {
    const { passed, changes } = moved(overrides, measure);
    expect(passed).toBe(false);
    expect(changes).toMatchObject([{ id: 'mine/budget', message: expect.stringMatching(message) }]);
  });

  it('ignores an error that moves within the noise and work below the threshold', () => {
    expect(moved({ work: { steps: 1090 } }, { value: 2.03 }).changes).toEqual([]);
  });

  it('ignores rounding that doubles far below its limit', () => {
    const rounding = (value) => [storedClaim({}, { value, limit: 1e-9, noise: 0 })];
    expect(against(rounding(2e-16), rounding(9e-16)).changes).toEqual([]);
    expect(against(rounding(2e-16), rounding(1e-10)).passed).toBe(false);
  });

  it('reports improvements and passes', () => {
    const { passed, changes } = moved({ work: { steps: 500 } }, { value: 1 });
    expect(passed).toBe(true);
    expect(changes.map(({ message }) => / fell /.test(message))).toEqual([true, true]);
  });

  it('fails when a claim disappears, unless it belongs to another shard', () => {
    expect(against([storedClaim()], []).changes[0].message).toMatch(/disappeared/);
    const shard = { shard: { index: 1, count: 2 }, check: { plan: { claims: ['mine/budget'] } } };
    expect(against([storedClaim()], [], shard)).toMatchObject({
      passed: true,
      notes: [expect.stringContaining('shard 1/2')],
    });
  });

  it('passes a new claim only if it ends as expected', () => {
    expect(against([], [storedClaim()]).passed).toBe(true);
    expect(against([], [storedClaim({ verdict: 'fails' })]).passed).toBe(false);
  });

  it('never passes an inconclusive claim', () => {
    const claims = [storedClaim({ verdict: 'inconclusive' })];
    expect(against(claims, claims).passed).toBe(false);
  });

  it.each([
    [{ seed: 2 }, {}, '--seed was 1, is 2'],
    [{ check: { runs: 5 } }, {}, '--runs was not set, is 5'],
    [{ check: { target: { bp: 5 } } }, {}, '--bp was not set, is 5'],
    [{}, { replayed: 2 }, 'saved failures changed'],
    [{}, { regime: { ranges: { rho: 0 } } }, 'regime changed'],
  ])('compares verdicts alone, and says so, for %j %j', (run, claim, note) => {
    const worse = storedClaim(claim, { value: 4 });
    expect(against([storedClaim()], [worse], run)).toMatchObject({
      passed: true,
      notes: [expect.stringContaining(note)],
    });
    expect(against([storedClaim()], [{ ...worse, verdict: 'fails' }], run).passed).toBe(false);
  });

  it('refuses runs with no suite in common', () => {
    expect(() => against([], [], { check: undefined })).toThrow(/base.json is not comparable/);
  });

  it('gates the same from a small baseline as from the full results', () => {
    const path = join(scratchFolder(), 'baseline.json');
    writeSmallBaseline(path, resultsOf([storedClaim()]));
    const change = [{ work: { steps: 2000 } }, { value: 3 }];
    const current = resultsOf([storedClaim(...change)]);
    expect(compareResults(readResults(path), current, options)).toEqual(moved(...change));
  });
});
