/** Tests vols against what the asset could have, and against each other. */
import { median } from '../../../numerics/statistics.js';
import { asPercent, brief, type Rival } from '../doubt.js';
import type { Context } from '../raw-types.js';
import type { PricedChain } from '../smiles/forwards.js';
import { midOf } from '../smiles/parity.js';
import { MIN_BLACK_VOL } from '../smiles/smile-quotes.js';
import { VOL_UNITS, type MarketQuote, type MarketSmile } from '../types.js';
import { MAX_RATE } from '../units/value-units.js';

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

/** The file's vols as they stand, before any is dropped for its strike. */
export function listedSlices(chains: readonly PricedChain[]): Slice[] {
  return chains.map(({ forward, years, quotes }) => ({
    forward,
    expiry: years,
    quotes: quotes
      .flatMap(({ strike, vols }): MarketQuote[] => {
        const vol = vols && (vols.mid || midOf(vols));
        const listed = typeof vol === 'number' && vol > MIN_BLACK_VOL && !Number.isNaN(strike);
        return listed ? [{ strike, vol, bidVol: vols?.bid, askVol: vols?.ask }] : [];
      })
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
  if (plan.source === 'prices') {
    return inverse ? [{ says: 'prices are in cash', flags: { priceUnit: 'cash' } }] : [];
  }
  const other = volType === 'black' ? 'normal' : 'black';
  const type: Rival[] = plan.volTypeLabelled
    ? []
    : [{ says: `vols are ${other === 'black' ? 'lognormal' : other}`, flags: { volType: other } }];
  const inPercent: Rival[] =
    volType === 'normal' && isRate && Math.abs(forward) > MAX_RATE
      ? [{ says: 'forward rates are in percent', flags: { forwardUnit: 'percent' } }]
      : [];
  const units = VOL_UNITS.filter((unit) => unit !== 'bp' || volType === 'normal').map(
    (volUnit) => ({
      says: `vols are ${{ decimal: 'decimals', percent: 'in percent', bp: 'in basis points' }[volUnit]}`,
      flags: { volUnit },
    }),
  );
  // Rates have been quoted as normal vols for years, and as Black vols above 100% seldom.
  return isRate && volType === 'black' && type.length > 0
    ? type
    : [...type, ...inPercent, ...units];
}

function levelWarning(
  { vol, forward, isRate }: Level,
  { plan, volType, reading }: Context,
): string | undefined {
  const { given } = reading;
  const flags =
    plan.source === 'vols'
      ? '--vol-unit and --vol-type'
      : '--price-unit, --price-scale, the forward and the expiry';
  if (volType === 'normal') {
    const odd =
      isRate && Math.abs(forward) < MAX_RATE && (vol < RATE.lowNormal || vol > RATE.highNormal);
    return odd
      ? `a normal vol of ${brief(vol * 1e4)} bp a year is unusual for a rate; check ${flags}`
      : undefined;
  }
  if (
    plan.source === 'vols' &&
    isRate &&
    vol > RATE.highBlack &&
    !plan.volTypeLabelled &&
    !given.volType &&
    !given.shift
  ) {
    return `the vols are read as Black vols of about ${asPercent(vol)}, but on a forward of ${brief(forward)} could be normal vols; pass --vol-type normal if they are`;
  }
  return vol > BLACK.high || vol < BLACK.low
    ? `vols of about ${asPercent(vol)} are unusual; check ${flags}`
    : undefined;
}

export function checkVolLevel(all: readonly Slice[], context: Context): void {
  const { plan, reading } = context;
  const slices = all.filter(({ quotes }) => quotes.length > 0);
  if (plan.ownOutput || slices.length === 0) return;
  const forward = median(slices.map((slice) => slice.forward));
  const level = {
    vol: median(slices.map(volAtMoney)),
    forward,
    isRate: plan.ofRates || Math.abs(forward) < 0.1,
  };
  const cause = levelObjection(slices, level, context);
  if (cause) {
    return reading.object({
      topic: `${context.volType} vols`,
      cause,
      rivals: levelRivals(context, level),
      advice:
        plan.source === 'vols'
          ? 'say what the vols are with --vol-type and --vol-unit'
          : 'check --price-scale, --expiry-unit and the forward',
      settledBy: ['volUnit', ...(context.volType === 'black' ? (['volType'] as const) : [])],
    });
  }
  const warning = levelWarning(level, context);
  if (warning) reading.warn(warning);
}
