/**
 * Asking as a caller would: strikes out of order, whole numbers as integers, and one option again with
 * one input changed. Each is a field of the case, so that it replays.
 */
import type { Case } from '../../core/model.js';
import { endsOf, isFixed } from '../../core/ranges.js';
import { getModel } from '../../models/index.js';
import type { Claim } from '../claim.js';
import { accuracyClaim, areaPlan } from '../examiner/claims.js';
import type { Role } from '../examiner/role.js';
import type { Space } from '../examiner/space.js';
import { roundTo } from '../locate.js';
import type { OptionMistake } from './misreadings.js';
import { marketOf, type OptionBatch } from './option-batch.js';

/** Their ordinary values: no manner at all. */
export const PLAIN_MANNERS: Case = { unsorted: 0, integers: 0 };

/** Strikes beside a case's own, in deviations: out of order, and one of them twice. */
const COMPANIONS = [0, 0.7, -0.6, 0.7];

/** The cases that are asked together. A manner needs several strikes to show. */
export function withCompanions(
  { snap }: Pick<Space, 'snap'>,
  cases: readonly Case[],
): readonly Case[] {
  const [point] = cases;
  if (!point.unsorted && !point.integers) return point.again === undefined ? cases : [point];
  const offsets = point.unsorted ? COMPANIONS : [...new Set(COMPANIONS)].sort((a, b) => a - b);
  return offsets.map((offset) => ({
    ...point,
    deviations: snap('deviations', roundTo(point.deviations + offset, 4)),
  }));
}

/** What `again` counts along. `discount` moves the rate and the dividend together. */
function changeable({ ordinary }: Space): string[] {
  return [...Object.keys(ordinary).filter((input) => !(input in PLAIN_MANNERS)), 'discount'];
}

/** As shares of an input's everyday range. The small one finds a key that is rounded. */
const MOVES = [0.2, 0.03];

/** The case with one input moved, either way; none if that leaves the box. */
function movedCase(space: Space, point: Case, input: string): Case | undefined {
  if (input === 'put') return { ...point, put: 1 - point.put };
  const inputs =
    input === 'discount' ? ['rate', 'dividend'] : [input === 'forward' ? 'deviations' : input];
  const { min, max } = endsOf(space.everyday.ranges[inputs[0]]);
  const width = inputs[0] === 'deviations' ? 1 : max - min || Math.abs(point[inputs[0]]);
  return [1, -1]
    .map((sign): Case => {
      const moves = inputs.map((name) => [name, roundTo(point[name] + sign * point.by * width, 6)]);
      return { ...point, ...Object.fromEntries(moves) };
    })
    .find((moved) => space.admits(moved));
}

/** The request that comes just before: the batch with one of the code's own inputs changed. */
export function requestBefore(
  space: Space,
  batch: OptionBatch,
  batchOf: (point: Case) => OptionBatch,
): { batch: OptionBatch; input: string } | undefined {
  const [own] = batch.contracts;
  const input = changeable(space)[own.case.again];
  const moved = input === undefined ? undefined : movedCase(space, own.case, input);
  const other = moved && batchOf(moved);
  if (!other || other.contracts.length === 0) return undefined;
  const [{ strike, option, price }] = other.contracts;
  const contractWith = (name: string, change: object): { batch: OptionBatch; input: string } => ({
    input: name,
    batch: { ...batch, contracts: [{ ...own, ...change }] },
  });
  if (input === 'deviations') return contractWith('strike', { strike });
  if (input === 'put') return contractWith('option', { option });
  if (input === 'vol') return contractWith('price', { price });
  if (input in other.market || input === 'discount') {
    const { rate, dividend, expiry } = other.market;
    const spot = batch.market.spot + (input === 'forward' ? strike - own.strike : 0);
    return {
      input: input === 'forward' ? 'spot' : input,
      batch: { ...batch, market: marketOf(spot, rate, dividend, expiry) },
    };
  }
  const name =
    getModel(space.model).standIns?.find((standIn) => standIn.name === input)?.replaces ?? input;
  return {
    input: name,
    batch: { ...batch, params: { ...batch.params, [name]: other.params[name] } },
  };
}

export function mannerMistakes(
  { market, contracts }: OptionBatch,
  changed?: string,
): OptionMistake[] {
  const stale: OptionMistake = {
    cause: { id: 'stale', inputs: [changed ?? ''], values: {} },
    misread: (batch, before) => (before && before.input === changed ? before.batch : batch),
  };
  const sorted: OptionMistake = {
    cause: { id: 'strikes-sorted', inputs: [], values: {} },
    misread: (batch) =>
      batch.contracts[0].case.unsorted
        ? { ...batch, contracts: batch.contracts.toSorted((a, b) => a.strike - b.strike) }
        : batch,
  };
  const truncated: OptionMistake = {
    cause: { id: 'truncated', inputs: [], values: {} },
    garble: (values, batch) => (batch.market.asIntegers ? values.map(Math.trunc) : values),
  };
  return [
    changed !== undefined && stale,
    !!contracts[0].case.unsorted && sorted,
    market.asIntegers && truncated,
  ].filter((mistake) => typeof mistake === 'object');
}

/** Near the money, a solver's price still has a vol when another input moves. */
const NEAR_THE_MONEY = { deviations: { min: -0.15, max: 0.15 } };

const RUNS = 4;

export function mannerClaims(role: Role, statement: string, options: readonly string[]): Claim[] {
  const { space } = role;
  const putOf = (index: number): number => Number(options[index % options.length] === 'put');
  const claimOf = (
    name: string,
    title: string,
    ranges: Space['box'],
    about: Space['box'],
    manners: readonly Case[],
    isAlone = false,
  ): Claim[] => {
    const regime = space.regime({
      name,
      title,
      with: { ...space.everyday.ranges, ...ranges },
      ranges: about,
    });
    if (!regime) return [];
    const plan = (seed: number, runs: number): Case[] =>
      areaPlan(regime)(seed, runs).map((point, i) => ({
        ...point,
        put: putOf(i),
        ...manners[i % manners.length],
      }));
    const runs = Math.max(manners.length, RUNS);
    return [
      accuracyClaim(
        role,
        { name, regime },
        { statement: `${statement}: ${title}.`, runs, plan, isAlone },
      ),
    ];
  };
  const isFree = (input: string): boolean => {
    if (input === 'put') return options.length > 1;
    // The spot is moved past where a range of the forward could follow it.
    if (input === 'forward')
      return (
        !(input in space.box) || endsOf(space.box.forward).max > 2 * endsOf(space.box.forward).min
      );
    return input === 'discount'
      ? isFree('rate') && isFree('dividend')
      : !(input in space.box && isFixed(space.box[input]));
  };
  const repeats = MOVES.flatMap((by) =>
    changeable(space).flatMap((input, again) => (isFree(input) ? { again, by } : [])),
  );
  const hasWholeLevel = space.ordinary.forward >= 20;
  return [
    ...claimOf(
      'asked-again',
      'one option again, with one input changed',
      NEAR_THE_MONEY,
      {},
      repeats,
      true,
    ),
    ...claimOf(
      'unsorted-strikes',
      'strikes out of order and repeated',
      { deviations: { min: -0.5, max: 0.5 } },
      {},
      [{ unsorted: 1 }],
    ),
    ...(hasWholeLevel
      ? claimOf(
          'whole-numbers',
          'whole numbers as integers',
          { expiry: 1, deviations: { min: -0.5, max: 0.5 } },
          { forward: 100 },
          [{ integers: 1 }],
        )
      : []),
  ];
}
