/** The groups of quotes that could be behind a poor fit, each with the flag that leaves it out. */
import { median } from '../../numerics/statistics.js';
import type { MarketSmile } from '../quotes/types.js';
import type { Miss } from './misfit.js';

type Quote = Pick<Miss, 'smile' | 'strike'>;

export interface Culprits {
  /** As in "the expiries under 7 days". A later group with the same flag takes in this one. */
  readonly description: string;
  readonly flag?: readonly [name: string, value: number];
  includes(quote: Quote): boolean;
}

interface Edge {
  readonly flag: string;
  /** 1 to leave out the lowest, -1 the highest. */
  readonly side: 1 | -1;
  readonly sparesTheMoney?: boolean;
  /** What the flag bounds. */
  measure(quote: Quote): number;
  describe(limit: number): string;
}

/** No one group is more than this share of the quotes. */
const LARGEST_SHARE = 0.35;

/** In shares of the squared error: for all the quotes, and for each digit of the flag's value. */
const QUOTE_COST = 1.5;
const DIGIT_COST = 0.01;

/** In deviations. A fit with its money cut away would be better only in name. */
const THE_MONEY = 0.4;

/** Stray quotes are at most this share, and each is this many times the median miss. */
const STRAYS = { share: 0.03, factor: 5 };
const STRAYS_NAMED = 3;

function edgesOf(daysPerYear: number): Edge[] {
  const days = ({ smile }: Quote): number => smile.expiry * daysPerYear;
  // A ratio to a level that is not positive orders nothing.
  const moneyness = ({ smile: { forward, spot = forward }, strike }: Quote): number =>
    spot > 0 ? strike / spot : NaN;
  const percent = (ratio: number): number => Number((100 * ratio).toPrecision(10));
  return [
    { flag: '--min-days', side: 1, measure: days, describe: (n) => `the expiries under ${n} days` },
    { flag: '--max-days', side: -1, measure: days, describe: (n) => `the expiries over ${n} days` },
    {
      flag: '--min-moneyness',
      side: 1,
      sparesTheMoney: true,
      measure: moneyness,
      describe: (ratio) => `the strikes under ${percent(ratio)}% of the underlying`,
    },
    {
      flag: '--max-moneyness',
      side: -1,
      sparesTheMoney: true,
      measure: moneyness,
      describe: (ratio) => `the strikes over ${percent(ratio)}% of the underlying`,
    },
  ];
}

/** The number with the fewest digits that is clear of both, so that rounding moves no quote across. */
function roundBetween(a: number, b: number): number | undefined {
  const margin = 1e-9 * Math.max(Math.abs(a), Math.abs(b));
  return [1, 2, 3, 4, 5, 6]
    .map((digits) => Number(((a + b) / 2).toPrecision(digits)))
    .find((x) => x > Math.min(a, b) + margin && x < Math.max(a, b) - margin);
}

/** The cut whose share of the squared error is furthest beyond what its share of the quotes costs. */
function worstEnd(edge: Edge, misses: readonly Miss[]): Culprits[] {
  const { flag, side, measure, describe } = edge;
  const sorted = misses
    .map((miss) => ({ at: measure(miss), square: miss.error ** 2, miss }))
    .sort((a, b) => side * (a.at - b.at));
  if (sorted.some(({ at }) => Number.isNaN(at))) return [];
  const total = sorted.reduce((sum, { square }) => sum + square, 0);
  let best: { limit: number; excess: number } | undefined;
  for (let count = 1, held = 0; count <= LARGEST_SHARE * sorted.length; count++) {
    if (edge.sparesTheMoney && sorted[count - 1].miss.deviations < THE_MONEY) break;
    held += sorted[count - 1].square;
    const limit = roundBetween(sorted[count - 1].at, sorted[count].at);
    if (limit === undefined) continue;
    const cost = (QUOTE_COST * count) / sorted.length + DIGIT_COST * String(limit).length;
    if (!best || held / total - cost > best.excess) best = { limit, excess: held / total - cost };
  }
  if (!best) return [];
  const { limit } = best;
  const includes = (quote: Quote): boolean => side * (measure(quote) - limit) < 0;
  return [{ description: describe(limit), flag: [flag, limit], includes }];
}

function strayQuotes(misses: readonly Miss[]): Culprits[] {
  const sorted = misses.toSorted((a, b) => Math.abs(b.error) - Math.abs(a.error));
  const usual = median(sorted.map(({ error }) => Math.abs(error)));
  const strays = sorted
    .slice(0, Math.ceil(STRAYS.share * sorted.length))
    .filter(({ error }, rank) => rank === 0 || Math.abs(error) > STRAYS.factor * usual);
  const named = strays
    .slice(0, STRAYS_NAMED)
    .map(({ smile, strike }) => `strike ${strike} at ${Number(smile.expiry.toPrecision(3))} y`);
  const others = strays.length > STRAYS_NAMED ? ` and ${strays.length - STRAYS_NAMED} more` : '';
  const keyOf = ({ smile, strike }: Quote): string => `${smile.expiry} ${strike}`;
  const keys = new Set(strays.map(keyOf));
  const description = `stray quotes (${named.join(', ')}${others})`;
  return [{ description, includes: (quote) => keys.has(keyOf(quote)) }];
}

export function suspectedQuotes(misses: readonly Miss[], daysPerYear: number): Culprits[] {
  return [
    ...edgesOf(daysPerYear).flatMap((edge) => worstEnd(edge, misses)),
    ...strayQuotes(misses),
  ];
}

export function without(smiles: readonly MarketSmile[], culprits: Culprits): MarketSmile[] {
  return smiles
    .map((smile) => ({
      ...smile,
      quotes: smile.quotes.filter(({ strike }) => !culprits.includes({ smile, strike })),
    }))
    .filter(({ quotes }) => quotes.length > 0);
}
