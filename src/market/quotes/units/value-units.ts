/** The units of a file's vols and prices. */
import { invalid } from '../../../core/errors.js';
import { median } from '../../../numerics/statistics.js';
import { scaleByPowerOfTen } from '../../table/numbers.js';
import type { Plan } from '../raw-types.js';
import { findColumn, type Layout } from '../layout/columns.js';
import type { DatedChain } from '../chains/expiries.js';
import type { Given } from './given.js';
import { BASIS_POINTS } from '../layout/labels.js';
import { midOf } from '../smiles/parity.js';
import type { Reading } from '../reading.js';
import type { VolType } from '../types.js';

const NORMAL = /(?<!log[ _-]?)normal(?!i[sz])|bachelier|\bnvol|\bbp ?vol/i;
const LOGNORMAL = /log[ _-]?normal|black|shifted|\bsln\b/i;
const POWER_OF_UNIT = { decimal: 0, percent: -2, bp: -4 };

/** Crypto vols reach 2, and currency vols in percent are seldom under 4. */
const MAX_DECIMAL_VOL = 3;

/** Below this a forward is an interest rate, whose normal vol is about 0.01. */
export const MAX_RATE = 0.25;
const MAX_DECIMAL_RATE_VOL = 0.05;

function volTexts({ columns }: Layout): string[] {
  const { header = '', samples = [] } =
    findColumn(columns, 'vol') ?? findColumn(columns, 'askVol') ?? {};
  return [header, ...samples.slice(0, 1)];
}

function typeNamedIn(texts: readonly string[]): VolType | undefined {
  if (texts.some((text) => NORMAL.test(text))) return 'normal';
  return texts.some((text) => LOGNORMAL.test(text)) ? 'black' : undefined;
}

export function settleVolType(
  layout: Layout,
  sheet: string,
  reading: Reading,
): Pick<Plan, 'volType' | 'volTypeLabelled'> {
  const { volType: flagged, defaultVolType = 'black' } = reading.options;
  if (flagged) return { volType: flagged, volTypeLabelled: false };
  const declared = findColumn(layout.columns, 'volType')?.samples;
  if (declared?.length) {
    const isNormal = (cell: string): boolean => NORMAL.test(cell) || /^(n|bps?)$/i.test(cell);
    const odd = declared.find((cell) => isNormal(cell) !== isNormal(declared[0]));
    if (odd) throw invalid('volType', odd, 'must be the same on every row; split the file');
    return { volType: isNormal(declared[0]) ? 'normal' : 'black', volTypeLabelled: true };
  }
  const own = volTexts(layout);
  const labelled =
    (own.some((text) => BASIS_POINTS.test(text)) ? 'normal' : typeNamedIn(own)) ??
    typeNamedIn(layout.titles.flatMap(({ cells }) => cells)) ??
    typeNamedIn([sheet]);
  const volType = labelled ?? defaultVolType;
  reading.assume(
    `vols are ${volType === 'normal' ? 'normal (Bachelier)' : 'lognormal (Black)'}`,
    '--vol-type',
  );
  return { volType, volTypeLabelled: labelled !== undefined };
}

function detectVolUnit(typical: number, level: number, plan: Plan): keyof typeof POWER_OF_UNIT {
  const texts = volTexts(plan.layout);
  if (plan.volType === 'black') {
    return typical > (/%|pct|percent/i.test(texts[0]) ? 1 : MAX_DECIMAL_VOL)
      ? 'percent'
      : 'decimal';
  }
  if (texts.some((text) => BASIS_POINTS.test(text))) return 'bp';
  if (level > MAX_RATE || typical <= MAX_DECIMAL_RATE_VOL) return 'decimal';
  return typical > MAX_DECIMAL_VOL ? 'bp' : 'percent';
}

/** Rewrites the file's vols as decimals. */
export function convertVols(
  chains: readonly DatedChain[],
  givens: readonly Given[],
  plan: Plan,
  reading: Reading,
): void {
  const all = chains.flatMap(({ quotes }) =>
    quotes.flatMap(({ vols }) => (vols && !vols.signed ? [vols] : [])),
  );
  const typical = median(all.map(({ mid, ask }) => mid || ask || NaN));
  if (Number.isNaN(typical)) return;
  let unit = reading.options.volUnit ?? (plan.ownOutput ? 'decimal' : undefined);
  if (!unit) {
    unit = detectVolUnit(
      typical,
      median(givens.map(({ forward, spot }) => Math.abs(forward ?? spot ?? NaN))),
      plan,
    );
    const words = { decimal: 'decimals', percent: 'in percent', bp: 'in basis points' }[unit];
    reading.assume(
      `vols are ${words}, as their median is ${Number(typical.toPrecision(4))}`,
      '--vol-unit',
    );
  }
  for (const vols of all) {
    for (const side of ['mid', 'bid', 'ask'] as const)
      vols[side] = scaleByPowerOfTen(vols[side], POWER_OF_UNIT[unit]);
  }
}

const DEEP_IN_THE_MONEY = 0.05;

/** In units of the underlying no price is much above 1, however deep in the money. */
const MAX_INVERSE_PRICE = 20;

/** As cash, such prices would be a hair above zero, and far below intrinsic value. */
function looksInverse(chains: readonly DatedChain[], givens: readonly Given[]): boolean {
  const overIntrinsic: number[] = [];
  let dearestShare = 0;
  for (const [i, { quotes }] of chains.entries()) {
    const level = givens[i].forward ?? givens[i].spot ?? NaN;
    for (const quote of quotes) {
      const mid = midOf(quote);
      if (typeof mid === 'string') continue;
      if (mid > MAX_INVERSE_PRICE) return false;
      dearestShare = Math.max(dearestShare, mid / Math.abs(quote.strike));
      const intrinsic = quote.type === 'put' ? quote.strike - level : level - quote.strike;
      if (quote.type && intrinsic > DEEP_IN_THE_MONEY * level) overIntrinsic.push(mid / intrinsic);
    }
  }
  return overIntrinsic.length > 0
    ? median(overIntrinsic) < 0.2
    : dearestShare > 0 && dearestShare < 5e-4;
}

/** Whether prices are in units of the underlying, as on crypto exchanges. */
export function pricedInUnderlying(
  chains: readonly DatedChain[],
  givens: readonly Given[],
  reading: Reading,
): boolean {
  if (reading.options.priceUnit) return reading.options.priceUnit === 'underlying';
  const inverse = looksInverse(chains, givens);
  if (inverse) reading.assume('prices are in units of the underlying', '--price-unit');
  return inverse;
}
