/** Tests strikes against the forward that they should lie around. */
import { median } from '../../../numerics/statistics.js';
import { brief, type Rival } from '../doubt.js';
import { findColumn } from '../layout/columns.js';
import { parseLabelled } from '../layout/labels.js';
import { byDelta, looksLikeDeltas } from '../layout/unreadable.js';
import type { Context } from '../raw-types.js';
import type { PricedChain } from '../smiles/forwards.js';
import type { QuoteOptions } from '../types.js';
import { isMoneyness } from '../units/strike-units.js';
import { MAX_RATE } from '../units/value-units.js';

/** No strike of a smile within this factor of its forward means that one of them is misread. */
const MAX_FACTOR = 3;
/** How far from a forward rate strikes go, and the lowest that they have been. */
const RATES = { reach: 0.2, lowest: -0.06 };
/** Offsets whose whole range is under this share of a price cannot be in the unit guessed. */
const MIN_WIDTH = 2e-3;
const STRAY_SHARE = 0.05;

interface Span {
  readonly forward: number;
  readonly strikes: readonly number[];
  readonly low: number;
  readonly high: number;
}

function spanOf({ forward, quotes }: PricedChain): Span {
  const strikes = [...new Set(quotes.map(({ strike }) => strike))]
    .filter((strike) => !Number.isNaN(strike))
    .sort((a, b) => a - b);
  return { forward, strikes, low: strikes[0], high: strikes[strikes.length - 1] };
}

const isRate = ({ forward }: Span): boolean => Math.abs(forward) < MAX_RATE;
const isEven = ({ forward, low, high }: Span): boolean =>
  Math.abs(low + high) < 1e-9 * high && Math.abs(forward) > 1e-9 * high;

/** Why the strikes cannot be what they were read as, if they cannot. */
function objection(
  span: Span,
  { strikeUnit, volType, shift, plan, reading }: Context,
): string | undefined {
  const { forward, strikes, low, high } = span;
  const signed =
    strikes.filter((strike) => strike + shift <= 0).length > STRAY_SHARE * strikes.length;
  const several = strikes.length >= 3;
  if (!(high < Infinity) || (signed && isMoneyness(strikeUnit))) return 'are not credible';
  if (strikeUnit === 'absolute' && low < 0 && several && !reading.given.strikeUnit) {
    // Levels reach the forward, and lie evenly around zero only by chance.
    const canBeSigned = volType === 'normal' || shift > 0 || forward <= 0;
    const chosen = plan.strikeUnit !== undefined;
    const short = forward > high && (!chosen || !canBeSigned);
    if (short || (isEven(span) && !chosen && !canBeSigned)) return 'lie around zero, not around it';
  }
  if (isRate(span) && !(volType === 'normal' && reading.given.volUnit === 'decimal')) {
    const reach = Math.max(RATES.reach, 5 * Math.abs(forward));
    const typical = strikes[Math.floor(0.75 * (strikes.length - 1))];
    return low < RATES.lowest || typical - forward > reach ? 'are too far from it' : undefined;
  }
  // A forward rate in percent has strikes in percent.
  if (
    plan.ofRates &&
    (low < 100 * RATES.lowest || high - forward > 100 * RATES.reach) &&
    forward < 30
  ) {
    return 'are too far from it';
  }
  if (volType === 'black' && forward + shift > 0) {
    if (signed && !plan.ofRates && several) return 'include some that are not above 0';
    const [level, middle] = [forward + shift, median(strikes) + shift];
    const far = low + shift > MAX_FACTOR * level || (high + shift) * MAX_FACTOR < level;
    if (far || (several && middle > MAX_FACTOR ** 2 * level)) return 'are too far from it';
  }
  const isOffset = strikeUnit === 'bp' || strikeUnit === 'offset';
  return isOffset && several && high - low < MIN_WIDTH * Math.abs(forward)
    ? 'are too close to it'
    : undefined;
}

const rival = (says: string, flags: QuoteOptions): Rival => ({ says, flags });

function rivalsFor(written: readonly number[], span: Span, { plan }: Context): Rival[] {
  const largest = written.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const ofRates = plan.ofRates || isRate(span);
  const bp = rival('strikes are basis points from the forward', { strikeUnit: 'bp' });
  if (
    written.some((value) => value <= 0) ||
    plan.strikeUnit === 'bp' ||
    plan.strikeUnit === 'offset'
  ) {
    if (ofRates && largest >= 10) return [bp];
    const levels = rival('strikes are levels', { strikeUnit: 'absolute' });
    const offsets = rival('strikes are offsets from the forward', { strikeUnit: 'offset' });
    const points = rival('strikes are percentage points from the forward', {
      strikeUnit: 'offset',
      strikeScale: 100,
    });
    const inPercent = rival('strikes are rates in percent', {
      strikeUnit: 'absolute',
      strikeScale: 100,
    });
    const log = rival('strikes are ln(K/F)', { strikeUnit: 'log' });
    if (ofRates) return largest < 0.1 ? [offsets, levels] : [points, inPercent, log, offsets];
    return largest < 5
      ? [log, rival('strikes are K/F - 1', { strikeUnit: 'relative' }), offsets, levels]
      : [
          offsets,
          rival('strikes are moves in percent', { strikeUnit: 'relative', strikeScale: 100 }),
          bp,
          levels,
        ];
  }
  const typical = median(written);
  const scale = 10 ** Math.round(Math.log10(typical / Math.abs(span.forward)));
  return [
    ...(typical > 0.3 && typical < 3 ? [rival('strikes are ratios', { strikeUnit: 'ratio' })] : []),
    ...(typical > 30 && typical < 300
      ? [rival('strikes are percentages', { strikeUnit: 'percent' })]
      : []),
    ...(typical < 0.3 && !ofRates ? [rival('strikes are ln(K/F)', { strikeUnit: 'log' })] : []),
    ...(ofRates && largest >= 10 ? [bp] : []),
    ...(scale === 0.01 && typical < MAX_RATE
      ? [rival('forward rates are in percent', { forwardUnit: 'percent' })]
      : []),
    ...(scale !== 1 &&
    Number.isFinite(scale) &&
    scale > 0 &&
    !(scale === 0.01 && typical < MAX_RATE)
      ? [
          rival(`strikes are written times ${scale}`, {
            strikeUnit: 'absolute',
            strikeScale: scale,
          }),
        ]
      : []),
  ];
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
  const centred =
    strikeUnit === 'absolute' &&
    most(({ forward }) => Math.abs(forward / median(written) - 1) < 0.3);
  if (
    plan.source === 'vols' &&
    !reading.given.strikeUnit &&
    !centred &&
    !plan.ofRates &&
    looksLikeDeltas(written)
  ) {
    throw byDelta(
      [...new Set(samples)].join(', '),
      ', or pass --strike-unit if they are strikes after all',
    );
  }

  const faulty = spans.filter((span) => objection(span, context));
  const describe = ({ low, high, forward }: Span): string =>
    `on a forward of ${brief(forward)}, strikes from ${brief(low)} to ${brief(high)}`;
  if (faulty.length > spans.length / 2) {
    const rivals = rivalsFor(written, faulty[0], context);
    return reading.object({
      topic: 'strikes',
      cause: `${describe(faulty[0])} ${objection(faulty[0], context)}`,
      rivals,
      advice: 'check the forward, or say what the strikes are with --strike-unit or --strike-scale',
      // Any miss is within a few times some power of ten, so that alone proves little.
      ask: written.every((value) => value > 0) && !rivals.some(({ flags }) => flags.forwardUnit),
      settledBy: ['strikeUnit', 'strikeScale'],
    });
  }
  if (plan.source !== 'vols' || strikeUnit !== 'absolute' || plan.strikeUnit) return;
  if (most((span) => isEven(span) && span.strikes.length >= 3)) {
    reading.warn(
      'the strikes lie evenly around zero, and are read as levels; pass --strike-unit offset if they are offsets from the forward',
    );
  }
  const isAside = ({ forward, strikes, low, high }: Span): boolean =>
    strikes.length >= 3 && Math.max(low - forward, forward - high) > 0.1 * Math.abs(forward);
  if (!most(isAside)) return;
  const around = (middle: number): boolean => spans[0].low < middle && spans[0].high > middle;
  const unit = around(100) ? 'percent' : around(1) ? 'ratio' : undefined;
  reading.object({
    topic: 'strikes',
    cause: `${describe(spans[0])} all lie on one side of it`,
    rivals: unit && [
      rival('strikes are moneyness', { strikeUnit: unit }),
      rival('they are levels', { strikeUnit: 'absolute' }),
    ],
    advice: 'check the forward or the spot, and --strike-unit',
    tolerable: true,
  });
}
