/** Tests prices against what holds whatever the model: their slope in strike, and put-call parity. */
import { median } from '../../../numerics/statistics.js';
import { otherSide, type OptionType } from '../../table/words.js';
import { asPercent, brief, rival, type Rival } from '../doubt.js';
import { findColumn } from '../layout/columns.js';
import { VALUES } from '../layout/vocabulary.js';
import type { Context, DatedChain, Plan, PricedChain, RawQuote } from '../raw-types.js';
import {
  areTimeValues,
  dearestStrike,
  inverseParityForward,
  midOf,
  parityDiscount,
  parityForward,
  parityPairs,
} from '../smiles/parity.js';
import { isInTheMoney } from '../smiles/smiles.js';

const MIN_STRIKES = 4;

function midsOf(quotes: readonly RawQuote[]): number[] {
  return quotes.map(midOf).filter((mid) => typeof mid === 'number');
}

type Shape = 'right' | 'reversed' | 'humped';

function shapeOf(quotes: readonly RawQuote[], side: OptionType): Shape[] {
  const mids = midsOf(
    quotes.filter(({ type }) => type === side).sort((a, b) => a.strike - b.strike),
  );
  if (mids.length < MIN_STRIKES) return [];
  const third = Math.ceil(mids.length / 3);
  const [low, high] = [median(mids.slice(0, third)), median(mids.slice(-third))];
  if (median(mids.slice(third, -third)) > 1.5 * Math.max(low, high)) return ['humped'];
  const [dear, cheap] = side === 'call' ? [low, high] : [high, low];
  return [cheap > 1.2 * dear ? 'reversed' : 'right'];
}

function isMonotone(quotes: readonly RawQuote[]): boolean {
  const strikes = quotes.map(({ strike }) => strike).sort((a, b) => a - b);
  return [strikes[0], strikes.at(-1)].includes(dearestStrike(quotes));
}

function sideRivals({ layout: { columns }, facts }: Plan, shape: Shape): Rival[] {
  const type = findColumn(columns, 'type');
  const sided = columns.filter(({ side, meaning }) => side && VALUES.includes(meaning));
  const swapped = type?.trueFor
    ? [`${otherSide(type.trueFor)}-type=${type.name}`]
    : sided.map(({ side = 'call', meaning, name }) => `${otherSide(side)}-${meaning}=${name}`);
  if (swapped.length > 0)
    return [rival('calls and puts are the other way round', { column: swapped })];
  if (type || !facts.type) return [];
  if (shape === 'humped')
    return [rival('the options are those out of the money', { optionType: 'otm' })];
  return [
    rival(`the options are ${otherSide(facts.type)}s`, { optionType: otherSide(facts.type) }),
  ];
}

/** A call is worth less as its strike rises, and a put more. */
export function checkSides(chains: readonly DatedChain[], { plan, reading }: Context): void {
  if (plan.source !== 'prices') return;
  const shapes = chains.flatMap(({ quotes }) => {
    const both = [...shapeOf(quotes, 'call'), ...shapeOf(quotes, 'put')];
    return areTimeValues(parityPairs(quotes)) && !isMonotone(quotes) ? [] : both;
  });
  const wrong = shapes.filter((shape) => shape !== 'right');
  if (wrong.length === 0 || wrong.length < shapes.length / 2) return;
  reading.object({
    topic: 'sides',
    cause:
      'the prices read as calls do not fall as the strike rises, or those read as puts do not rise',
    rivals: sideRivals(plan, wrong[0]),
    // A bare code was only guessed at; a word is the file's own claim.
    ask: !findColumn(plan.layout.columns, 'type')?.trueFor,
  });
}

/** What the slope may be: a discount at a rate of up to 25%, with room for American options. */
const SLOPE = { least: 0.6, most: 1.4, rate: 0.25 };
const MULTIPLIERS = [0.01, 0.1, 5, 10, 20, 25, 50, 100, 250, 500, 1000];

/** Call less put falls by the discount factor for each unit of strike, unless their units differ. */
export function checkParity(
  chains: readonly DatedChain[],
  { plan, reading, inverse }: Context,
): void {
  if (plan.source !== 'prices') return;
  const slopes = chains.flatMap(({ quotes, years }) => {
    const pairs = parityPairs(quotes);
    if (pairs.length < MIN_STRIKES || areTimeValues(pairs)) return [];
    const unit = inverse ? inverseParityForward(pairs) : 1;
    const { discount, error, bias } = parityDiscount(pairs);
    const [slope, noise] = [discount * unit, 3 * (error + bias) * unit];
    const floor = SLOPE.least * Math.exp(-SLOPE.rate * years);
    return [{ slope, fits: slope + noise > floor && slope - noise < SLOPE.most }];
  });
  const off = slopes.filter(({ fits }) => !fits);
  if (off.length <= slopes.length / 2) return;
  const slope = median(off.map((one) => one.slope));
  const scale = MULTIPLIERS.find(
    (multiplier) => slope / multiplier > 0.85 && slope / multiplier < 1.05,
  );
  const rivals = scale ? [rival(`prices are written times ${scale}`, { priceScale: scale })] : [];
  if (scale && Number.isInteger(Math.log10(scale))) {
    rivals.push(rival(`strikes are written times ${1 / scale}`, { strikeScale: 1 / scale }));
  }
  if (inverse) rivals.push(rival('prices are in cash', { priceUnit: 'cash' }));
  else rivals.push(rival('prices are in units of the underlying', { priceUnit: 'underlying' }));
  const cause = `call less put falls by ${brief(slope)} for each unit of strike, where put-call parity needs about 1`;
  reading.object({ topic: 'parity', cause, rivals });
}

/** As shares of the dearest time value. At the money, the vol is off by about half as much. */
const FORWARD_MISS = { warn: 0.08, refuse: 0.25 };
const DISCOUNT_MISS = 0.03;
const MAX_CARRY_FACTOR = 3;

function parityMiss(chain: PricedChain, inverse: boolean): { miss: number; cause: string }[] {
  const pairs = parityPairs(chain.quotes);
  if (pairs.length < MIN_STRIKES || areTimeValues(pairs)) return [];
  const { discount, error, bias } = parityDiscount(pairs);
  const isRateOff = Math.abs(discount - chain.discount) > DISCOUNT_MISS + 5 * (error + bias);
  if (isRateOff && !inverse && !chain.undiscounted) {
    const rate = (factor: number): string => asPercent(-Math.log(factor) / chain.years);
    const cause = `the rate is ${rate(chain.discount)}, but put-call parity gives ${rate(discount)}`;
    return [{ miss: Infinity, cause }];
  }
  const implied = inverse ? inverseParityForward(pairs) : parityForward(pairs, chain.discount, 0);
  const unit = inverse ? implied : 1;
  const outside = midsOf(chain.quotes.filter((quote) => !isInTheMoney(quote, implied)));
  const dearest = outside.reduce((a, b) => Math.max(a, b), 0) * unit;
  const slack = median(pairs.map((pair) => pair.slack)) * unit;
  const cause = `the forward is ${Number(chain.forward.toPrecision(6))}, but put-call parity gives ${Number(implied.toPrecision(6))}`;
  return [{ miss: (Math.abs(implied - chain.forward) - slack) / dearest, cause }];
}

/** A forward, rate or spot that is given must agree with the prices. */
export function checkForwards(
  chains: readonly PricedChain[],
  { plan, reading, inverse }: Context,
): void {
  if (plan.source !== 'prices') return;
  const misses = chains
    .flatMap((chain) => (chain.byParity ? [] : parityMiss(chain, inverse)))
    .sort((a, b) => b.miss - a.miss || 0);
  const rivals = [rival('the prices are to be believed', { preferParity: true })];
  if (misses[misses.length >> 1]?.miss > FORWARD_MISS.refuse) {
    reading.object({
      topic: 'forward',
      cause: misses[0].cause,
      rivals,
      ask: true,
      settledBy: ['forward', 'spot', 'rate', 'dividend'],
    });
  } else if (misses[misses.length >> 2]?.miss > FORWARD_MISS.warn) {
    reading.warn(misses[0].cause, rivals);
  }
  const carry = median(chains.map(({ forward, spot = NaN }) => forward / spot));
  if (carry > MAX_CARRY_FACTOR || carry < 1 / MAX_CARRY_FACTOR) {
    reading.object({
      topic: 'spot',
      cause: `the forwards are ${brief(carry)} times the spot`,
      advice: 'check --spot, --strike-scale and --price-scale',
      severity: 'grave',
    });
  }
}
