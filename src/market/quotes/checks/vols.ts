/** Tests vols against what the asset could have, and against each other. */
import { median } from '../../../numerics/statistics.js';
import { MAX_YEARS } from '../chains/term-unit.js';
import { asPercent, brief, rival, type Rival } from '../doubt.js';
import type { Context, PricedChain } from '../raw-types.js';
import { valueOf } from '../smiles/parity.js';
import { volFloor } from '../smiles/smiles.js';
import { VOL_UNITS, type MarketSmile } from '../types.js';
import { MAX_RATE } from '../units/given.js';
import { VOL_UNIT_WORDS } from '../units/value-units.js';

export type Slice = Pick<MarketSmile, 'forward' | 'expiry' | 'quotes'>;

/** Black vols: past `high` only a squeeze or a new coin, under `low` only a peg or a rate future. */
const BLACK = { absurd: 10, high: 2.5, low: 0.02 };
/** A rate's Black vol, and its normal vol, which has stayed between 10 and 220 bp. */
const RATE = {
  lowBlack: 0.025,
  highBlack: 0.45,
  highNormal: 0.025,
  absurdNormal: 0.06,
  lowNormal: 8e-4,
};
/** Nobody quotes most of a smile this many standard deviations from the money. */
const MAX_DEVIATIONS = 15;

export const AS_NORMAL = rival('vols are normal', { volType: 'normal' });

/** The file's vols as they stand, before any is dropped for its strike. */
export function listedSlices(chains: readonly PricedChain[], context: Context): Slice[] {
  return chains.map(({ forward, years, quotes }) => ({
    forward,
    expiry: years,
    quotes: quotes
      .map((quote) => ({
        strike: quote.strike,
        vol: valueOf(quote),
        bidVol: quote.vols?.bid,
        askVol: quote.vols?.ask,
      }))
      .filter(({ strike, vol }) => vol > volFloor(context) && !Number.isNaN(strike))
      .sort((a, b) => a.strike - b.strike),
  }));
}

function volAtMoney({ forward, quotes }: Slice): number {
  const nearest = quotes.toSorted(
    (a, b) => Math.abs(a.strike - forward) - Math.abs(b.strike - forward),
  );
  return median(nearest.slice(0, 3).map(({ vol }) => vol));
}

function deviations(slice: Slice, { volType, shift }: Context): number {
  const { forward, expiry, quotes } = slice;
  const distance = (strike: number): number =>
    Math.abs(
      volType === 'normal' ? strike - forward : Math.log((strike + shift) / (forward + shift)),
    );
  return median(quotes.map(({ strike, vol }) => distance(strike) / (vol * Math.sqrt(expiry))));
}

interface Level {
  readonly vol: number;
  readonly forward: number;
  readonly isRate: boolean;
}

function levelObjection(
  slices: readonly Slice[],
  { vol, forward, isRate }: Level,
  context: Context,
): string | undefined {
  const { plan, volType, shift } = context;
  const named =
    volType === 'black' ? `a Black vol of ${asPercent(vol)}` : `a normal vol of ${brief(vol)}`;
  const onForward = `${named} on a forward of ${brief(forward)}`;
  if (volType === 'black') {
    const tooLow = (isRate || forward < 0) && vol < RATE.lowBlack;
    const tooHigh =
      plan.ofRates &&
      !plan.volTypeLabelled &&
      forward < 0.1 &&
      vol > 0.6 &&
      vol * (forward + shift) > RATE.highNormal;
    if (tooLow || tooHigh) return `${named} on a rate of ${brief(forward)} is not credible`;
    if (vol > BLACK.absurd / (plan.source === 'vols' ? 2 : 1)) return `${named} is not credible`;
  } else if (isRate && plan.ofRates && Math.abs(forward) < MAX_RATE && vol > RATE.absurdNormal) {
    return `${onForward} is not credible`;
  }
  // Long expiries decide: a matrix has the same strikes for a week as for a year.
  const reaches = slices
    .filter(({ quotes }) => quotes.length >= 3)
    .map((slice) => deviations(slice, context));
  const least = reaches.sort((a, b) => a - b).filter(Number.isFinite)[reaches.length >> 2];
  return least > MAX_DEVIATIONS
    ? `at ${onForward}, the strikes are ${Math.round(least)} standard deviations from the money`
    : undefined;
}

function levelRivals({ plan, volType, inverse }: Context, { isRate, forward }: Level): Rival[] {
  if (plan.source === 'prices')
    return inverse ? [rival('prices are in cash', { priceUnit: 'cash' })] : [];
  const isBlack = volType === 'black';
  const otherType = isBlack ? AS_NORMAL : rival('vols are lognormal', { volType: 'black' });
  const rivals = plan.volTypeLabelled ? [] : [otherType];
  // Rates have been quoted as normal vols for years, and as Black vols above 100% seldom.
  if (isRate && isBlack && rivals.length > 0) return rivals;
  if (isRate && !isBlack && Math.abs(forward) > MAX_RATE) {
    rivals.push(rival('forward rates are in percent', { forwardUnit: 'percent' }));
  }
  const units = VOL_UNITS.filter((unit) => unit !== 'bp' || !isBlack);
  return [
    ...rivals,
    ...units.map((volUnit) => rival(`vols are ${VOL_UNIT_WORDS[volUnit]}`, { volUnit })),
  ];
}

function noteOddLevel({ vol, forward, isRate }: Level, { plan, volType, reading }: Context): void {
  const fromVols = plan.source === 'vols';
  const flags = fromVols
    ? '--vol-unit and --vol-type'
    : '--price-unit, --price-scale, the forward and the expiry';
  const unusual = (cause: string): void =>
    reading.object({
      topic: 'unusual vols',
      cause,
      advice: `check ${flags}`,
      severity: 'grave',
      isPossible: true,
      settledBy: ['volUnit'],
    });
  const isBlackByDefault =
    fromVols && !plan.volTypeLabelled && !reading.given.volType && !reading.given.shift;
  if (volType === 'normal') {
    const odd =
      isRate && Math.abs(forward) < MAX_RATE && (vol < RATE.lowNormal || vol > RATE.highNormal);
    if (odd) unusual(`a normal vol of ${brief(vol * 1e4)} bp a year is unusual for a rate`);
  } else if (isBlackByDefault && isRate && vol > RATE.highBlack) {
    reading.warn(
      `the vols are read as Black vols of about ${asPercent(vol)}, but on a forward of ${brief(forward)} could be normal vols`,
      [AS_NORMAL],
    );
  } else if (vol > BLACK.high || vol < BLACK.low)
    unusual(`vols of about ${asPercent(vol)} are unusual`);
}

/** The tidy table is never refused, but may have been written by hand. */
function checkTidyUnits(slices: Slice[], { vol }: Level, { volType, reading }: Context): void {
  const inPercent = volType === 'black' && vol > BLACK.absurd / 2;
  if (inPercent || median(slices.map(({ expiry }) => expiry)) > MAX_YEARS)
    reading.warn('a tidy table has decimal vols and expiries in years, but these are too large');
}

export function checkVolLevel(all: readonly Slice[], context: Context): void {
  const { plan, reading } = context;
  const slices = all.filter(({ quotes }) => quotes.length > 0);
  if (slices.length === 0) return;
  const forward = median(slices.map((slice) => slice.forward));
  const isRate = plan.ofRates || Math.abs(forward) < 0.1;
  const level = { vol: median(slices.map(volAtMoney)), forward, isRate };
  if (plan.ownOutput) return checkTidyUnits(slices, level, context);
  const cause = levelObjection(slices, level, context);
  if (!cause) return noteOddLevel(level, context);
  reading.object({
    topic: `${context.volType} vols`,
    cause,
    rivals: levelRivals(context, level),
    settledBy: context.volType === 'black' ? ['volUnit', 'volType'] : ['volUnit'],
  });
}
