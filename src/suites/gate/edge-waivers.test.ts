import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../../test/support/cli.js';
import { resultsOf, storedClaim } from '../../../test/support/results.js';
import { readResults } from '../results/results.js';
import { compareResults } from './compare.js';
import { withFailOnWaivers } from './edge-waivers.js';
import { writeSmallBaseline } from './small-baseline.js';

const wrongAtEdges = (claims) =>
  withFailOnWaivers(
    resultsOf(claims, {
      check: { failOn: 'markets' },
      assessments: [{ grade: 'wrong-at-edges', claims: claims.map(({ id }) => id) }],
    }),
  );

it('waives neither a failure that is expected nor a claim that is inconclusive', () => {
  const { claims } = wrongAtEdges([
    storedClaim({ id: 'edge', verdict: 'fails' }),
    storedClaim({ id: 'slip', verdict: 'fails', expected: 'fails' }),
    storedClaim({ id: 'open', verdict: 'inconclusive' }),
  ]);
  expect(claims.filter(({ waiver }) => waiver).map(({ id }) => id)).toEqual(['edge']);
});

it('passes code that has mended the edge which its baseline waived', () => {
  const path = join(scratchFolder(), 'baseline.json');
  writeSmallBaseline(path, wrongAtEdges([storedClaim({ verdict: 'fails' })]));
  const rules = { baselinePath: path, workRatio: 2 };
  expect(compareResults(readResults(path), resultsOf([storedClaim()]), rules)).toMatchObject({
    passed: true,
    changes: [{ message: expect.stringMatching(/^verdict was fails, is holds/) }],
  });
});
