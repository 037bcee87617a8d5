import { describe, expect, it } from 'vitest';
import { resultsOf, storedClaim } from '../../../test/support/results.js';
import { mergeResults } from './merge.js';

const plan = { claims: ['b', 'a'], digest: 'one' };
const shard = (index, overrides) => ({
  path: `shard-${index}`,
  results: resultsOf([storedClaim({ id: index === 1 ? 'a' : 'b' })], {
    shard: { index, count: 2 },
    check: { plan },
    ...overrides,
  }),
});

describe('mergeResults', () => {
  it("restores the run's order of claims, whatever the order of the files", () => {
    const merged = mergeResults([shard(1), shard(2)]);
    expect(merged.claims.map(({ id }) => id)).toEqual(['b', 'a']);
    expect(merged.shard).toBeUndefined();
    expect(mergeResults([shard(2), shard(1)]).claims).toEqual(merged.claims);
  });

  it("waives a formula's claims in every shard when one shard finds it wrong only at edges", () => {
    const failing = (index, id, grade, example) =>
      shard(index, {
        check: { plan, failOn: 'markets' },
        claims: [storedClaim({ id, verdict: 'fails' })],
        assessments: [
          {
            method: 'mine',
            grade,
            claims: [id],
            faults: [{ claim: id, example }],
            scope: { role: 'formula' },
          },
        ],
      });
    const waived = (grade) =>
      mergeResults([failing(1, 'a', grade, {}), failing(2, 'b', 'wrong-in-markets')]).claims.map(
        ({ waiver }) => !!waiver,
      );
    expect(waived('wrong-at-edges')).toEqual([true, true]);
    expect(waived('wrong-in-markets')).toEqual([false, false]);
  });

  it.each([
    [/shard 2\/2 is missing/, []],
    [/shard 1\/2 is repeated/, [shard(1), shard(2)]],
    [/--seed is 1 in shard-1 but 2 in shard-2/, [shard(2, { seed: 2 })]],
    [/number of shards is 2 .* but 3/, [shard(2, { shard: { index: 2, count: 3 } })]],
    [/--runs is unset .* but 9/, [shard(2, { check: { plan, runs: 9 } })]],
    [/--bp is unset .* but 5/, [shard(2, { check: { plan, target: { bp: 5 } } })]],
    [/--fail-on is "edges" .* but "markets"/, [shard(2, { check: { plan, failOn: 'markets' } })]],
    [/digest/, [shard(2, { check: { plan: { ...plan, digest: 'two' } } })]],
    [/0 of them hold the claim b/, [shard(2, { claims: [] })]],
    [/shard-2 is not a shard/, [shard(2, { shard: undefined })]],
  ])('refuses with %s', (message, others) => {
    expect(() => mergeResults([shard(1), ...others])).toThrow(message);
  });
});
