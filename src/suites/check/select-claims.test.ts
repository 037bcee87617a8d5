import { describe, expect, it } from 'vitest';
import { groupClaims, selectClaims } from './select-claims.js';

const claim = (id, fields) => {
  return { id, method: id.split('/')[0], runs: 1, regime: { model: 'heston' }, ...fields };
};
const catalog = {
  methods: [{ id: 'a' }, { id: 'b' }, { id: 'bare' }],
  calibrators: [],
  claims: [
    claim('a/order', { needs: ['black-vol'], sharesPricesWith: 'ladder' }),
    claim('a/table', { runs: 50 }),
    claim('b/order', { sharesPricesWith: 'ladder' }),
  ],
};
const idsOf = (claims) => claims.map(({ id }) => id);

describe('selectClaims', () => {
  it.each([
    [{}, ['a/order', 'a/table', 'b/order']],
    [{ methods: ['b'] }, ['b/order']],
    [{ claims: ['b/order', 'a/table'] }, ['a/table', 'b/order']],
    [{ as: 'a' }, ['a/order']],
  ])('selects %j', (selection, ids) => {
    expect(idsOf(selectClaims(catalog, selection))).toEqual(ids);
  });

  it.each([
    [{ methods: ['typo'] }, 'method = "typo": must be one of a, b, bare'],
    [{ methods: ['bare'] }, 'has no claims'],
    [{ claims: ['a/typo'] }, 'must be one of a/order, a/table'],
    [{ methods: ['a'], claims: ['b/order'] }, 'must be the id of a selected claim'],
    [{ as: 'a', methods: ['b'] }, 'cannot be combined with --as a'],
  ])('refuses %j rather than judge nothing', (selection, message) => {
    expect(() => selectClaims(catalog, selection)).toThrow(message);
  });
});

it('keeps claims that share prices in one group, and starts with the dearest', () => {
  expect(groupClaims(catalog.claims).map(idsOf)).toEqual([['a/table'], ['a/order', 'b/order']]);
});
