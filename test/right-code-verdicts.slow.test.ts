import seedrandom from 'seedrandom';
import { expect, it } from 'vitest';
import { byCosines, byIntegral } from './support/pricers/heston-transforms.js';
import { exactDraws } from './support/pricers/simulations.js';
import { bisection, newton } from './support/solvers.js';
import { judge, SEEDS, solving } from './support/verdicts.js';

const fixedSeed = (seed) => (params, option) =>
  exactDraws(seedrandom.alea(`${seed}`), 2000)(params, option);

it.each([
  ["Lewis's integral", 'heston', () => byIntegral()],
  ['a cosine series at far strikes', 'heston', () => byCosines(), /high-strikes/],
  ['a simulation with no bias', 'heston', (seed) => exactDraws(seedrandom.alea(`${seed}`), 2000)],
  ['a simulation with a fixed seed', 'heston', fixedSeed],
  ['bisection', 'black', () => solving(bisection())],
  ["Newton's steps", 'black', () => solving(newton())],
])('%s passes on 20 seeds', (_, as, make, only) => {
  expect(
    SEEDS.flatMap((seed) => judge(as, make(seed), { seed, only, until: 'failure' }).summaries),
  ).toEqual([]);
});
