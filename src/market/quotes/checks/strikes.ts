/** Tests strikes against the forward that they should lie around. */
import { median } from '../../../numerics/statistics.js';
import { Unrecognised, brief, rival, within, type Rival } from '../doubt.js';
import { findColumn } from '../layout/columns.js';
import { parseLabelled } from '../layout/labels.js';
import { byDelta, looksLikeDeltas } from '../layout/unreadable.js';
import type { Context, PricedChain } from '../raw-types.js';
import { MAX_PERCENT_RATE, MAX_RATE } from '../units/given.js';
import { isMoneyness } from '../units/strike-units.js';

/** Fewer strikes than this show nothing by how they are spread. */
const SEVERAL = 3;
/** No strike of a smile within this factor of its forward means that one of them is misread. */
const MAX_FACTOR = 3;
/** Rates: the lowest strike, and how far above the forward most lie, as a rate or a multiple of it. */
const RATES = { lowest: -0.06, most: 0.75, reach: 0.2, multiple: 5 };
/** Shares of the forward: the least range of offsets, a gap to all strikes, and one to their median. */
const GAPS = { narrowest: 2e-3, aside: 0.1, centred: 0.3 };
/** The share of a smile's strikes that may be slips. */
const STRAY_SHARE = 0.05;
const ROUNDING = 1e-9;
/** The largest label that is a decimal offset of a rate, or a logarithm; and the least in bp. */
const LABELS = { decimal: 0.1, log: 5, bp: 10 };
/** The median of moneyness, as a ratio. */
const RATIOS = { low: 0.3, high: 3 };
const PERCENT = 100;

const AS = {
  levels: rival('strikes are levels', { strikeUnit: 'absolute' }),
  rates: rival('strikes are rates in percent', { strikeUnit: 'absolute', strikeScale: PERCENT }),
  offsets: rival('strikes are offsets from the forward', { strikeUnit: 'offset' }),
  points: rival('strikes are percentage points from the forward', {
    strikeUnit: 'offset',
    strikeScale: PERCENT,
  }),
  bp: rival('strikes are basis points from the forward', { strikeUnit: 'bp' }),
  log: rival('strikes are ln(K/F)', { strikeUnit: 'log' }),
  relative: rival('strikes are K/F - 1', { strikeUnit: 'relative' }),
  moves: rival('strikes are moves in percent', { strikeUnit: 'relative', strikeScale: PERCENT }),
  ratios: rival('strikes are ratios', { strikeUnit: 'ratio' }),
  percentages: rival('strikes are percentages', { strikeUnit: 'percent' }),
  percentForwards: rival('forward rates are in percent', { forwardUnit: 'percent' }),
};

interface Span {
  readonly forward: number;
  readonly strikes: readonly number[];
  readonly low: number;
  readonly high: number;
  readonly several: boolean;
}

function spanOf({ forward, quotes }: PricedChain): Span {
  const strikes = [...new Set(quotes.map(({ strike }) => strike))]
    .filter((strike) => !Number.isNaN(strike))
    .sort((a, b) => a - b);
  const [low, high] = [strikes[0], strikes[strikes.length - 1]];
  return { forward, strikes, low, high, several: strikes.length >= SEVERAL };
}

const isRate = ({ forward }: Span): boolean => Math.abs(forward) < MAX_RATE;
const isEven = ({ forward, low, high, several }: Span): boolean =>
  several && Math.abs(low + high) < ROUNDING * high && Math.abs(forward) > ROUNDING * high;
const isAside = ({ forward, low, high, several }: Span): boolean =>
  several && Math.max(low - forward, forward - high) > GAPS.aside * Math.abs(forward);
const describe = ({ low, high, forward }: Span): string =>
  `on a forward of ${brief(forward)}, strikes from ${brief(low)} to ${brief(high)}`;

const TOO_FAR = 'are too far from it';

/** Why the strikes cannot be what they were read as, if they cannot. */
function objection(span: Span, context: Context): string | undefined {
  const { strikeUnit, volType, shift, plan, reading } = context;
  const { forward, strikes, low, high, several } = span;
  const signed =
    strikes.filter((strike) => strike + shift <= 0).length > STRAY_SHARE * strikes.length;
  if (!(high < Infinity) || (signed && isMoneyness(strikeUnit))) return 'are not credible';
  if (strikeUnit === 'absolute' && low < 0 && several && !reading.given.strikeUnit) {
    // Levels reach the forward, and lie evenly around zero only by chance.
    const canBeSigned = volType === 'normal' || shift > 0 || forward <= 0;
    const chosen = plan.strikeUnit !== undefined;
    const short = forward > high && (!chosen || !canBeSigned);
    if (short || (isEven(span) && !chosen && !canBeSigned)) return 'lie around zero, not around it';
  }
  if (isRate(span) && !(volType === 'normal' && reading.given.volUnit === 'decimal')) {
    const reach = Math.max(RATES.reach, RATES.multiple * Math.abs(forward));
    const typical = strikes[Math.floor(RATES.most * (strikes.length - 1))];
    return low < RATES.lowest || typical - forward > reach ? TOO_FAR : undefined;
  }
  // A forward rate in percent has strikes in percent.
  const farInPercent = low < PERCENT * RATES.lowest || high - forward > PERCENT * RATES.reach;
  if (plan.ofRates && forward < MAX_PERCENT_RATE && farInPercent) return TOO_FAR;
  if (volType === 'black' && forward + shift > 0) {
    if (signed && !plan.ofRates && several) return 'include some that are not above 0';
    const [level, middle] = [forward + shift, median(strikes) + shift];
    const far = low + shift > MAX_FACTOR * level || (high + shift) * MAX_FACTOR < level;
    if (far || (several && middle > MAX_FACTOR ** 2 * level)) return TOO_FAR;
  }
  const isOffset = strikeUnit === 'bp' || strikeUnit === 'offset';
  const narrow = several && high - low < GAPS.narrowest * Math.abs(forward);
  return isOffset && narrow ? 'are too close to it' : undefined;
}

function signedRivals(largest: number, ofRates: boolean): Rival[] {
  if (!ofRates && largest < LABELS.log) return [AS.log, AS.relative, AS.offsets, AS.levels];
  if (!ofRates) return [AS.offsets, AS.moves, AS.bp, AS.levels];
  if (largest >= LABELS.bp) return [AS.bp];
  if (largest < LABELS.decimal) return [AS.offsets, AS.levels];
  return [AS.points, AS.rates, AS.log, AS.offsets];
}

function rivalsFor(written: readonly number[], span: Span, { plan }: Context): Rival[] {
  const largest = written.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const ofRates = plan.ofRates || isRate(span);
  const isOffset = plan.strikeUnit === 'bp' || plan.strikeUnit === 'offset';
  if (isOffset || written.some((value) => value <= 0)) return signedRivals(largest, ofRates);
  const typical = median(written);
  const isRatio = (value: number): boolean => value > RATIOS.low && value < RATIOS.high;
  const strikeScale = 10 ** Math.round(Math.log10(typical / Math.abs(span.forward)));
  const percentForwards = strikeScale === 1 / PERCENT && typical < MAX_RATE;
  const isScaled = !percentForwards && strikeScale !== 1 && within(strikeScale, Infinity);
  return [
    isRatio(typical) && AS.ratios,
    isRatio(typical / PERCENT) && AS.percentages,
    typical < RATIOS.low && !ofRates && AS.log,
    ofRates && largest >= LABELS.bp && AS.bp,
    percentForwards && AS.percentForwards,
    isScaled &&
      rival(`strikes are written times ${strikeScale}`, { strikeUnit: 'absolute', strikeScale }),
  ].filter((one) => one !== false);
}

export function checkStrikes(chains: readonly PricedChain[], context: Context): void {
  const { plan, reading, strikeUnit } = context;
  if (plan.ownOutput || chains.length === 0) return;
  const samples = findColumn(plan.layout.columns, 'strike')?.samples ?? [];
  const written = samples
    .map((cell) => parseLabelled(cell, reading.decimal))
    .filter(Number.isFinite);
  const spans = chains.map(spanOf).filter(({ strikes }) => strikes.length > 0);
  const most = (test: (span: Span) => unknown): boolean =>
    spans.filter(test).length > spans.length / 2;
  const hasLevel = (reading.standIns.forward ?? reading.standIns.spot) === undefined;
  const isCentred = ({ forward }: Span): boolean =>
    Math.abs(forward / median(written) - 1) < GAPS.centred;
  const areLevels = hasLevel && strikeUnit === 'absolute' && most(isCentred);
  const mayBeDeltas = plan.source === 'vols' && !plan.ofRates && !reading.given.strikeUnit;
  if (mayBeDeltas && !areLevels && looksLikeDeltas(written)) {
    throw new Unrecognised(byDelta([...new Set(samples)].join(', ')));
  }
  if (!hasLevel) return;

  const faulty = spans.filter((span) => objection(span, context));
  if (faulty.length > 0) {
    const cause = `${describe(faulty[0])} ${objection(faulty[0], context)}`;
    const rivals = rivalsFor(written, faulty[0], context);
    // Any miss is within a few times some power of ten, so that alone proves little.
    const ask = written.every((value) => value > 0) && !rivals.includes(AS.percentForwards);
    if (faulty.length > spans.length / 2) {
      return reading.object({
        topic: 'strikes',
        cause,
        rivals,
        ask,
        settledBy: ['strikeUnit', 'strikeScale'],
      });
    }
    // A root may hold no more than a far band of strikes.
    if (faulty[0].several && !chains[0].root) reading.warn(`${cause}; check that expiry`);
  }
  if (plan.source !== 'vols' || strikeUnit !== 'absolute' || plan.strikeUnit) return;
  if (most(isEven)) {
    reading.warn('the strikes lie evenly around zero, and are read as levels', [AS.offsets]);
  }
  if (!most(isAside)) return;
  const around = (middle: number): boolean => spans[0].low < middle && spans[0].high > middle;
  const moneyness = around(PERCENT) ? AS.percentages : around(1) && AS.ratios;
  reading.object({
    topic: 'strikes',
    cause: `${describe(spans[0])} all lie on one side of it`,
    rivals: moneyness ? [moneyness, AS.levels] : [],
    advice: 'check the forward or the spot, and --strike-unit',
    severity: 'grave',
  });
}
