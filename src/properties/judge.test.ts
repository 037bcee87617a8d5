import { describe, expect, it } from 'vitest';
import { SubjectFault } from '../core/subject-fault.js';
import { FULL_CLIMB } from './claim.js';
import { judgeClaim } from './judge.js';
import { judgeLimit, unresolved } from './outcomes.js';

const unit = { min: 0, max: 1 };
const regime = { id: 'box', title: 'box', model: 'heston', ranges: { x: unit, y: unit, z: unit } };

function claimOf(judge, extra = {}) {
  const info = { id: 'm/c', method: 'm', kind: 'budget', source: 's', statement: 's' };
  return { ...info, expected: 'holds', regime, runs: 30, needs: ['black-vol'], judge, ...extra };
}
const atMost = (limit, valueAt) => (point) =>
  judgeLimit({ name: 'value', value: valueAt(point), limit, noise: 0 });

describe('judgeClaim', () => {
  it('gives the same result for the same seed, and other cases for another', () => {
    const claim = claimOf(atMost(2, ({ x }) => x));
    expect(judgeClaim(claim, { seed: 1 })).toEqual(judgeClaim(claim, { seed: 1 }));
    expect(judgeClaim(claim, { seed: 1 }).worst).not.toEqual(judgeClaim(claim, { seed: 2 }).worst);
  });

  it('shrinks a failure to round values that still fail', () => {
    const claim = claimOf(atMost(0.75, ({ x }) => x));
    const { verdict, counterexample, worst } = judgeClaim(claim, { seed: 1 });
    expect(verdict).toBe('fails');
    expect(counterexample.case).toMatchObject({ y: 0, z: 0 });
    expect(String(counterexample.case.x).length).toBeLessThanOrEqual(3);
    expect(worst.case.y).not.toBe(0);
    const replayed = judgeClaim(claim, { seed: 9, only: counterexample.case });
    expect(replayed.counterexample).toEqual(counterexample);
  });

  it('climbs to a corner that random draws miss', () => {
    const claim = claimOf(atMost(2.999, ({ x, y, z }) => x + y + z));
    expect(judgeClaim(claim, { seed: 1 }).verdict).toBe('holds');
    const climbed = judgeClaim({ ...claim, climb: FULL_CLIMB }, { seed: 1 });
    expect(climbed.verdict).toBe('fails');
    expect(climbed.worst.case).toMatchObject({ x: 1, y: 1, z: 1 });
  });

  it('climbs along a constraint and never across it', () => {
    const constraint = { text: 'x + y <= 1', holds: ({ x, y }) => x + y <= 1 };
    const judge = atMost(9, ({ x, y }) => 2 * x + y);
    const claim = claimOf(judge, { climb: FULL_CLIMB, regime: { ...regime, constraint } });
    const { worst } = judgeClaim(claim, { seed: 1 });
    expect(worst.measure.value).toBeGreaterThan(1.99);
    expect(worst.measure.value).toBeLessThanOrEqual(2);
  });

  it('judges saved cases as well as random ones', () => {
    const claim = claimOf(atMost(0.5, ({ x }) => (x === 0.123456 ? 1 : 0)));
    const replay = [{ x: 0.123456, y: 0.5, z: 0.5 }];
    expect(judgeClaim(claim, { seed: 1, replay }).verdict).toBe('fails');
  });

  it('names a field that a given case lacks', () => {
    const claim = claimOf(atMost(1, () => 0));
    expect(() => judgeClaim(claim, { seed: 1, only: { x: 1, y: 1 } })).toThrow(/case.z is missing/);
  });

  it('is inconclusive when most cases are lost in noise', () => {
    const judge = (point) => (point.x < 0.9 ? unresolved('noisy') : atMost(1, () => 0)(point));
    const { verdict, summary } = judgeClaim(claimOf(judge), { seed: 1 });
    expect(verdict).toBe('inconclusive');
    expect(summary).toContain('noisy');
  });

  it.each([
    ['holds', 'fails'],
    ['fails', 'inconclusive'],
  ])('never lets a missing vol end as expected (expected: %s)', (expected, verdict) => {
    const method = { smile: () => ({ vols: Float64Array.of(NaN), reasons: ['it gave NaN'] }) };
    const judge = (point, context) => context.vols(point, { forward: 1, expiry: 1, strikes: [2] });
    const result = judgeClaim(claimOf(judge, { expected }), { seed: 1, method });
    expect(result.verdict).toBe(verdict);
    expect(result.fault).toMatch(/"strike":2.*it gave NaN/);
  });

  it('stops asking a subject after a fatal fault', () => {
    let calls = 0;
    const judge = () => {
      calls++;
      throw new SubjectFault('no answer', true);
    };
    expect(judgeClaim(claimOf(judge, { climb: FULL_CLIMB }), { seed: 1 }).fault).toBe('no answer');
    expect(calls).toBe(1);
  });
});
