/** Tests the vols implied from a file's prices against the vols that it lists. */
import { median } from '../../../numerics/statistics.js';
import { DAYS_PER_YEAR } from '../../../core/days.js';
import { isoDate } from '../../table/dates.js';
import { unitRivals } from '../chains/term-unit.js';
import { asPercent, within } from '../doubt.js';
import { toYears } from '../layout/labels.js';
import type { Context } from '../raw-types.js';
import type { PricedChain } from '../smiles/forwards.js';
import { isInTheMoney } from '../smiles/smile-quotes.js';
import { EXPIRY_UNITS, type ExpiryUnit, type MarketSmile } from '../types.js';

/** A vendor's forward, rate and clock move its vols by a few percent of themselves. */
const VOL_RATIO = { warn: 1.08, refuse: 1.5, scatter: 0.1 };
/** Nearer expiry than this, a vendor's way to count the hours decides its vols. */
const MIN_YEARS = 7 / 365;

/** Our vol over the file's, within a standard deviation of the money. */
function volRatios(smile: MarketSmile, chain: PricedChain): number[] {
  const listed = new Map<number, number>();
  for (const quote of chain.quotes) {
    if (
      quote.listedVol > 1e-3 &&
      !(listed.has(quote.strike) && isInTheMoney(quote, chain.forward))
    ) {
      listed.set(quote.strike, quote.listedVol);
    }
  }
  // One figure for every strike is an input to some model, not an implied vol.
  if (new Set(listed.values()).size < 2) return [];
  return smile.quotes.flatMap(({ strike, vol }) => {
    const near = Math.abs(Math.log(strike / smile.forward)) < vol * Math.sqrt(smile.expiry);
    return near && listed.has(strike) ? [vol / (listed.get(strike) ?? NaN)] : [];
  });
}

export function checkListedVols(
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
  const listed = median(
    chains.map(({ quotes }) =>
      median(quotes.map(({ listedVol }) => (listedVol > 1e-3 ? listedVol : NaN))),
    ),
  );
  const ratios = raw.map((ratio) => ratio * (listed > 3 ? 100 : 1));
  const ratio = median(ratios);
  const allowance = long.length > 0 ? 1 : 2;
  if (ratios.length < 3 || within(ratio, VOL_RATIO.warn * allowance)) return;
  const scatter = median(ratios.map((one) => Math.abs(one / ratio - 1)));
  // A vol implied from a price goes as one over the root of the time to expiry.
  const used = chains.find(({ termUnit }) => termUnit)?.termUnit;
  const yearsIn = (unit: ExpiryUnit): number => toYears(1, unit, DAYS_PER_YEAR);
  const explains = (unit: ExpiryUnit): boolean =>
    used !== undefined && within(ratio * Math.sqrt(yearsIn(used) / yearsIn(unit)), VOL_RATIO.warn);
  const rivals = unitRivals(EXPIRY_UNITS.filter(explains));
  const doubt = {
    topic: 'listed vols',
    cause: `near the money, the vols implied from the prices are ${asPercent(ratio)} of the file's own`,
    advice:
      "check the forward, the rate and the expiries, or pass --use vols to take the file's, or --use prices to keep these",
  };
  if (within(ratio, VOL_RATIO.refuse * allowance)) reading.warn(`${doubt.cause}; ${doubt.advice}`);
  else
    reading.object({
      ...doubt,
      rivals,
      tolerable: scatter > VOL_RATIO.scatter,
      settledBy: ['use'],
    });
}
