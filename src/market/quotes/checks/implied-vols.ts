/** Tests the vols implied from a file's prices: against the vols that it lists, and their shape. */
import { blackPrice } from '../../../core/black.js';
import { DAYS_PER_YEAR } from '../../../core/days.js';
import { median } from '../../../numerics/statistics.js';
import { isoDate } from '../../table/dates.js';
import { unitRivals } from '../chains/term-unit.js';
import { asPercent, rival, within } from '../doubt.js';
import { toYears } from '../layout/labels.js';
import type { Context, PricedChain } from '../raw-types.js';
import { isInTheMoney } from '../smiles/smiles.js';
import { EXPIRY_UNITS, type ExpiryUnit, type MarketSmile } from '../types.js';
import { MIN_LISTED_VOL, listedVolScale } from '../units/value-units.js';
import { checkVolLevel } from './vols.js';

/** A vendor's forward, rate and clock move its vols by a few percent of themselves. */
const VOL_RATIO = { warn: 1.08, refuse: 1.5, scatter: 0.1 };
/** Nearer expiry than this, a vendor's way to count the hours decides its vols. */
const MIN_YEARS = 7 / 365;

/** Our vol over the file's, within a standard deviation of the money. */
function volRatios(smile: MarketSmile, chain: PricedChain): number[] {
  const listed = new Map<number, number>();
  for (const quote of chain.quotes) {
    const yields = listed.has(quote.strike) && isInTheMoney(quote, chain.forward);
    if (quote.listedVol > MIN_LISTED_VOL && !yields) listed.set(quote.strike, quote.listedVol);
  }
  // One figure for every strike is an input to some model, not an implied vol.
  if (new Set(listed.values()).size < 2) return [];
  return smile.quotes.flatMap(({ strike, vol }) => {
    const near = Math.abs(Math.log(strike / smile.forward)) < vol * Math.sqrt(smile.expiry);
    return near && listed.has(strike) ? [vol / (listed.get(strike) ?? NaN)] : [];
  });
}

function checkListedVols(
  smiles: readonly MarketSmile[],
  chains: readonly PricedChain[],
  { reading, volType }: Context,
): void {
  if (volType !== 'black') return;
  const byKey = new Map(
    chains.map((c) => [`${c.day && isoDate(c.day)}|${c.underlying}|${c.years}|${c.forward}`, c]),
  );
  const long = smiles.filter(({ expiry }) => expiry >= MIN_YEARS);
  const raw = (long.length > 0 ? long : smiles).flatMap((smile) => {
    const chain = byKey.get(`${smile.date}|${smile.series ?? ''}|${smile.expiry}|${smile.forward}`);
    return chain ? volRatios(smile, chain) : [];
  });
  const scale = listedVolScale(chains.flatMap(({ quotes }) => quotes));
  const ratios = raw.map((ratio) => ratio * scale);
  const ratio = median(ratios);
  const allowance = long.length > 0 ? 1 : 2;
  if (ratios.length < 3 || within(ratio, VOL_RATIO.warn * allowance)) return;
  const scatter = median(ratios.map((one) => Math.abs(one / ratio - 1)));
  // A vol implied from a price goes as one over the root of the time to expiry.
  const used = chains.find(({ termUnit }) => termUnit)?.termUnit;
  const yearsIn = (unit: ExpiryUnit): number => toYears(1, unit, DAYS_PER_YEAR);
  const explains = (unit: ExpiryUnit): boolean =>
    used !== undefined && within(ratio * Math.sqrt(yearsIn(used) / yearsIn(unit)), VOL_RATIO.warn);
  const cause = `near the money, the vols implied from the prices are ${asPercent(ratio)} of the file's own`;
  const advice =
    "check the forward, the rate and the expiries, or pass --use vols to take the file's, or --use prices to keep these";
  if (within(ratio, VOL_RATIO.refuse * allowance)) return reading.warn(`${cause}; ${advice}`);
  const rivals = unitRivals(EXPIRY_UNITS.filter(explains));
  const severity = scatter > VOL_RATIO.scatter ? 'grave' : 'fatal';
  const ask = rivals.length === 0 && severity === 'fatal';
  if (ask) rivals.push(rival("the file's vols are to be believed", { use: 'vols' }));
  reading.object({
    topic: 'listed vols',
    cause,
    advice,
    rivals,
    ask,
    severity,
    settledBy: ['use'],
  });
}

/** A price that keeps this share of its neighbour's is near the money, where a smile is nearly flat. */
const NEAR_SHARE = 0.3;
const MAX_VOL_STEP = 1.5;

/** Prices that are too small give vols that climb steeply from the money, on both sides. */
function isPinched({ forward, expiry, quotes }: MarketSmile): boolean {
  const above = quotes.findIndex(({ strike }) => strike >= forward);
  if (above < 2 || above > quotes.length - 2) return false;
  const price = (i: number): number => blackPrice(forward, quotes[i].strike, expiry, quotes[i].vol);
  const climbs = (near: number, far: number): boolean =>
    price(far) > NEAR_SHARE * price(near) && quotes[far].vol > MAX_VOL_STEP * quotes[near].vol;
  return climbs(above - 1, above - 2) && climbs(above, above + 1);
}

/** Parity cannot test the size of one-sided prices, but how fast they fall away can. */
function checkPriceSize(
  smiles: readonly MarketSmile[],
  { reading, volType, shift }: Context,
): void {
  if (volType !== 'black' || shift !== 0) return;
  if (smiles.filter(isPinched).length < smiles.length / 2) return;
  reading.object({
    topic: 'price size',
    cause: 'the prices are too small for how slowly they fall away from the money',
    rivals: [
      rival('prices are in units of the underlying', { priceUnit: 'underlying' }),
      rival('prices are in percent of the underlying', {
        priceUnit: 'underlying',
        priceScale: 100,
      }),
    ],
    advice: 'check --price-unit and --price-scale',
    severity: 'grave',
  });
}

export function checkImpliedVols(
  smiles: readonly MarketSmile[],
  chains: readonly PricedChain[],
  context: Context,
): void {
  checkListedVols(smiles, chains, context);
  checkPriceSize(smiles, context);
  checkVolLevel(smiles, context);
}
