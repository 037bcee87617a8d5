import { describe, expect, it } from 'vitest';
import { judgeClaim } from '../../judge.js';
import { singleCase } from './evidence.js';
import { judgeDigits, judgeEstimates } from './examples.js';
import { slipClaims } from './slip.js';

function verdictsOf(comparison) {
  const spec = {
    method: { id: 'm' },
    name: 'n',
    source: 's',
    regime: singleCase('heston', 'one', 'One', {}),
    printed: 'p',
    corrected: 'c',
    quantity: 'q',
  };
  return slipClaims({ ...spec, compare: () => comparison }).map(
    (claim) => judgeClaim(claim, { seed: 1 }).verdict,
  );
}

describe('a slip', () => {
  const reference = { value: 1, noise: 1e-6 };

  it('fails as printed and holds corrected only when the reference says so', () => {
    expect(verdictsOf({ reference, printed: 2, corrected: 1 })).toEqual(['fails', 'holds']);
    expect(verdictsOf({ reference, printed: 1, corrected: 2 })).toEqual(['holds', 'fails']);
    expect(verdictsOf({ reference, printed: 2, corrected: 1.001 })).toEqual(['fails', 'fails']);
  });

  it('is inconclusive when the reference cannot tell the two forms apart', () => {
    const blurred = { reference: { value: 1, noise: 3 }, printed: 2, corrected: 1 };
    expect(verdictsOf(blurred)).toEqual(['inconclusive', 'inconclusive']);
  });
});

describe('a published number', () => {
  it('must be met to its last printed digit', () => {
    const statusOf = (ours) =>
      judgeDigits('c', [
        ['a', '0.03610', ours],
        ['b', '1.1', 1.1],
        ['c', '1.1', 1.1],
      ]).status;
    expect([0.036104, 0.036106, NaN].map(statusOf)).toEqual(['pass', 'fail', 'unresolved']);
  });

  it("is reproduced by any root of the paper's own recipe, and by no other recipe's", () => {
    const base = { truth: { x: 1 }, published: { x: 2 } };
    expect(judgeEstimates({ ...base, ours: { own: [{ x: 5 }, { x: 2.01 }] } }).status).toBe('pass');
    expect(judgeEstimates({ ...base, ours: { own: [], other: [{ x: 2 }] } }).status).toBe('fail');
  });
});
